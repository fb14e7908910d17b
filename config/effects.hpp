#pragma once

#include <string>
#include <vector>

#include "config/network.hpp"
#include "config/scenario.hpp"

namespace headway::config {

/// The keys that say what fails, and how.
const Names& effect_keys();

/// Adds to the fault one effect for each component that `keys` name, and to the scenario the obstacles and
/// wagons that those bring onto the track.
void read_effects(const Section& keys, const Layout& layout, Scenario& scenario, Fault& fault);

}  // namespace headway::config
