#pragma once

#include <cstdint>

#include "sim/core/units.hpp"

namespace headway {

// Between the driver and the on-board unit.

/// What the driver reads from the unit, for a place a little ahead of the train.
struct Display {
    bool may_move = false;     ///< There is an authority, and the unit does not hold the train.
    bool is_last = false;      ///< The authority reaches as far as the route allows.
    Speed permitted;           ///< By the ceiling and the speed targets.
    Speed permitted_for_stop;  ///< By the authority, up to a speed that no ceiling is above.
    Metres end_of_authority;
};

/// The measured speeds above which the unit would find each supervision limit passed, where the train is.
struct SpeedLimits {
    Speed ceiling;
    Speed permitted;
    Speed warning;
    Speed service_brake;
    Speed emergency_brake;
    Speed release_speed;
};

/// What the driver has asked of the unit.
enum class Desk : std::uint8_t {
    open,
    started,  ///< The driver wants an authority.
    parked,   ///< End of mission. The train stays where it is.
    left,     ///< End of mission. The train is off the line.
};

}  // namespace headway
