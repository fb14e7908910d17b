#pragma once

#include <memory>
#include <string>

#include "mission/mission.hpp"

namespace headway::stpa {

/// The YAML of a new analysis, with the control structure that one mission of the scenario shows.
/// `scenario_path` is how the analysis is to name the scenario.
std::string starter_for(const std::shared_ptr<const Plan>& plan, const std::string& scenario_path);

}  // namespace headway::stpa
