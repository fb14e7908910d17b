#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/stpa/experiment.hpp"

namespace headway::stpa {

struct Ranking;

/// What an analysis leaves open. docs/stpa.md lists the kinds.
struct Gap {
    std::string_view kind;
    std::string id;
    std::string text;
};

/// With no `ranking`, only those that show before any run.
std::vector<Gap> gaps_of(const Experiment& experiment, const Ranking* ranking);

}  // namespace headway::stpa
