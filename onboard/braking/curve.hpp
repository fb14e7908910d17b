#pragma once

#include <vector>

#include "sim/core/steps.hpp"

namespace headway {

/// The deceleration that a curve is built from: one part by speed, one by position. Their sum is above zero.
struct Deceleration {
    const SpeedSteps<Acceleration>& brake;
    const Profile<Acceleration>& gradient;
    const Profile<Acceleration>* cap = nullptr;  ///< On `brake`, by position. Null for none.
};

/// An EBD or SBD: exact parabola arcs, split at each change of deceleration (SUBSET-026 3.13.8).
class BrakingCurve {
public:
    /// Makes the curve that comes down to `foot_speed` at `foot`. It is exact up to `top`, and above that
    /// its last arc goes on. The storage of the previous curve is used again.
    void build(Deceleration deceleration, Metres foot, Speed foot_speed, Speed top);

    /// Where the curve has this speed. At or below the foot's speed, the foot.
    [[nodiscard]] Metres position_at(Speed speed) const;

    /// The speed that a train at `position` may keep for `delay` until it meets the curve.
    /// It is not below the foot's.
    [[nodiscard]] Speed speed_at(Metres position, Seconds delay = 0_s) const;

private:
    /// It runs backwards and upwards from its low end.
    struct Arc {
        Metres position;
        SpeedSquared speed;
        Acceleration deceleration;
    };
    std::vector<Arc> arcs_;
};

/// Where a train that passes `position` at `speed`, braking, is down to `lower`.
Metres position_after_braking(Deceleration deceleration, Metres position, Speed speed, Speed lower);

}  // namespace headway
