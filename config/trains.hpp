#pragma once

#include "config/network.hpp"
#include "config/scenario.hpp"

namespace headway::config {

/// Fills the scenario's trains and routes. `national` is null where the national values are faulty.
void read_trains(const Section& top, const Layout& layout, const NationalValues* national,
                 Scenario& scenario);

}  // namespace headway::config
