#include "analysis/questions/stopping.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "analysis/questions/exposure.hpp"
#include "config/scenario.hpp"

namespace headway {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
/// The part of the error rate that goes to the mean exposure, for a target per train-hour.
constexpr double exposure_share = 0.02;

Evidence evidence_of(const Occurrences& seen, const Tally& tally) {
    const Moments before_first = tally.exposure + seen.exposure_to_first;
    return {.runs = tally.runs,
            .hits = seen.hits.count,
            .failed = tally.failed.count,
            .cut_off = tally.cut_off.count - seen.hits_cut_off,
            .hours = before_first.sum.value() / one_hour.si,
            .squared_hours = before_first.squares.value() / (one_hour.si * one_hour.si),
            .cut_off_hours = tally.cut_off_exposure.sum.value() / one_hour.si};
}

double share_of(std::uint64_t part, std::uint64_t runs) {
    return part == 0 ? 0 : static_cast<double>(part) / static_cast<double>(runs);
}

// For x >= 0, exp(s x - (s x)^2 / 2) <= 1 + s x. So for each scale s, the product over the runs of
// exp(s (x - mean) - (s x)^2 / 2) is a supermartingale, and Ville's inequality bounds the mean from below at
// every run count. Nothing bounds it from above: the same distance is taken there.
Interval hours_per_run(const Evidence& seen, double exposure_miss) {
    constexpr int furthest_power = 20;
    const double threshold = std::log((2 * furthest_power + 1) / exposure_miss);
    double slack = infinity;
    for (int power = -furthest_power; power <= furthest_power; ++power) {
        const double scale = std::ldexp(1.0, power);
        slack = std::min(slack, scale * seen.squared_hours / 2 + threshold / scale);
    }
    const auto count = [](std::uint64_t runs) { return std::max(static_cast<double>(runs), 1.0); };
    return {std::max(seen.hours - slack, 0.0) / count(seen.runs),
            (seen.hours + seen.cut_off_hours + slack) / count(seen.runs - seen.failed)};
}

Finding finding_of(const Target& target, const Evidence& seen, std::size_t hazards) {
    const double exposure_miss = target.per_train_hour ? exposure_share * target.error_rate : 0;
    const double miss = target.error_rate - exposure_miss;
    const Interval hours = target.per_train_hour ? hours_per_run(seen, exposure_miss) : Interval{1, 1};
    const auto interval = [&](std::uint64_t hits, double its_miss) {
        const Interval chance = tuned_sequence(hits, seen.runs, its_miss, target.focus);
        return Interval{chance.low / hours.high, hours.low > 0 ? chance.high / hours.low : infinity};
    };
    // One hazard can make the verdict "no", so they share that error rate. A "yes" needs them all.
    const Interval sure = interval(seen.hits, miss / static_cast<double>(hazards));
    const std::uint64_t untested = seen.failed + seen.cut_off;
    const Interval worst = interval(seen.hits + untested, miss);
    const double estimate = target.per_train_hour && seen.hits > 0
                                ? static_cast<double>(seen.hits) / (seen.hours + seen.cut_off_hours)
                                : share_of(seen.hits, seen.runs);

    const Figure figure{estimate, sure.low, worst.high};
    if (worst.high < target.value || sure.low > target.value) {
        return {worst.high < target.value ? Answer::yes : Answer::no, Obstacle::none, figure};
    }
    const double near_below = target.value * (1 - closeness);
    const double near_above = target.value * (1 + closeness);
    if (sure.low >= near_below && worst.high <= near_above) {
        return {Answer::undecided, Obstacle::too_close, figure};
    }
    const bool no_way_to_yes = worst.low > target.value && estimate <= target.value;
    const bool no_way_to_either = worst.low >= near_below && sure.high <= near_above;
    const bool is_blocked =
        seen.cut_off_hours + static_cast<double>(untested) > 0 && (no_way_to_yes || no_way_to_either);
    return {Answer::undecided, is_blocked ? Obstacle::untested_runs : Obstacle::too_few_runs, figure};
}

/// Of several obstacles, the one that decides whether to go on.
Obstacle worse(Obstacle one, Obstacle other) {
    return one == Obstacle::none || other == Obstacle::too_few_runs ? other : one;
}

Verdict verdict_of(const Target& target, const std::vector<Evidence>& evidence) {
    Verdict verdict{.obstacle = Obstacle::none};
    for (const Evidence& seen : evidence) {
        verdict.findings.push_back(finding_of(target, seen, evidence.size()));
        verdict.obstacle = worse(verdict.obstacle, verdict.findings.back().obstacle);
    }
    if (std::ranges::count(verdict.findings, Answer::no, &Finding::answer) > 0) {
        verdict.answer = Answer::no;
        verdict.obstacle = Obstacle::none;
    } else if (verdict.obstacle == Obstacle::none) {
        verdict.answer = Answer::yes;
    }
    return verdict;
}

Obstacle precision_of(const Question& question, const Evidence& seen) {
    const auto interval = [&](std::uint64_t hits) {
        return tuned_sequence(hits, seen.runs, 1 - confidence, question.focus());
    };
    const auto allowed_at = [&](double chance) {
        return std::max(question.precision.value_or(0), question.relative_precision.value_or(0) * chance);
    };
    const double estimate = share_of(seen.hits, seen.runs);
    const Interval sure = interval(seen.hits);
    const double high = seen.failed > 0 ? interval(seen.hits + seen.failed).high : sure.high;
    if (std::max(estimate - sure.low, high - estimate) <= allowed_at(estimate)) {
        return Obstacle::none;
    }
    // The upper end lies above the estimate by the share of failed runs at least.
    const bool is_blocked =
        seen.failed > 0 && interval(seen.failed).low > (1 - closeness) * allowed_at(sure.high);
    return is_blocked ? Obstacle::untested_runs : Obstacle::too_few_runs;
}

}  // namespace

Target target_per_mission(double chance) {
    return {.value = chance, .focus = chance};
}

Target target_per_train_hour(double rate, const Scenario& scenario) {
    // A focus that is too high costs little, and none can make the answer wrong.
    const Seconds length = scenario.horizon ? scenario.horizon->seconds() : one_hour;
    return {rate, true, rate * static_cast<double>(scenario.trains.size()) * (length / one_hour)};
}

std::vector<Evidence> evidence_for(const Question& question, const Tally& tally) {
    std::vector<Evidence> evidence;
    for (const Hazard hazard : question.hazards) {
        evidence.push_back(evidence_of(tally.hazards.at(index_of(hazard)), tally));
    }
    if (evidence.empty()) {
        evidence.push_back(evidence_of(tally.any_safety_hazard, tally));
    }
    return evidence;
}

Standing standing_of(const Question& question, const std::vector<Evidence>& evidence) {
    Standing standing;
    if (question.target) {
        standing.verdict = verdict_of(*question.target, evidence);
    }
    if (question.asks_precision()) {
        Obstacle obstacle = Obstacle::none;
        for (const Evidence& seen : evidence) {
            obstacle = worse(obstacle, precision_of(question, seen));
        }
        standing.precision = obstacle;
    }
    return standing;
}

std::function<bool(const Yield&, std::uint64_t)> stopping_rule(const Question& question) {
    if (!question.is_asked()) {
        return {};
    }
    return [question](const Yield& yield, std::uint64_t /*units*/) {
        return standing_of(question, dynamic_cast<const Tally&>(yield)).is_settled();
    };
}

}  // namespace headway
