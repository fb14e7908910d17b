#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "config/recording/course.hpp"
#include "sim/core/readings.hpp"

namespace headway::recording {

/// The recording's speeds and odometer, as an on-board unit would get them. Both lists go by row, and are
/// negative where the vehicle runs against the course.
struct Motion {
    /// Without those that no acceleration explains.
    std::vector<std::optional<Speed>> speeds;
    std::size_t implausible_speeds = 0;

    /// One count that runs through the restarts, and smoothly through the steps.
    std::vector<std::optional<OdometerReading>> readings;
    /// What the odometer counted, in either direction and with its leaps bridged. Absent if there is none.
    std::optional<Metres> counted;
    /// The least by which it moves, where that is coarse; else zero.
    Metres step;
    /// The rows at which it restarts or leaps.
    std::vector<std::size_t> restarts;
};

Motion motion_of(const Recording& recording, const std::vector<Step>& steps, const std::vector<Leg>& legs);

}  // namespace headway::recording
