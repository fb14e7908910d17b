#pragma once

#include <cstdint>

#include "sim/core/units.hpp"

namespace headway {

/// What the on-board unit commands. Each is stronger than those before it, and all but `none` cut traction.
enum class Intervention : std::uint8_t { none, traction_cut, service_brake, emergency_brake };

/// What the driver and the on-board unit ask of the train for one cycle.
struct Controls {
    /// The net acceleration that the driver wants. Traction or the service brake gives it as far as they can.
    Acceleration demand;
    Intervention intervention = Intervention::none;

    friend bool operator==(const Controls&, const Controls&) = default;
};

}  // namespace headway
