#pragma once

#include <optional>

#include "sim/core/readings.hpp"
#include "sim/world/world.hpp"

namespace headway {

/// The nearest vehicle or obstacle in the train's way, or point that does not lie for it, within `range`.
std::optional<Sighting> look_ahead(const World& world, TrainId train, Time now, Metres range);

}  // namespace headway
