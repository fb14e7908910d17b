#include "analysis/rare/verdict.hpp"

#include <algorithm>
#include <array>

#include "analysis/rare/scores.hpp"

namespace headway {
namespace {

// With less, the calibration's intervals cover too seldom.
constexpr double least_effective_runs = 50;
constexpr double largest_share_of_a_run = 0.1;
/// A pilot is short and one of several, so only this much counts against the estimate.
constexpr double level_of_contradiction = 0.9999;

bool is_contradicted(const PilotFindings& pilot, const Risk& plain, double high) {
    const auto finds_more = [&](const Climb& rival) {
        return sum_of(rival.best_round()).interval(level_of_contradiction).low > high;
    };
    // One hit among a thousand plain runs is common enough at 1e-5, and no contradiction.
    constexpr double plain_allowance = 20;
    return std::ranges::any_of(pilot.rivals, finds_more) || plain.interval.low > plain_allowance * high;
}

/// What a pilot found by a cause to which the estimate's score is blind.
double by_other_causes(const PilotFindings& pilot) {
    double most = 0;
    for (const Climb& rival : pilot.rivals) {
        if (see_other_causes(rival.strand().score, pilot.climbs.front().strand().score)) {
            most = std::max(most, sum_of(rival.best_round()).value);
        }
    }
    return most;
}

}  // namespace

std::string_view name_of(Doubt doubt) {
    constexpr std::array<std::string_view, 5> names{"none", "no_progress", "few_paths", "contradicted",
                                                    "unfinished"};
    return names.at(static_cast<std::size_t>(doubt));
}

RareVerdict judge(const PilotFindings& pilot, const RareTally& tally, const Risk& plain) {
    RareVerdict verdict{.interval = plain.interval, .extrapolated = by_other_causes(pilot) + pilot.neglected};
    double unreached = 0;
    double cut_off = 0;
    for (std::size_t index = 0; index < tally.strands.size(); ++index) {
        const StrandTally& strand = tally.strands[index];
        const Climb& climb = pilot.climbs.at(index);
        verdict.sum.add(strand);
        verdict.failed += strand.mean(strand.failed_weight);
        cut_off += strand.mean(strand.cut_off_weight);
        if (strand.hits == 0 || climb.end() != ClimbEnd::arrived) {
            const double piloted = strand.hits == 0 ? sum_of(climb.best_round()).value : 0;
            verdict.extrapolated += piloted + climb.extrapolation();
            unreached += piloted + climb.reach();
        }
    }
    const WeightedSum& sum = verdict.sum;
    if (sum.value > 0) {
        const Interval own = sum.interval();
        verdict.estimate = std::min(sum.value, 1.0);
        verdict.interval = {own.low, own.high + verdict.failed};
        const double guess = pilot.has_untried_faults ? 1 : verdict.interval.high + verdict.extrapolated;
        verdict.interval.high = std::max(verdict.interval.high, std::min(guess, plain.interval.high));
        if (sum.effective_terms() < least_effective_runs ||
            sum.largest > largest_share_of_a_run * sum.value) {
            verdict.doubt = Doubt::few_paths;
        } else if (is_contradicted(pilot, plain, verdict.interval.high)) {
            verdict.doubt = Doubt::contradicted;
        } else {
            verdict.doubt = pilot.has_untried_faults || verdict.extrapolated > sum.value / 2
                                ? Doubt::unfinished
                                : Doubt::none;
        }
    }
    if (verdict.doubt == Doubt::few_paths || verdict.doubt == Doubt::contradicted) {
        // Both hold whatever the paths missed: the first by Markov's inequality, since the mean is right.
        verdict.interval = {sum.value * (1 - confidence) / 2,
                            std::max(verdict.interval.high, plain.interval.high)};
    }
    verdict.interval.high = std::min(verdict.interval.high, 1.0);
    verdict.high_with_unreached =
        std::max(verdict.interval.high, std::min(verdict.interval.high + unreached, plain.interval.high));
    verdict.high_with_cut_off = std::min(verdict.interval.high + cut_off, 1.0);
    return verdict;
}

}  // namespace headway
