#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "analysis/estimate.hpp"
#include "config/scenario.hpp"

namespace headway::cli {

// What became of the promises, as docs/promises.md lists it. A scenario with none gets no text and no key.

std::string promises_text(const Scenario& scenario);
std::string promises_text(const Scenario& scenario, const MissionResult& result);
void put_promises(nlohmann::ordered_json& object, const Scenario& scenario);
void put_promises(nlohmann::ordered_json& object, const Scenario& scenario, const MissionResult& result);

// dependability.cpp
std::string dependability_text(const Scenario& scenario, const Estimate& estimate);
void put_dependability(nlohmann::ordered_json& object, const Scenario& scenario, const Estimate& estimate);

}  // namespace headway::cli
