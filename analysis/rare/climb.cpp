#include "analysis/rare/climb.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "analysis/rare/weighted.hpp"

namespace headway {
namespace {

// A round ends with so many effective paths and runs at the frontier, or after so many missions' effort.
constexpr std::uint64_t least_runs = 256;
constexpr double wanted_paths = 384;
constexpr double wanted_runs = 20;
constexpr double longest_first_round = 4000;

constexpr double fewest_runs_to_go_by = 4;
constexpr int most_poor_rounds = 2;
// In missions, for one family.
constexpr double dearest_family = 200;
constexpr double cheap_family = 8;
constexpr double dear_wall = 12;
constexpr double allowance_per_cost = 8;
constexpr int most_doubled = 4;

constexpr std::size_t most_levels = 64;
/// A ladder that has this many levels and needs so many more is given up.
constexpr std::size_t telling_levels = 12;
constexpr double hopeless_levels = 150;

double weight_between(const StrandTally& round, double low, double high) {
    double weight = 0;
    for (const Excursion& one : round.excursions) {
        weight += one.least > low && one.least <= high ? one.weight * static_cast<double>(one.count) : 0;
    }
    return weight / static_cast<double>(round.runs);
}

/// The effective runs behind what the round is to show: the hits, once they have much of the weight.
double telling_runs(const StrandTally& round) {
    const WeightedSum hits = sum_of(round);
    const bool hits_count =
        hits.value > weight_between(round, Excursion::hit, std::numeric_limits<double>::max()) / 2;
    return hits_count ? hits.effective_terms() : effective_runs(round.excursions);
}

}  // namespace

std::string_view name_of(ClimbEnd end) {
    constexpr std::array<std::string_view, 6> names{"climbing", "arrived",    "erratic",
                                                    "stalled",  "negligible", "out_of_time"};
    return names.at(static_cast<std::size_t>(end));
}

Climb::Climb(Strand strand, double mission_effort)
    : strand_(std::move(strand)),
      mission_effort_(mission_effort),
      best_strand_(strand_),
      longest_round_(longest_first_round) {}

bool Climb::has_enough(const StrandTally& round) const {
    if (static_cast<double>(round.effort) >= longest_round_ * mission_effort_) {
        return true;
    }
    if (round.runs < least_runs) {
        return false;
    }
    if (round.excursions.empty()) {
        return strand_.ladder.levels.empty();
    }
    return effective_paths(round.excursions) >= wanted_paths && telling_runs(round) >= wanted_runs;
}

void Climb::learn(StrandTally round) {
    const auto runs = static_cast<double>(round.runs);
    const double paths = effective_paths(round.excursions);
    if (paths_per_run_ == 0) {
        paths_per_run_ = paths / runs;
    }
    nearest_ = std::min(nearest_, round.nearest);
    const Strand played = strand_;
    const WeightedSum hits = sum_of(round);
    const double misses = weight_between(round, Excursion::hit, strand_.ladder.frontier());
    // Where most of the weight has met the hazard, more levels would only refine the rest.
    if (hits.value < misses) {
        // Each round makes good some of the chance error in the levels before.
        const double more = extend(strand_.ladder, round.excursions,
                                   {.paths = std::min(paths_per_run_ * runs, 2 * paths),
                                    .effort = static_cast<double>(round.excursion_effort) / runs,
                                    .most_effort = dearest_family * mission_effort_});
        if (strand_.ladder.levels.size() > played.ladder.levels.size()) {
            fit_cost((static_cast<double>(round.effort) / runs + more) / mission_effort_);
        }
    }
    if (!round.excursions.empty() || strand_.ladder.levels.empty()) {
        reach_ = std::min(weight_between(round, Excursion::hit, strand_.ladder.frontier()), 1.0);
    }
    judge_progress(round, strand_.ladder.levels.size() - played.ladder.levels.size());
    const bool is_cheap = static_cast<double>(round.effort) <= cheap_family * mission_effort_ * runs;
    if (end_ == ClimbEnd::arrived || is_cheap || best_round_.runs == 0) {
        round.excursions.clear();
        best_strand_ = played;
        best_round_ = std::move(round);
    }
}

void Climb::be_patient(double longest_round) {
    patience_ = longest_round;
    if (gave_up_early_ && end_ != ClimbEnd::out_of_time) {
        gave_up_early_ = false;
        end_ = ClimbEnd::climbing;
        poor_rounds_ = 0;
        longest_round_ *= 2;
    }
}

void Climb::fit_cost(double cost) {
    // The price of copies is known once there have been some.
    Ladder& ladder = strand_.ladder;
    for (int more = 0; best_round_.runs > 0 && more < 2 && ladder.doubled < most_doubled && cost < 1.5;
         ++more) {
        ++ladder.doubled;
        paths_per_run_ *= 2;
        cost += std::max(cost - 1, 0.0);
    }
    strand_.allowance = std::max(Strand{}.allowance, allowance_per_cost * cost);
}

void Climb::judge_progress(const StrandTally& round, std::size_t added) {
    const Ladder& ladder = strand_.ladder;
    const WeightedSum hits = sum_of(round);
    const auto at_frontier = [&](const Excursion& one) { return one.least == ladder.frontier(); };
    at_wall_ = effective_paths(round.excursions) >= wanted_paths &&
               std::ranges::all_of(round.excursions, at_frontier);
    const bool is_thin = telling_runs(round) < wanted_runs / 2 && !ladder.levels.empty();
    const bool can_grow = !at_wall_ && longest_round_ < patience_;
    gave_up_early_ = is_thin && patience_ == 0 && !at_wall_;
    if (added == 0 && hits.effective_terms() >= fewest_runs_to_go_by && !(is_thin && can_grow)) {
        end_ = ClimbEnd::arrived;
        return;
    }
    if (is_thin && can_grow) {
        longest_round_ *= 2;
    } else if (added == 0 || gave_up_early_) {
        poor_rounds_ += round.hits > 0 ? 1 : most_poor_rounds;
    }
    const bool is_dear = static_cast<double>(round.excursion_effort) >
                         dear_wall * mission_effort_ * static_cast<double>(round.runs);
    is_hopeless_ = round.hits == 0 && ((at_wall_ && is_dear) || (ladder.levels.size() >= telling_levels &&
                                                                 ladder.levels_to_go() > hopeless_levels));
    gave_up_early_ = gave_up_early_ && !is_hopeless_;
    if (poor_rounds_ >= most_poor_rounds || is_hopeless_ || ladder.levels.size() >= most_levels) {
        end_ = round.hits > 0 ? ClimbEnd::erratic : ClimbEnd::stalled;
    }
}

double Climb::extrapolation() const {
    constexpr double vanishing = 2000;
    const auto levels = static_cast<int>(std::min(strand_.ladder.levels_to_go(), vanishing));
    return at_wall_ ? 0 : std::ldexp(reach_, -levels);
}

double Climb::cost() const {
    return best_round_.runs > 0 ? static_cast<double>(best_round_.effort) / mission_effort_ /
                                      static_cast<double>(best_round_.runs)
                                : 1;
}

double Climb::price() const {
    const WeightedSum hits = sum_of(best_round_);
    return hits.value > 0 ? hits.variance / hits.value / hits.value *
                                static_cast<double>(best_round_.effort) / mission_effort_
                          : std::numeric_limits<double>::infinity();
}

}  // namespace headway
