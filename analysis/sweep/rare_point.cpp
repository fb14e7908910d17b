#include "analysis/sweep/rare_point.hpp"

#include "analysis/rare/rare_estimate.hpp"

namespace headway {
namespace {

PointRisk point_risk(const RareRisk& risk) {
    PointRisk shown{.method = name_of(risk.method),
                    .doubt = risk.doubt == Doubt::none ? "" : name_of(risk.doubt),
                    .estimate = risk.estimate,
                    .interval = risk.interval,
                    .high_with_cut_off = risk.high_with_cut_off};
    shown.per_train_hour = risk.per_train_hour;
    return shown;
}

void add_verdict(SweepPoint& point, Verdict verdict, const Target& target) {
    point.seems_below = verdict.answer != Answer::no;
    for (std::size_t index = 0; index < point.hazards.size(); ++index) {
        const PointRisk& risk = point.hazards[index];
        Finding& finding = verdict.findings.at(index);
        const bool is_in_doubt = !risk.doubt.empty();
        point.seems_below = point.seems_below && (finding.answer == Answer::yes || !risk.estimate ||
                                                  (is_in_doubt && finding.figure.estimate < target.value));
        if (is_in_doubt) {
            finding.answer = Answer::undecided;
        }
    }
    if (point.is_in_doubt() && verdict.answer != Answer::no) {
        verdict.answer = Answer::undecided;
        verdict.obstacle = Obstacle::doubt;
    }
    point.verdict = std::move(verdict);
}

SweepPoint rare_point(const RareEstimate& estimate, const Sampling& sampling) {
    SweepPoint point = point_of(estimate.plain, estimate.end, sampling);
    for (std::size_t index = 0; index < sampling.hazards.size(); ++index) {
        const Hazard hazard = sampling.hazards[index].hazard;
        const RareFinding* finding = estimate.finding(hazard);
        if (finding == nullptr) {
            continue;
        }
        if (finding->verdict.estimate || !point.hazards[index].estimate) {
            point.hazards[index] = point_risk(estimate.risk(hazard));
        }
        for (const StrandTally& strand : finding->tally.strands) {
            point.failed_rare_runs += strand.failed_runs;
        }
    }
    if (sampling.question.target && estimate.standing.verdict) {
        add_verdict(point, *estimate.standing.verdict, *sampling.question.target);
    }
    return point;
}

}  // namespace

std::vector<SweepPoint> measure_rare(Crew& crew, const std::vector<Design>& designs,
                                     const Sampling& sampling) {
    std::vector<RareOrder> orders;
    orders.reserve(designs.size());
    for (const Design& design : designs) {
        orders.push_back({.plan = design.plan,
                          .seed = sampling.seed,
                          .hazards = sampling.hazards,
                          .runs = sampling.runs,
                          .budget = sampling.budget,
                          .question = sampling.in_shard ? Question{} : sampling.question,
                          .traffic = true});
    }
    std::vector<SweepPoint> points;
    for (const RareEstimate& estimate : estimate_rare(crew, orders)) {
        points.push_back(rare_point(estimate, sampling));
    }
    return points;
}

}  // namespace headway
