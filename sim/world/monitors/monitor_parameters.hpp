#pragma once

#include <optional>
#include <vector>

#include "sim/core/time.hpp"
#include "sim/world/monitors/declared_hazard.hpp"

namespace headway {

struct MonitorParameters {
    /// How far a front may pass the supervised location, or the end of authority, before that counts.
    Metres overshoot_tolerance;
    /// Above the limit. Without it, what sound supervision allows.
    std::optional<Speed> overspeed_tolerance;
    /// How long trains must stand waiting for each other, each in touch with the RBC.
    Time deadlock_after{120_s};
    /// How long a train must stand under full traction.
    Time stalled_after{30_s};
    /// Up to this, a train that is let in to join another couples, and does not collide. Assumed.
    Speed coupling_speed = 5_kmh;
    std::vector<DeclaredHazard> declared;
};

}  // namespace headway
