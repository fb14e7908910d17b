#include "analysis/rare/rare_estimate.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <utility>

#include "analysis/missions.hpp"
#include "analysis/questions/exposure.hpp"
#include "analysis/rare/scores.hpp"

namespace headway {
namespace {

constexpr std::uint64_t first_survey_run = std::uint64_t{1} << 50U;
constexpr std::uint64_t survey_runs = 256;
constexpr std::uint64_t census_runs = 32;
/// With so many hits in the survey, plain sampling does as well.
constexpr std::uint64_t common_hits = 8;
/// Beside the families, if no hazard is left to plain runs.
constexpr std::uint64_t side_runs = 1000;
constexpr double pilots_share_of_budget = 0.7;
constexpr std::uint64_t endless = std::uint64_t{1} << 49U;

/// In missions, by the pilot's price.
double effort_for(const Question& question, const PilotFindings& pilot) {
    WeightedSum sum;
    double effort = 0;
    for (const Climb& climb : pilot.climbs) {
        sum.add(climb.best_round());
        effort += climb.cost() * static_cast<double>(climb.best_round().runs);
    }
    const double allowed =
        std::max(question.precision.value_or(0), question.relative_precision.value_or(0) * sum.value);
    constexpr double standard_errors = 2;
    return allowed > 0 ? effort * sum.variance / allowed / allowed * standard_errors * standard_errors : 0;
}

class RareDriver {
public:
    /// `turn` is the share of the pilots' time that has passed once those of this order are done.
    RareDriver(Crew& crew, const RareOrder& order, double turn) : crew_(crew), order_(order), turn_(turn) {}

    /// Flies the pilots, and gives the stages that follow. These refer to the driver.
    std::vector<Stage> prepare() {
        const std::vector<Worked> first = survey();
        surveyed_ = estimate_of(first.front(), true);
        train_hours_ = surveyed_.tally.mean_exposure() / one_hour;
        fly_pilots(surveyed_.tally, first.back().as<Census>());
        if (end_ == StageEnd::interrupted) {
            return {};
        }
        forecast();
        std::vector<Stage> stages = main_stages(surveyed_);
        may_stop_early_ = order_.budget || stages.front().enough;
        return stages;
    }

    /// From the work on those stages.
    RareEstimate finish(std::span<const Worked> worked) {
        if (worked.empty()) {
            return conclude(surveyed_, {});
        }
        for (const Worked& one : worked) {
            end_ = std::max(end_, one.end);
        }
        // The survey gives the better bound where the pilots left little time, but it measures no traffic.
        const Worked& plain = worked.front();
        const bool fell_short = plain.units == 0 || (plain.end == StageEnd::budget_spent && !order_.traffic &&
                                                     plain.units < surveyed_.tally.runs);
        return conclude(fell_short ? surveyed_ : estimate_of(plain, may_stop_early_), worked.subspan(1));
    }

private:
    std::vector<Worked> survey() {
        std::vector<Worked> worked = crew_.work(
            {{.task = missions_task(order_.plan, {.seed = order_.seed, .first_run = first_survey_run}),
              .units = survey_runs,
              .is_pilot = true,
              .label = "survey"},
             {.task = census_task(order_.plan, order_.seed, first_survey_run),
              .units = census_runs,
              .is_pilot = true,
              .label = "survey"}});
        end_ = std::max(worked.front().end, worked.back().end);
        return worked;
    }

    void fly_pilots(const Tally& surveyed, const Census& census) {
        std::vector<PilotOrder> orders;
        for (const HazardInfo& kind : order_.hazards) {
            const std::vector<Score> scores = scores_for(kind.hazard, scenario_of(*order_.plan));
            if (surveyed.hazards[index_of(kind.hazard)].hits.count >= common_hits || census.runs == 0) {
                common_.push_back(kind.hazard);
            } else if (!scores.empty()) {
                orders.push_back({order_.plan, order_.seed, std::string(kind.name), scores, census});
            }
        }
        for (std::size_t index = 0; index < orders.size() && end_ != StageEnd::interrupted; ++index) {
            if (order_.budget) {
                const Seconds now = crew_.elapsed();
                orders[index].deadline = now + (*order_.budget * pilots_share_of_budget * turn_ - now) /
                                                   static_cast<double>(orders.size() - index);
            }
            PilotFindings pilot = fly_pilot(crew_, orders[index]);
            end_ = pilot.interrupted ? StageEnd::interrupted : end_;
            if (pilot.came_into_question()) {
                findings_.push_back({orders[index].scores.front().hazard, std::move(pilot)});
            }
        }
    }

    void forecast() const {
        double spent = survey_runs + census_runs;
        double to_come = 0;
        for (const RareFinding& finding : findings_) {
            spent += finding.pilot.effort;
            to_come += finding.pilot.met_hazard() ? effort_for(order_.question, finding.pilot) : 0;
        }
        if (order_.forecast && to_come > 0) {
            order_.forecast(spent, to_come);
        }
    }

    [[nodiscard]] std::uint64_t most_runs() const {
        return order_.runs.value_or(order_.budget || order_.question.is_asked() ? endless
                                                                                : default_rare_runs);
    }

    [[nodiscard]] Stage plain_stage() const {
        Stage stage{.task = missions_task(order_.plan, {.seed = order_.seed, .traffic = order_.traffic}),
                    .units = std::min(most_runs(), side_runs),
                    .label = "plain"};
        const auto has_families = [](const RareFinding& finding) { return finding.pilot.met_hazard(); };
        if (!common_.empty()) {
            Question question = order_.question;
            question.hazards = common_;
            stage.units = most_runs();
            stage.enough = stopping_rule(question);
        } else if (std::ranges::none_of(findings_, has_families)) {
            // They give a bound, but hardly an answer, where a pilot has searched in vain.
            stage.units = order_.runs.value_or(order_.budget ? endless : default_rare_runs);
        }
        return stage;
    }

    /// The plain runs, and then one for each finding whose pilot met the hazard.
    [[nodiscard]] std::vector<Stage> main_stages(const Estimate& surveyed) const {
        std::vector<Stage> stages{plain_stage()};
        for (const RareFinding& finding : findings_) {
            if (!finding.pilot.met_hazard()) {
                continue;
            }
            const auto kind = std::ranges::find(order_.hazards, finding.hazard, &HazardInfo::hazard);
            stages.push_back({.task = families_task(order_.plan, finding.pilot.design),
                              .units = std::max<std::uint64_t>(most_runs(), finding.pilot.climbs.size()),
                              .label = std::string(kind->name)});
            if (order_.question.is_asked()) {
                stages.back().enough = [this, &finding, plain = surveyed.hazards[index_of(finding.hazard)]](
                                           const Yield& yield, std::uint64_t /*units*/) {
                    const RareVerdict verdict =
                        judge(finding.pilot, dynamic_cast<const RareTally&>(yield), plain);
                    return standing_of(order_.question, verdict, train_hours_).is_settled();
                };
            }
        }
        return stages;
    }

    [[nodiscard]] Standing standing(const Tally& plain) const {
        std::vector<Standing> standings;
        for (const HazardInfo& kind : order_.hazards) {
            const auto found = std::ranges::find(findings_, kind.hazard, &RareFinding::hazard);
            Question question = order_.question;
            question.hazards = {kind.hazard};
            const Standing by_plain_runs = standing_of(question, plain);
            standings.push_back(found == findings_.end()
                                    ? by_plain_runs
                                    : standing_of(question, found->verdict, train_hours_, by_plain_runs));
        }
        return joint_standing(standings);
    }

    RareEstimate conclude(Estimate plain, std::span<const Worked> families) {
        auto next = families.begin();
        for (RareFinding& finding : findings_) {
            const RareDesign& design = finding.pilot.design;
            finding.tally = finding.pilot.met_hazard() && next != families.end()
                                ? (next++)->as<RareTally>()
                                : RareTally(design.strands.size());
            finding.verdict = judge(finding.pilot, finding.tally, plain.hazards[index_of(finding.hazard)]);
            finding.effort = finding.pilot.effort;
            for (const StrandTally& strand : finding.tally.strands) {
                finding.effort +=
                    static_cast<double>(strand.effort) / effort_of_mission(*order_.plan, design.mission_span);
            }
        }
        Standing reached = order_.question.is_asked() ? standing(plain.tally) : Standing{};
        return {std::move(plain), std::move(findings_), train_hours_, end_, std::move(reached)};
    }

    Crew& crew_;
    const RareOrder& order_;
    double turn_;
    Estimate surveyed_{Tally({})};
    bool may_stop_early_ = false;
    std::vector<RareFinding> findings_;
    std::vector<Hazard> common_;
    double train_hours_ = 0;
    StageEnd end_ = StageEnd::completed;
};

}  // namespace

std::string_view name_of(RareMethod method) {
    constexpr std::array<std::string_view, 4> names{"monte_carlo", "splitting", "importance_sampling",
                                                    "importance_sampling_with_splitting"};
    return names.at(static_cast<std::size_t>(method));
}

RareMethod RareFinding::method() const {
    bool splits = false;
    bool biases = false;
    for (std::size_t index = 0; index < tally.strands.size(); ++index) {
        if (tally.strands[index].hits > 0 || !verdict.estimate) {
            const Strand& strand = pilot.design.strands[index];
            splits = splits || !strand.ladder.levels.empty();
            biases = biases || strand.bias;
        }
    }
    if (biases) {
        return splits ? RareMethod::both : RareMethod::importance_sampling;
    }
    return splits || !verdict.estimate ? RareMethod::splitting : RareMethod::monte_carlo;
}

std::uint64_t RareFinding::runs() const {
    std::uint64_t sum = 0;
    for (const StrandTally& strand : tally.strands) {
        sum += strand.runs;
    }
    return sum;
}

std::optional<double> RareFinding::gain() const {
    const WeightedSum& sum = verdict.sum;
    if (verdict.doubt != Doubt::none || sum.variance <= 0) {
        return std::nullopt;
    }
    return sum.value * std::max(1 - sum.value, 0.0) / sum.variance / effort;
}

RareRisk plain_risk(const Risk& risk) {
    return {.estimate = risk.hits.count > 0 ? std::optional(risk.estimate) : std::nullopt,
            .interval = risk.interval,
            .high_with_cut_off = risk.high_with_cut_off,
            .plain_hits = risk.hits.count,
            .per_train_hour = risk.per_train_hour};
}

RareRisk RareEstimate::risk(Hazard hazard) const {
    RareRisk risk = plain_risk(plain.hazards.at(index_of(hazard)));
    const RareFinding* found = finding(hazard);
    if (found == nullptr || (!found->verdict.estimate && risk.estimate)) {
        return risk;
    }
    const RareVerdict& verdict = found->verdict;
    risk.method = found->method();
    risk.doubt = verdict.doubt;
    risk.estimate = verdict.estimate;
    risk.interval = verdict.interval;
    if (verdict.estimate) {
        risk.high_with_cut_off = verdict.high_with_cut_off;
    }
    if (verdict.estimate && train_hours > 0) {
        risk.per_train_hour = {*verdict.estimate / train_hours, verdict.interval.low / train_hours,
                               verdict.interval.high / train_hours};
    }
    return risk;
}

const RareFinding* RareEstimate::finding(Hazard hazard) const {
    const auto found = std::ranges::find(findings, hazard, &RareFinding::hazard);
    return found != findings.end() ? &*found : nullptr;
}

RareEstimate estimate_rare(Crew& crew, const RareOrder& order) {
    return std::move(estimate_rare(crew, std::vector{order}).front());
}

std::vector<RareEstimate> estimate_rare(Crew& crew, const std::vector<RareOrder>& orders) {
    std::deque<RareDriver> drivers;
    std::vector<Stage> stages;
    std::vector<std::size_t> starts{0};
    for (const RareOrder& order : orders) {
        const double turn = static_cast<double>(starts.size()) / static_cast<double>(orders.size());
        std::ranges::move(drivers.emplace_back(crew, order, turn).prepare(), std::back_inserter(stages));
        starts.push_back(stages.size());
    }
    const std::vector<Worked> worked = crew.work(stages);
    std::vector<RareEstimate> estimates;
    for (std::size_t index = 0; index < drivers.size(); ++index) {
        estimates.push_back(drivers[index].finish(
            std::span(worked).subspan(starts[index], starts[index + 1] - starts[index])));
    }
    return estimates;
}

}  // namespace headway
