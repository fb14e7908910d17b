#pragma once

#include <string>
#include <vector>

#include "analysis/capacity/capacity.hpp"
#include "tools/headway/input.hpp"

namespace headway::cli {

struct CapacityResult {
    HeadwaySearch search;
    std::vector<PairHeadway> pairs;
};

/// Nothing for a headway that is missing, or not above zero.
inline std::optional<double> trains_per_hour(std::optional<Time> headway) {
    return headway && *headway > Time{} ? std::optional(3600_s / headway->seconds()) : std::nullopt;
}

inline TrainId train_in(TrainPair pair, Runner runner) {
    return runner == Runner::leader ? pair.leader : pair.follower;
}

// Each is in the file of its name. docs/service.md lists the keys.

std::string capacity_text(const Scenario& scenario, const CapacityResult& result);
std::string capacity_json(const Input& input, const Scenario& scenario, const CapacityResult& result);

}  // namespace headway::cli
