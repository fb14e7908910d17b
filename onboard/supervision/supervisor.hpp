#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "comms/messages.hpp"
#include "onboard/braking/national_values.hpp"
#include "onboard/cab.hpp"
#include "onboard/supervision/brake_commands.hpp"

namespace headway {

class StateKey;

/// The part of the on-board unit that holds the mode and the authority, and keeps the train within them.
class Supervisor {
public:
    struct Setup {
        const SpeedProfile* profile = nullptr;
        BrakeInterface interface;
        bool enabled = true;
        Seconds cycle;
        Seconds request_ahead;
        Metres location_accuracy;
        ContactReaction contact_reaction = ContactReaction::none;
        const NationalValues* national = nullptr;
        /// By bit of a `RestrictionSet`; nothing for those that are not on its route.
        std::vector<std::optional<Restriction>> restrictions;
        const std::vector<Metres>* linked = nullptr;  ///< The balises that it must not miss, if any.
    };

    Supervisor(const Setup& setup, Metres start);

    /// False in a mode that takes none.
    bool accept(Time now, const MovementAuthority& message, const PositionEstimate& train);
    void accept(const StaffResponsibleAuthorised& message);
    void accept(const ShuntingAuthorised& message, const PositionEstimate& train);
    bool shorten(Time now, const ShorteningRequest& request, const PositionEstimate& train);
    void restrict_speed(RestrictionSet in_force) { restrictions_ = in_force; }
    void recognise_trip_exit() { has_left_trip_ = mode_ == Mode::post_trip; }
    /// A conditional emergency stop. False if the train has passed the place.
    bool stop_at(Metres place, const PositionEstimate& train);
    void stop_at_once() { trip_due_ = setup_->enabled; }
    void pass_balise(Metres location);
    void lose_contact() { reaction_due_ = contact_lost_ = true; }
    void regain_contact() { contact_lost_ = false; }

    /// A cycle is this, then `cycle`. Both append to `decisions` what they decide.
    void follow_mode(Time now, const PositionEstimate& train, Desk desk, Key key,
                     std::vector<Decision>& decisions);
    Intervention cycle(const PositionEstimate& train, Acceleration acceleration,
                       std::vector<Decision>& decisions);

    /// After a cycle: where the next ones change nothing, command the same, and agree in `needs_authority`
    /// and in whether the train stands. Any other call that is not const voids it.
    [[nodiscard]] Envelope envelope(const PositionEstimate& train) const;

    /// With the permitted speeds that the train will meet `look_ahead` further on.
    [[nodiscard]] Display display(const PositionEstimate& train, Metres look_ahead) const;
    /// After a cycle, and only for showing. Nothing without a valid authority.
    [[nodiscard]] std::optional<SpeedLimits> limits(const PositionEstimate& train,
                                                    Acceleration acceleration) const;
    [[nodiscard]] bool needs_authority(const PositionEstimate& train) const {
        return takes_authority() && (!valid_ || !is_supervised(mode_) || request_from_.passed_by(train));
    }
    [[nodiscard]] bool asks_to_shunt() const { return asks_to_shunt_; }
    [[nodiscard]] UnitStatus status(const PositionEstimate& train) const;
    [[nodiscard]] bool contact_lost() const { return contact_lost_; }
    [[nodiscard]] Mode mode() const { return mode_; }
    /// The authority last accepted. It stays after a trip.
    [[nodiscard]] const std::optional<Authority>& authority() const { return authority_; }
    void describe(StateKey& key) const;

private:
    /// 5.8: what lets a train in SR pass the end of the authority that it had.
    struct Override {
        std::optional<Metres> former_end;
        Metres until_front;
        Time until;
        bool is_active = true;
    };

    // supervisor_modes.cpp
    void enter(Mode mode);
    void withdraw_offers();
    void aim_at_authority();
    void follow_area(Time now, const PositionEstimate& train);
    void follow_desk(const PositionEstimate& train, Desk desk);
    void obey(Time now, const PositionEstimate& train, Desk desk, Key key);
    void acknowledge(const PositionEstimate& train);
    void start_override(Time now, const PositionEstimate& train);
    void watch_override(Time now, const PositionEstimate& train, std::vector<Decision>& decisions);
    void watch_balises(const PositionEstimate& train, std::vector<Decision>& decisions);
    void watch_standstill(const PositionEstimate& train, Desk desk, std::vector<Decision>& decisions);
    void watch_direction(const PositionEstimate& train, std::vector<Decision>& decisions);
    void renew_ceilings();
    [[nodiscard]] Speed ceiling_in(Mode mode) const;
    [[nodiscard]] bool asks_for_area(const PositionEstimate& train) const;
    [[nodiscard]] bool takes_authority() const {
        return is_supervised(mode_) || (mode_ == Mode::stand_by && !is_desk_closed_) ||
               mode_ == Mode::staff_responsible || (mode_ == Mode::post_trip && has_left_trip_);
    }
    [[nodiscard]] bool is_enabled() const { return setup_->enabled && mode_ != Mode::isolation; }

    void aim_at(const Authority& target, std::optional<Speed> release_speed, bool is_last);
    void react_to_silence(const PositionEstimate& train, std::vector<Decision>& decisions);
    [[nodiscard]] bool brakes_for_silence() const;
    void trip(Decision::Cause cause, const PositionEstimate& train, std::vector<Decision>& decisions);
    void compute_release_speed(Metres interval_width);
    Intervention supervise_speed(const PositionEstimate& train, Acceleration acceleration,
                                 std::vector<Decision>& decisions);
    [[nodiscard]] PositionEstimate a_cycle_on(const PositionEstimate& train, Acceleration acceleration) const;
    [[nodiscard]] bool holds(const PositionEstimate& train) const;

    const Setup* setup_;
    Mode mode_ = Mode::stand_by;
    bool valid_ = false;  ///< The mode lets the train move, and no lost contact has voided that.
    bool is_last_ = false;
    bool reaction_due_ = false;
    bool trip_due_ = false;
    bool contact_lost_ = false;
    BrakeCommands commands_;
    std::optional<Authority> authority_;
    /// What the monitor aims at: the authority, the begin of its area, or the end of the distance in SR.
    Authority target_{-Metres::infinite(), -Metres::infinite()};
    FrontLimit request_from_;
    FrontLimit no_room_from_;
    FrontLimit slows_from_;  ///< Before it, the authority permits the highest speed shown.

    bool computes_release_speed_ = false;
    Metres reference_balise_;
    Metres trip_overrun_ = Metres::infinite();  ///< What the computed release speed allows for.
    SpeedMonitor monitor_;

    std::optional<Speed> release_speed_;  ///< With the next, as they came with the authority.
    bool reaches_last_ = false;
    bool is_offered_ = false;  ///< In SB or PT: the authority waits for its area to be acknowledged.
    bool is_in_area_ = false;  ///< It has been acknowledged or reached.
    bool misses_acknowledgement_ = false;
    bool has_left_trip_ = false;
    bool has_new_balise_ = false;
    bool has_sleeping_input_ = false;
    bool asks_to_shunt_ = false;
    bool is_rolling_ = false;
    bool is_desk_closed_ = false;
    bool brakes_for_reversal_ = false;
    std::optional<Metres> reverses_from_;  ///< Until it stands again.
    std::optional<ModeArea> area_;
    std::optional<StaffResponsibleAuthorised> proposal_;
    std::optional<Override> override_;
    Time acknowledge_by_ = Time::never();
    Metres stood_at_;
    Metres linked_up_to_;
    RestrictionSet restrictions_ = 0;
    std::vector<Restriction> ceilings_;
    std::shared_ptr<const SpeedProfile> restricted_;  ///< The fixed profile with those, if there are any.
};

}  // namespace headway
