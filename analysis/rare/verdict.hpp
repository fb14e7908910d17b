#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "analysis/estimate.hpp"
#include "analysis/rare/pilot.hpp"
#include "analysis/rare/weighted.hpp"

namespace headway {

/// What speaks against a rare-event estimate. The first that applies.
enum class Doubt : std::uint8_t {
    none,
    no_progress,   ///< No path met the hazard.
    few_paths,     ///< A few runs carry the estimate, so its spread is unknown.
    contradicted,  ///< Another score or plain sampling found clearly more.
    unfinished,    ///< A strand with no hit might add much.
};

std::string_view name_of(Doubt doubt);

struct RareVerdict {
    Doubt doubt = Doubt::no_progress;
    std::optional<double> estimate;  ///< Never zero.
    Interval interval;
    WeightedSum sum;
    /// What the strands with no hit would give at the pace of their last levels, and what a pilot found of a
    /// cause that no strand follows. It is part of `high`.
    double extrapolated = 0;
    double failed = 0;  ///< The weight of the paths in which the simulator threw. So is this.
    /// `high`, had all paths of those strands gone on from their last level to a hit. The plain runs bound
    /// it.
    double high_with_unreached = 1;
    /// `high`, had every path that was cut off at a standstill gone on to a hit.
    double high_with_cut_off = 1;
};

/// `plain` is what plain sampling showed of the same hazard. It gives the upper bound where there is doubt.
RareVerdict judge(const PilotFindings& pilot, const RareTally& tally, const Risk& plain);

}  // namespace headway
