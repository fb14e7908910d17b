#pragma once

#include <string>

#include "config/scenario.hpp"
#include "mission/result.hpp"

namespace headway::cli {

struct Played {
    const Scenario& scenario;
    MissionResult result;
};

/// What a what-if changed: hazards, least margins and arrivals.
std::string changes(const Played& before, const Played& after);

}  // namespace headway::cli
