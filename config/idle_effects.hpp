#pragma once

#include "config/scenario.hpp"
#include "config/text/field.hpp"

namespace headway::config {

/// Refuses an effect that could change nothing in the scenario. `keys` are its own.
void check_use(const Section& keys, const Effect& effect, const Scenario& scenario);

}  // namespace headway::config
