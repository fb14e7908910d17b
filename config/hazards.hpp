#pragma once

#include <vector>

#include "config/network.hpp"
#include "config/scenario.hpp"

namespace headway::config {

/// From the key `hazards`. Checks against the trains' routes are left out unless `trains_are_sound`.
std::vector<DeclaredHazard> read_hazards(const Field& field, const Layout& layout, const Scenario& scenario,
                                         bool trains_are_sound);

}  // namespace headway::config
