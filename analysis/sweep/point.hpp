#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/estimate.hpp"
#include "analysis/questions/stopping.hpp"

namespace headway {

/// One variant of a scenario.
struct Design {
    std::shared_ptr<const Plan> plan;
    std::string label;  ///< For the progress line.
};

/// How each design is measured. All meet the same disturbances: the runs from 0 on, under one seed.
struct Sampling {
    std::uint64_t seed = 1;
    std::uint64_t runs = 1;  ///< At most.
    std::optional<Seconds> budget;
    /// Those to show. The designs all have the same hazards.
    std::vector<HazardInfo> hazards;
    /// With a target, a design's runs end once its answer is clear.
    Question question;
    /// A shard sees too little to stop by the target. The answer is as valid after all the runs.
    bool in_shard = false;
    bool rare = false;
};

/// The chance of one hazard at one point, by whichever method.
struct PointRisk {
    std::string_view method = "monte_carlo";
    /// What speaks against a rare-event estimate; empty if nothing does.
    std::string_view doubt;
    std::optional<RunSet> hits;      ///< Of plain runs.
    std::optional<double> estimate;  ///< Never zero: without one there is only the bound.
    Interval interval;
    double high_with_cut_off = 1;
    std::optional<Figure> per_train_hour;
};

/// What the runs of one design showed.
struct SweepPoint {
    std::uint64_t seed = 0;
    Estimate plain;
    PointRisk any_safety_hazard;
    std::vector<PointRisk> hazards;  ///< In the order of the sampling's.
    std::optional<Verdict> verdict;  ///< If there is a target.
    /// Whether an interruption or the budget ended any of its work, or else `completed`.
    StageEnd end = StageEnd::completed;
    /// Beside those of `plain`. They are part of the upper bounds.
    std::uint64_t failed_rare_runs = 0;
    /// Rare-event methods found nothing above the target, though they may be in too much doubt for a "yes".
    bool seems_below = false;

    [[nodiscard]] Answer answer() const { return verdict ? verdict->answer : Answer::undecided; }
    [[nodiscard]] bool is_in_doubt() const;
};

/// With no verdict. `end` is that of all its work.
SweepPoint point_of(const Estimate& plain, StageEnd end, const Sampling& sampling);
/// From the work on a `missions_task`.
SweepPoint plain_point(const Worked& worked, const Sampling& sampling);

/// All designs share the crew evenly, in one order.
std::vector<SweepPoint> measure(Crew& crew, const std::vector<Design>& designs, const Sampling& sampling);

}  // namespace headway
