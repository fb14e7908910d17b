#pragma once

#include <string>
#include <vector>

#include "analysis/estimate.hpp"
#include "config/load.hpp"
#include "mission/curves.hpp"
#include "tools/headway/arguments.hpp"

namespace headway::cli {

// Each gives one JSON object and a line break. docs/commands.md lists the keys.

std::string run_json(const RunCommand& command, const Scenario& scenario, const MissionResult& result);
std::string estimate_json(const EstimateCommand& command, const Scenario& scenario, const Estimate& estimate);
std::string curves_json(const CurvesCommand& command, const Scenario& scenario, TrainId train,
                        const StopLimits& limits);
std::string check_json(const CheckCommand& command, const Scenario& scenario);
std::string errors_json(const std::vector<Problem>& problems);

}  // namespace headway::cli
