#pragma once

#include <vector>

#include "onboard/braking/braking_model.hpp"
#include "sim/core/route.hpp"

namespace headway {

/// A place where the MRSP falls.
struct SpeedTarget {
    Metres position;
    Speed speed;
    BrakingCurve ebd;
    /// Before this, the curves of this target and of all later ones lie above `SpeedProfile::top`.
    Metres earliest;
};

/// A lower ceiling, by the position of the front.
struct Restriction {
    Extent extent;
    Speed speed;
    friend bool operator==(const Restriction&, const Restriction&) = default;
};

/// What a unit knows of its train and its route before the mission. Fixed for all missions.
struct SpeedProfile {
    SpeedProfile(const TrainData& train, const NationalValues& national, const Features& route);
    SpeedProfile(SpeedProfile fixed, const std::vector<Restriction>& restrictions);

    BrakingModel braking;
    /// The MRSP by the position of the front: a limit holds until the rear has left it (SUBSET-026 3.13.7).
    Profile<Speed> ceiling;
    Speed highest_ceiling;
    Speed top;  ///< Curves are exact up to this speed.
    std::vector<SpeedTarget> targets;

private:
    void find_targets();
};

}  // namespace headway
