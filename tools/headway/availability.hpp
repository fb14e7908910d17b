#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "analysis/estimate.hpp"
#include "config/scenario.hpp"

namespace headway::cli {

// What the faults did, as docs/faults.md lists it. A scenario with none gets no text and no key.

std::string availability_text(const Scenario& scenario, const MissionResult& result);
std::string availability_text(const Scenario& scenario, const Estimate& estimate);

void put_availability(nlohmann::ordered_json& object, const Scenario& scenario, const MissionResult& result);
void put_availability(nlohmann::ordered_json& object, const Scenario& scenario, const Estimate& estimate);

}  // namespace headway::cli
