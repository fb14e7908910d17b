#include "analysis/sweep/point.hpp"

#include <algorithm>

#include "analysis/missions.hpp"
#include "analysis/sweep/rare_point.hpp"

namespace headway {
namespace {

/// A "no" can be clear after a few runs, which would say little of the capacity beside it.
constexpr std::uint64_t least_runs = 100;

PointRisk risk_of(const Risk& risk) {
    return {.hits = risk.hits,
            .estimate = risk.hits.count > 0 ? std::optional(risk.estimate) : std::nullopt,
            .interval = risk.interval,
            .high_with_cut_off = risk.high_with_cut_off,
            .per_train_hour = risk.per_train_hour};
}

Stage plain_stage(const Design& design, const Sampling& sampling) {
    Stage stage{.task = missions_task(design.plan, {.seed = sampling.seed, .traffic = true}),
                .units = sampling.runs,
                .label = design.label};
    if (const auto is_settled = stopping_rule(sampling.question); is_settled && !sampling.in_shard) {
        stage.enough = [is_settled](const Yield& yield, std::uint64_t units) {
            return units >= least_runs && is_settled(yield, units);
        };
    }
    return stage;
}

}  // namespace

bool SweepPoint::is_in_doubt() const {
    return std::ranges::any_of(hazards, [](const PointRisk& risk) { return !risk.doubt.empty(); });
}

SweepPoint point_of(const Estimate& plain, StageEnd end, const Sampling& sampling) {
    SweepPoint point{.seed = sampling.seed,
                     .plain = plain,
                     .any_safety_hazard = risk_of(plain.any_safety_hazard),
                     .end = end == StageEnd::enough ? StageEnd::completed : end};
    for (const HazardInfo& kind : sampling.hazards) {
        point.hazards.push_back(risk_of(plain.hazards.at(index_of(kind.hazard))));
    }
    return point;
}

SweepPoint plain_point(const Worked& worked, const Sampling& sampling) {
    const Question& question = sampling.question;
    SweepPoint point = point_of(estimate_of(worked, sampling.budget || question.is_asked(), question.focus()),
                                worked.end, sampling);
    point.verdict = standing_of(question, point.plain.tally).verdict;
    return point;
}

std::vector<SweepPoint> measure(Crew& crew, const std::vector<Design>& designs, const Sampling& sampling) {
    if (sampling.rare) {
        return measure_rare(crew, designs, sampling);
    }
    std::vector<Stage> stages;
    stages.reserve(designs.size());
    for (const Design& design : designs) {
        stages.push_back(plain_stage(design, sampling));
    }
    std::vector<SweepPoint> points;
    for (const Worked& worked : crew.work(stages)) {
        points.push_back(plain_point(worked, sampling));
    }
    return points;
}

}  // namespace headway
