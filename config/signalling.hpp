#pragma once

#include "config/network.hpp"
#include "config/scenario.hpp"

namespace headway::config {

/// From the keys `signalling` and `detection`.
void read_signalling(const Section& top, const Layout& layout, Scenario& scenario);

}  // namespace headway::config
