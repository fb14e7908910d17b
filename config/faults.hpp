#pragma once

#include "config/network.hpp"
#include "config/scenario.hpp"

namespace headway::config {

/// From the key `faults`, once the trains and the detection have been read without fault.
void read_faults(const Field& field, const Layout& layout, Scenario& scenario);

}  // namespace headway::config
