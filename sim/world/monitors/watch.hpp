#pragma once

#include <optional>

#include "sim/core/motion_step.hpp"
#include "sim/core/records.hpp"

namespace headway {

/// What a train's unit and driver publish in one cycle.
struct Beliefs {
    const PositionEstimate& estimate;  ///< For the start of the cycle.
    const std::optional<Authority>& authority;
    Time contact_deadline;
    bool waits_for_authority;
};

/// How far inside its confidence interval the true front is.
inline Metres position_margin(const MotionStep& step, const PositionEstimate& estimate) {
    return min(step.front - estimate.min_safe_front, estimate.max_safe_front - step.front);
}

/// Bounds within which a train's cycle begins no event, ends none, and sets no least margin.
/// As it is made, it lets no cycle pass.
struct Watch {
    Metres front = -Metres::infinite();
    Speed speed;
    Metres to_end_of_authority;
    Metres to_supervised_location;
    Metres within_interval;
    Time to_contact_deadline;

    [[nodiscard]] bool passes(const MotionStep& step, const Beliefs& beliefs) const {
        const std::optional<Authority>& authority = beliefs.authority;
        return step.end_front <= front && max(step.speed, step.end_speed) < speed &&
               position_margin(step, beliefs.estimate) > within_interval &&
               beliefs.contact_deadline - step.start > to_contact_deadline &&
               (!authority || (authority->end - step.end_front > to_end_of_authority &&
                               authority->supervised_location - step.end_front > to_supervised_location));
    }
};

}  // namespace headway
