#pragma once

#include "config/scenario.hpp"
#include "tools/headway/arguments.hpp"

namespace headway::cli {

/// Loads a command's scenario, and tells its warnings.
Scenario load(const Input& input);

}  // namespace headway::cli
