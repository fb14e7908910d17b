#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "config/scenario.hpp"
#include "mission/result.hpp"

namespace headway {

/// One train's planned times: those that are written, and for the rest, its undisturbed run alone with an
/// allowance.
class Schedule {
public:
    /// `alone` is undisturbed, and has only that train. It is played once.
    Schedule(Scenario alone, double allowance);

    /// The first with no planned arrival: none is written, and the undisturbed run does not get there.
    [[nodiscard]] const TimingPoint* unplanned() const;

    // These need all points to be planned.
    /// With the times that `journey` kept.
    [[nodiscard]] std::vector<TimingPoint> points_of(const TrainResult& journey) const;
    /// See `TrainDelay::delay`. `end` is that of the mission.
    [[nodiscard]] Time delay_of(const TrainResult& journey, Time end) const;
    /// Zero where the undisturbed run does not arrive.
    [[nodiscard]] Time undisturbed_delay() const;

private:
    struct Passing {
        Metres front;
        Time time;
    };

    TrainResult play(Scenario alone);
    void plan(double allowance);
    /// The earliest departure from a point, for a train that arrived then.
    [[nodiscard]] Time ready_at(std::size_t point, Time arrival) const;
    /// From being ready at `point` to arriving at the next, when undisturbed. Zero if that is not known.
    [[nodiscard]] Time running_time(std::size_t point) const;
    /// The same for a train that is under way, with its front there.
    [[nodiscard]] Time running_time_left(std::size_t point, Metres front) const;

    Timetable timetable_;
    std::vector<TimingPoint> planned_;
    std::vector<TimingPoint> undisturbed_;
    std::vector<Passing> passings_;  ///< Of the undisturbed run.
};

}  // namespace headway
