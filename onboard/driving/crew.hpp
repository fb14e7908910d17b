#pragma once

#include <optional>
#include <string_view>

#include "comms/voice.hpp"
#include "onboard/driving/driver.hpp"
#include "onboard/driving/lever.hpp"
#include "sim/core/controls.hpp"
#include "sim/core/human_task.hpp"
#include "sim/core/readings.hpp"

namespace headway {

class StateKey;

/// All that a driver does beyond following the display and the timetable: procedures, driving on sight, and
/// errors.
class TrainCrew {
public:
    /// Fixed for all missions.
    struct Setup {
        TrainId train;
        std::string_view name;
        const Driver::Setup* driver = nullptr;
        const BrakingModel* braking = nullptr;
        const std::vector<ErrorRule>* errors = nullptr;
        bool has_dispatcher = false;
        bool starts_shunting = false;
        std::optional<TrainId> joins;
        bool is_joined = false;
        bool is_split = false;
        const std::vector<std::optional<Restriction>>* restrictions = nullptr;  ///< By their bits.
    };
    /// What the driver perceives in one cycle.
    struct Cab {
        const PositionEstimate& train;
        UnitStatus unit;
        bool unit_has_failed = false;
        std::optional<Sighting> sighting;  ///< Only where the driver `looks_out`.
    };
    struct Output {
        Key key = Key::none;
        std::optional<DriversReport> report;
        bool couples = false;
    };

    explicit TrainCrew(const Setup& setup);

    [[nodiscard]] bool looks_out(const UnitStatus& unit, Metres front) const;
    /// A cycle is `attend`, `amend` for any display that is read, and `handle`.
    Output attend(const Moment& moment, const Cab& cab, Driver& driver);
    void amend(Display& display) const;
    Acceleration handle(const Moment& moment, const Cab& cab, Acceleration wanted, Intervention intervention);

    void hear(const DispatchersWord& word);
    void note_coupling() { is_coupled_ = true; }

    [[nodiscard]] Desk desk(const Driver& driver) const;
    /// The train stands for good, coupled or divided as it should be, with its desk closed.
    [[nodiscard]] bool has_finished() const { return is_closed_ && may_close_; }
    [[nodiscard]] bool is_coupled() const { return is_coupled_; }
    [[nodiscard]] bool is_doing(Act act) const;
    [[nodiscard]] bool hears_nothing(Time now, const UnitStatus& unit) const;
    /// The written order by which it runs.
    [[nodiscard]] std::optional<Authority> written_authority() const {
        return order_ && is_order_in_use_ ? std::optional(order_->authority) : std::nullopt;
    }
    /// With something that may get the train going.
    [[nodiscard]] Time busy_until() const;
    void describe(StateKey& key) const;

private:
    using Step = HumanTask::Step;

    [[nodiscard]] const DriverParameters& habits() const { return *setup_->driver->parameters; }
    Step update(HumanTask& task, const Moment& moment, HumanTask::Cue cue, const Distribution& duration);

    // crew.cpp
    void acknowledge(const Moment& moment, const Cab& cab, Output& output);
    void report(const Moment& moment, const Cab& cab, const Driver& driver, Output& output);
    void review_written_order(Time now, const Cab& cab);
    [[nodiscard]] Key next_mode_key(Time now, const Cab& cab, const Driver& driver) const;
    void change_mode(const Moment& moment, const Cab& cab, const Driver& driver, Output& output);
    void couple(const Moment& moment, const Cab& cab, const Driver& driver, Output& output);
    void close_desk(const Moment& moment, const Cab& cab, const Driver& driver, Output& output);

    // crew_driving.cpp
    void find_limit(Time now, const Cab& cab);
    void approach_stop(const Moment& moment, const Cab& cab, Driver& driver);
    void err_at_stop(const Moment& moment, const Slip& slip, Driver& driver);
    [[nodiscard]] bool sees_partner(const Cab& cab) const;
    [[nodiscard]] Acceleration stop_within(Metres way, const PositionEstimate& train, bool draws_near) const;
    [[nodiscard]] Acceleration keep_to(RestrictionSet listed, const PositionEstimate& train) const;
    Acceleration drive_on_sight(Time now, const Cab& cab);

    const Setup* setup_;
    Fallibility person_;
    HumanTask acknowledge_;
    HumanTask report_;
    HumanTask change_mode_;
    HumanTask couple_;
    HumanTask close_desk_;
    Lever accelerate_;
    Lever brake_;
    Distribution reaction_;
    Mode mode_ = Mode::stand_by;
    Time began_at_ = Time::never();
    Time stuck_since_ = Time::never();

    std::optional<DispatchersWord> order_;  ///< The latest written one.
    bool is_order_new_ = false;
    bool is_order_in_use_ = false;
    bool is_order_dropped_ = false;  ///< The RBC was heard again, and may have taken the track back.
    bool runs_with_no_order_ = false;
    /// Where the driver alone keeps the train within a limit.
    std::optional<Metres> way_to_limit_;
    Authority limit_;
    Time limit_in_mind_until_;
    bool is_last_limit_ = false;

    bool wants_shunting_;
    bool has_asked_to_shunt_ = false;
    bool leaves_shunting_ = false;

    std::optional<Sighting> seen_;
    Time reacts_at_;
    bool is_creeping_ = false;
    bool is_coupled_ = false;
    bool is_divided_ = false;
    bool may_close_ = false;
    bool is_closed_ = false;

    std::optional<std::size_t> approached_call_;
    bool has_erred_at_stop_ = false;
    std::optional<Slip> stops_short_;
    Metres short_stop_;
    Time moves_up_at_ = Time::never();
    Metres partner_misjudged_by_;
};

}  // namespace headway
