#pragma once

#include <optional>
#include <vector>

#include "sim/core/crossing.hpp"
#include "sim/core/motion_step.hpp"

namespace headway {

/// How near two bodies come to each other during one cycle.
struct Approach {
    Metres least_gap = Metres::infinite();
    std::optional<Seconds> contact;    ///< Into the cycle.
    Metres left = Metres::infinite();  ///< The gap at the end of the cycle is no less.
};

/// A body's length with its motion over a cycle.
struct Sweep {
    MotionStep step;
    Metres length;

    [[nodiscard]] Extent at(Seconds elapsed) const {
        const Metres front = step.front_after(elapsed);
        return {front - length, front};
    }
};

/// Crossings at which the gap surely stays above `of_interest` count towards `left` alone.
Approach closest_approach(const std::vector<Crossing>& crossings, const Sweep& first, const Sweep& second,
                          Seconds cycle, Metres of_interest = Metres::infinite());

}  // namespace headway
