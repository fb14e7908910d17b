#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/explore/explore.hpp"
#include "tools/headway/input.hpp"

namespace headway::cli {

/// A hazard, a broken promise or an improper terminal state, with the way to it.
struct Finding {
    std::string name;
    std::string kind;  ///< A class of hazard, "promise" or "terminal".
    const Trace* trace = nullptr;
    std::optional<std::string> log;
};

struct ExploreResult {
    ExploreRequest request;
    Exploration found;
    std::vector<Finding> findings;
};

std::string_view name_of(Terminal kind);

std::string explore_text(const Input& input, const Scenario& scenario, const ExploreResult& result);
std::string explore_json(const Input& input, const Scenario& scenario, const ExploreResult& result);

}  // namespace headway::cli
