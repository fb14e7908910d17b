#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/sweep/pairs.hpp"
#include "analysis/sweep/point.hpp"

namespace headway {

struct PairCounts {
    std::uint64_t runs = 0;
    std::uint64_t only_a = 0;
    std::uint64_t only_b = 0;
    std::uint64_t failed = 0;  ///< Each end of the interval takes them the way that moves it outwards.
};

/// The chance of a hit in B less that in A. Its interval holds at `confidence` or more, whatever the chances
/// are and however few runs differ.
Figure paired_difference(const PairCounts& counts, IntervalMethod method);

struct RiskDifference {
    Discord discord;
    Figure difference;
};

/// Means over the runs in which both designs have the value. The interval is approximate.
struct MeanDifference {
    std::uint64_t runs = 0;
    double a = 0;
    double b = 0;
    Figure difference;
};

/// Each difference is B less A.
struct PairedComparison {
    std::vector<SweepPoint> points;  ///< A and B.
    RiskDifference any_safety_hazard;
    std::vector<RiskDifference> hazards;  ///< In the order of the sampling's.
    /// Each needs two runs. Times are in seconds.
    std::optional<MeanDifference> trains_per_hour;
    std::optional<MeanDifference> mean_headway;
    std::optional<MeanDifference> running_time;
    /// In minutes. A design in which a train did not arrive may have any more delay, which opens that end of
    /// the interval.
    std::optional<MeanDifference> delay;
    std::optional<MeanDifference> knock_on;
    std::optional<MeanDifference> punctuality;
};

/// By plain runs, with no target.
PairedComparison compare(Crew& crew, const Design& a, const Design& b, const Sampling& sampling);

}  // namespace headway
