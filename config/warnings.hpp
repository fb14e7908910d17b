#pragma once

#include <string>
#include <vector>

#include "config/scenario.hpp"

namespace headway::config {

/// What a valid scenario asks for that cannot take effect, so that its risk would go missing unnoticed.
std::vector<std::string> idle_settings(const Scenario& scenario);
/// The declared hazards that this scenario cannot bring about, each with the reason.
std::vector<std::string> idle_hazards(const Scenario& scenario);

}  // namespace headway::config
