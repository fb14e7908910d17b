#pragma once

#include <string>
#include <vector>

#include "config/load.hpp"
#include "mission/curves.hpp"
#include "mission/realtime/pacer.hpp"
#include "tools/headway/agreement.hpp"
#include "tools/headway/changes.hpp"
#include "tools/headway/requests.hpp"

namespace headway::cli {

// Each gives one JSON object and a line break. docs/commands.md lists the keys.

std::string run_json(const RunRequest& request, const Scenario& scenario, const MissionResult& result,
                     const std::optional<PacingReport>& pacing);
std::string replay_json(const ReplayRequest& request, const Scenario& scenario, const MissionResult& result,
                        const Agreement& agreement, const std::optional<PacingReport>& pacing);
std::string what_if_json(const ReplayRequest& request, const Played& before, const Played& after,
                         const Agreement& agreement, const std::optional<PacingReport>& pacing);
/// With no train, for the RBC.
std::string controller_json(const ReplayRequest& request, const Scenario& scenario,
                            std::optional<TrainId> train, const Agreement& agreement);
std::string curves_json(const CurvesRequest& request, const Scenario& scenario, TrainId train,
                        const StopLimits& limits);
std::string check_json(const Input& input, const Scenario& scenario);
std::string shard_json(std::uint64_t shard, std::uint64_t shards, const std::string& file,
                       std::uint64_t units, bool partial);
std::string errors_json(const std::vector<Problem>& problems);

}  // namespace headway::cli
