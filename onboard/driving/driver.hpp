#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "onboard/cab.hpp"
#include "onboard/driver_parameters.hpp"
#include "onboard/driving/flat_out.hpp"
#include "onboard/supervision/speed_profile.hpp"
#include "sim/core/chance.hpp"
#include "sim/core/memory_hints.hpp"
#include "sim/core/records.hpp"

namespace headway {

class StateKey;

/// Drives by the timetable and by the unit's display, which it follows after its reaction time.
class Driver {
public:
    /// What the driver knows of the train and the route. Fixed for all missions.
    struct Setup {
        Setup(const DriverParameters& habits, const Timetable& plan, const SpeedProfile& route, Time step,
              Time asks_ahead);

        const DriverParameters* parameters;
        const Timetable* timetable;
        std::optional<FlatOutRun> flat_out;  ///< For that style.
        std::vector<Acceleration> braking_for_calls;
        Seconds cycle;
        Seconds service_build_up;
        Time start_ahead;         ///< How long before the departure the driver asks for an authority.
        bool closes_desk = true;  ///< At once, when the train is parked. Else its `TrainCrew` does.
    };

    /// `departs_at` takes the place of the timetable's departure and its delay.
    Driver(const Setup& setup, std::string_view train_name, const Chance& chance,
           std::optional<Time> departs_at = std::nullopt);

    [[nodiscard]] bool glances(Time now) const { return now >= next_glance_; }
    /// How far ahead the driver reads the permitted speed, so as to be on it despite all delays.
    [[nodiscard]] Metres look_ahead(Speed speed) const {
        return speed * anticipation_ + setup_->parameters->distance_margin;
    }
    void see(Time now, const Display& display);

    /// The net acceleration that the driver wants for this cycle.
    Acceleration drive(Time now, const PositionEstimate& train);
    /// The train's rear has passed the boundary of the area.
    void leave_area() { desk_ = Desk::left; }

    // What a `TrainCrew` does to the next call.
    void misplace_call(Metres by) { next_stop_ += by; }
    void change_dwell(Time by) { dwell_change_ = by; }
    /// The last one is made wherever the authority ends.
    void miss_call();
    /// The train has been coupled, which ends its journey.
    void finish(Time now);
    [[nodiscard]] bool is_next_call_last() const {
        return next_call_ + 1 == setup_->timetable->calls.size() &&
               setup_->timetable->ending != Ending::runs_out;
    }

    /// Whether the driver would come into the area at `speed`, having read `display` for that speed.
    [[nodiscard]] bool accepts_running_in(Speed speed, Metres front, const Display& display) const;
    /// The train comes in at speed, so the driver has been following that display already.
    void run_in(const Display& display);

    /// The lowest permitted speed at which a careful driver, at `speed`, still asks for `acceleration`.
    [[nodiscard]] Speed least_permitted(Speed speed, Acceleration acceleration) const;

    [[nodiscard]] Time reaction_time() const { return reaction_time_; }
    /// How much later than its timetable says the train is there to start.
    [[nodiscard]] Time entry_delay() const { return entry_delay_; }
    /// Those that were made or skipped.
    [[nodiscard]] std::size_t calls_behind() const { return next_call_; }
    [[nodiscard]] Desk desk() const { return desk_; }
    /// The place of the next call; infinite if none is left.
    [[nodiscard]] Metres next_stop() const { return next_stop_; }
    /// At rest at the last call.
    [[nodiscard]] bool arrived() const { return arrived_; }
    /// Due to go on, but with no room to.
    [[nodiscard]] bool waits_for_authority() const { return waits_; }
    /// The end of the present or latest wait for the timetable.
    [[nodiscard]] Time due() const { return due_; }
    [[gnu::always_inline]] void warm_up(Time now) const {
        if (now >= next_action_) {
            prefetch_first<48>(glances_.data() + acted_on_);
            prefetch(&setup_->parameters);
        }
        if (glances(now)) {
            prefetch(glances_.data() + glances_.size());
            prefetch(&setup_->parameters);
        }
    }
    void describe(StateKey& key) const;

private:
    struct Glance {
        Time acted_on_at = Time::never();
        Display display;
    };

    void act_on_glances(Time now);
    bool sets_off(Time now, Metres front);
    void make_call(Time now);
    void aim_at_call(std::size_t call);
    [[nodiscard]] Speed aim_for(const Display& display) const;
    [[nodiscard]] bool has_room(Metres front) const;
    [[nodiscard]] Acceleration follow_permitted(const PositionEstimate& train) const;
    [[nodiscard]] Acceleration approach_call(const PositionEstimate& train, Acceleration otherwise) const;

    const Setup* setup_;
    Time next_glance_;
    Time next_action_ = Time::never();
    Display seen_;
    Speed aim_;
    Rate gain_;  ///< From the speed error to the demand.
    Time due_;
    Metres next_stop_;
    Acceleration braking_;       ///< For that stop.
    Quantity<1, -4> call_gain_;  ///< Twice that, times the square of the gain.
    DrivingStyle style_;
    Desk desk_ = Desk::open;
    bool arrived_ = false;
    bool waits_ = false;
    std::size_t next_call_ = 0;

    Time reaction_time_;
    Seconds anticipation_;
    std::vector<Glance> glances_;  ///< Oldest first.
    std::size_t acted_on_ = 0;     ///< How many of them.
    Time entry_delay_;
    Time dwell_change_;
    std::vector<Time> dwell_delays_;  ///< By call, up to the last that has one.
};

}  // namespace headway
