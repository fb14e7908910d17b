#pragma once

#include <optional>

#include "onboard/braking/limits.hpp"
#include "onboard/supervision/speed_profile.hpp"
#include "sim/core/records.hpp"

namespace headway {

/// One limit of a stop. The estimated front meets that of the EoA, and the max safe front that of the SvL.
struct FrontLimit {
    Metres estimated = Metres::infinite();
    Metres max_safe = Metres::infinite();

    [[nodiscard]] bool passed_by(const PositionEstimate& train) const {
        return train.front > estimated || train.max_safe_front > max_safe;
    }
};

/// The curves of an authority: the SBD to its end, and the EBD to its supervised location.
class StopTarget {
public:
    explicit StopTarget(const SpeedProfile& profile) : profile_(&profile) {}

    void aim_at(const Authority& authority);

    [[nodiscard]] Limits of_end(Speed speed) const;
    [[nodiscard]] Limits of_supervised_location(const Motion& motion) const;
    /// One of the `Limits`, such as `&Limits::warning`, of both curves.
    [[nodiscard]] FrontLimit limit(Metres Limits::*which, const Motion& motion) const;

    /// The steady speed at which the train is on the P limit. Under a release speed, only the EoA counts.
    [[nodiscard]] Speed permitted(const PositionEstimate& train, Speed release_speed) const;

    /// The speed from which a train that trips `overrun` beyond the EoA still stops before the SvL
    /// (SUBSET-026 3.13.9.4).
    [[nodiscard]] Speed release_speed(Metres overrun) const;

private:
    const SpeedProfile* profile_;
    Authority authority_;
    BrakingCurve sbd_;
    BrakingCurve ebd_;
};

}  // namespace headway
