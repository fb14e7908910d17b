#include "analysis/rare/screening.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <utility>

#include "analysis/rare/weighted.hpp"

namespace headway {
namespace {

/// A fault matters if it may give this share of the probability.
constexpr double least_share = 0.01;
/// Splitting meets a fault that is more likely than this, in a mission, without help.
constexpr double common_fault = 1e-3;

/// Whether one spike is a fault. About 63 % of the trials have one.
bool is_single_fault(const Bias& bias, const StrandTally& trial) {
    return bias.kind.form != DrawForm::tail && 3 * trial.own_paths >= trial.runs;
}

/// Levels are placed by the paths that get beyond them.
int levels_passed(const Ladder& ladder, const Excursion& excursion) {
    return ladder.depth_at(std::nextafter(excursion.least, std::numeric_limits<double>::infinity()));
}

/// Whether more of the runs with this fault get far than chance explains.
bool has_effect(const StrandTally& trial, const Ladder& ladder) {
    // One in 128 ordinary runs passes so many levels, and about a hundred trials have the fault.
    constexpr int far = 7;
    constexpr std::ptrdiff_t beyond_chance = 5;
    const auto is_far = [&](const Excursion& one) { return levels_passed(ladder, one) >= far; };
    return trial.hits > 0 || std::ranges::count_if(trial.excursions, is_far) >= beyond_chance;
}

/// The chance of the hazard with this fault, if paths went on from their scores as others do.
double promise_of(const StrandTally& trial, const Ladder& ladder, double probability) {
    double sum = 0;
    for (const Excursion& one : trial.excursions) {
        const double onward = std::min(std::ldexp(probability, levels_passed(ladder, one)), 1.0);
        sum += one.weight * (one.least == Excursion::hit ? 1 : onward);
    }
    return sum / static_cast<double>(trial.runs);
}

/// How much the fault may give that splitting alone would miss.
double urgency_of(const Bias& bias, const StrandTally& trial, const Climb& unbiased) {
    const Ladder& ladder = unbiased.strand().ladder;
    const double fault = trial.mean(trial.own_weight);
    const bool is_single = is_single_fault(bias, trial);
    // It may take a protection away, which no score shows until that is called on.
    const double unseen = is_single && fault < common_fault ? fault : 0;
    if (unbiased.end() != ClimbEnd::arrived) {
        // Any spike gets a little further than splitting did.
        const double far = std::min(ladder.frontier(), ladder.frontier() * 2 / 3);
        double beyond = 0;
        for (const Excursion& one : trial.excursions) {
            beyond += one.least < far ? one.weight / static_cast<double>(trial.runs) : 0;
        }
        return std::max(beyond, unseen);
    }
    if (!is_single && bias.kind.form != DrawForm::tail) {
        return 0;
    }
    const double probability = sum_of(unbiased.best_round()).value;
    return std::max(has_effect(trial, ladder) ? promise_of(trial, ladder, probability) : 0, unseen);
}

}  // namespace

std::vector<Bias> biases_of(const Census& census, const Climb& unbiased) {
    std::vector<Bias> biases;
    for (const auto& [kind, count] : census.draws) {
        // Splitting has such a tail in hand, a second at a time, and a bias would stop that.
        if (count.is_redrawn && kind.form == DrawForm::tail && unbiased.end() == ClimbEnd::arrived) {
            continue;
        }
        const double missions_per_draw = static_cast<double>(census.runs) / static_cast<double>(count.draws);
        biases.push_back({kind, std::min(missions_per_draw, 0.5)});
    }
    return biases;
}

Screening screening_of(const std::vector<Bias>& biases, const std::vector<StrandTally>& trials,
                       const Climb& unbiased) {
    std::vector<std::pair<double, std::size_t>> ranking;
    for (std::size_t index = 0; index < biases.size(); ++index) {
        if (!trials[index].excursions.empty()) {
            ranking.emplace_back(urgency_of(biases[index], trials[index], unbiased), index);
        }
    }
    std::ranges::sort(ranking, std::greater{});
    const double found = unbiased.end() == ClimbEnd::arrived ? sum_of(unbiased.best_round()).value : 0;
    Screening screening;
    for (const auto& [urgency, index] : ranking) {
        if (urgency > least_share * found && screening.pressing.size() < Biasing::most_biases) {
            screening.pressing.push_back(biases[index]);
        } else {
            screening.neglected += urgency;
        }
    }
    return screening;
}

}  // namespace headway
