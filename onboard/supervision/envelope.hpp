#pragma once

#include "onboard/supervision/stop_target.hpp"

namespace headway {

/// A range of estimates and accelerations, within which supervision comes to one result and need not be
/// redone. As it is made, it holds none.
struct Envelope {
    Metres beyond =
        -Metres::infinite();  ///< The min safe front, and with it the whole interval, lies beyond this.
    FrontLimit until;
    Metres widest = Metres::infinite();
    Speed above = Speed::infinite();
    Speed up_to;
    Acceleration acceleration;

    [[nodiscard]] bool holds(const PositionEstimate& train, Acceleration measured) const {
        return train.speed > above && train.speed <= up_to && measured <= acceleration &&
               train.min_safe_front > beyond && !until.passed_by(train) &&
               train.max_safe_front - train.min_safe_front <= widest;
    }

    /// Narrows it to intervals that lie wholly between the two.
    void keep_between(Metres from, Metres to) {
        beyond = max(beyond, from);
        until.max_safe = min(until.max_safe, to - rounding);
    }

    /// Narrows it to the side of `limit` on which `train` is.
    void keep_side_of(const FrontLimit& limit, const PositionEstimate& train) {
        if (limit.passed_by(train)) {
            beyond = max(beyond, min(limit.estimated, limit.max_safe));
        } else {
            until = {min(until.estimated, limit.estimated), min(until.max_safe, limit.max_safe)};
        }
    }

    static constexpr Metres rounding{1e-6};
};

}  // namespace headway
