#pragma once

#include <cstdint>
#include <optional>

#include "sim/core/records.hpp"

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

/// What the unit shows besides speeds.
struct UnitStatus {
    Mode mode = Mode::stand_by;
    bool asks = false;               ///< For an acknowledgement.
    bool is_overridden = false;      ///< In SR, with no distance from the RBC.
    std::optional<Extent> area;      ///< To be run on sight or in shunting.
    std::optional<Authority> limit;  ///< Of shunting.
    Time heard_at;                   ///< The time stamp of the RBC's newest message.
};

/// A single input to the unit. The last three come by the train's own wires, and the others from the driver.
enum class Key : std::uint8_t {
    none,
    acknowledge,
    override,
    shunt,
    exit_shunting,
    isolate,
    sleep,
    wake,
    rolls_back
};

/// What the driver has asked of the unit.
enum class Desk : std::uint8_t {
    open,
    started,  ///< The driver wants an authority.
    parked,   ///< End of mission. The train stays where it is.
    left,     ///< End of mission. The train is off the line.
};

}  // namespace headway
