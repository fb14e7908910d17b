#pragma once

#include "sim/core/time.hpp"

namespace headway {

/// A train's true motion over one cycle: constant acceleration, up to a standstill or an impact at most.
struct MotionStep {
    Time start;
    Metres front;
    Speed speed;
    Acceleration acceleration;
    Metres end_front;
    Speed end_speed;

    static MotionStep standing(Time since, Metres at) { return {since, at, 0_mps, 0_mps2, at, 0_mps}; }

    [[nodiscard]] Speed speed_after(Seconds elapsed) const {
        return max(speed + acceleration * elapsed, 0_mps);
    }

    [[nodiscard]] Metres front_after(Seconds elapsed) const {
        const Speed reached = speed + acceleration * elapsed;
        return reached < 0_mps ? end_front : min(front + (speed + reached) * elapsed * 0.5, end_front);
    }

    /// How long after `start` the front is at `position`, which is not beyond `end_front`.
    [[nodiscard]] Seconds time_to(Metres position) const {
        const Metres way = position - front;
        if (way <= 0_m) {
            return 0_s;
        }
        return 2.0 * way / (speed + sqrt(max(speed * speed + 2.0 * acceleration * way, SpeedSquared{0})));
    }
};

}  // namespace headway
