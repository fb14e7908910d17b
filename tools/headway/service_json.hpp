#pragma once

#include "analysis/estimate.hpp"
#include "config/scenario.hpp"

namespace headway::cli {

// Each adds the key `service`, if the scenario asks for it. docs/service.md lists what is in it.

void put_service(Json& object, const Scenario& scenario, const MissionResult& result);
/// Of plain runs.
void put_service(Json& object, const Scenario& scenario, const Estimate& estimate);

}  // namespace headway::cli
