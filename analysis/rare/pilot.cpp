#include "analysis/rare/pilot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <tuple>
#include <utility>

#include "analysis/rare/scores.hpp"
#include "analysis/rare/screening.hpp"
#include "analysis/rare/weighted.hpp"

namespace headway {
namespace {

// Run numbers stay below 2^53, which JSON readers keep whole.
constexpr std::uint64_t first_pilot_run = std::uint64_t{1} << 51U;
constexpr std::uint64_t runs_per_stage = std::uint64_t{1} << 20U;
constexpr std::uint64_t screening_runs = 192;

/// A score with a lower `Climb::price` is taken without trying the others.
constexpr double fair_price = 2500;
// In missions: for a strand beside one that has arrived, and for any other.
constexpr double long_round = 8000;
constexpr double longest_round = 32000;
/// Of what the other strands have found.
constexpr double negligible_share = 1e-3;

constexpr double turns_in_all = 128;
// Of the effort. The unbiased strand alone can come upon what the pilot has not thought of.
constexpr double least_share_unbiased = 0.25;
constexpr double least_share_biased = 0.04;

bool has_arrived(const Climb& climb) {
    return climb.end() == ClimbEnd::arrived;
}

/// An estimate that is surely higher is the better one: a score that misses a cause looks precise, and is
/// low.
bool is_better(const Climb& one, const Climb& other) {
    const WeightedSum mine = sum_of(one.best_round());
    const WeightedSum theirs = sum_of(other.best_round());
    if (has_arrived(one) && has_arrived(other)) {
        if (mine.interval().low > theirs.interval().high || theirs.interval().low > mine.interval().high) {
            return mine.value > theirs.value;
        }
        return one.price() < other.price();
    }
    return std::tuple(has_arrived(one), mine.value, one.extrapolation()) >
           std::tuple(has_arrived(other), theirs.value, other.extrapolation());
}

double found_by(const std::vector<Climb>& climbs) {
    double found = 0;
    for (const Climb& climb : climbs) {
        found += has_arrived(climb) ? sum_of(climb.best_round()).value : 0;
    }
    return found;
}

bool is_small(const Climb& climb, double found) {
    return sum_of(climb.best_round()).value + climb.extrapolation() < found / 10;
}

bool is_worth_trying(const Score& score, const Climb& best, double found) {
    if (score.outlook == Outlook::to_early_release && see_other_causes(score, best.strand().score)) {
        return true;
    }
    const bool is_good = has_arrived(best) && !best.gave_up_early() && best.price() <= fair_price;
    const bool is_out_of_question =
        std::isinf(best.nearest()) && best.strand().score.outlook == score.outlook;
    return !is_good && !is_out_of_question && best.end() != ClimbEnd::negligible && !is_small(best, found);
}

/// Runs go to the strands by their spread over the root of their cost (Neyman), with a floor for each.
std::vector<std::size_t> turns_of(const std::vector<Climb>& climbs) {
    if (climbs.size() == 1) {
        return {0};
    }
    std::vector<double> shares;
    for (const Climb& climb : climbs) {
        const StrandTally& round = climb.best_round();
        shares.push_back(std::sqrt(round.mean(round.hit_weight_squared) * climb.cost()));
    }
    const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
    for (std::size_t index = 0; index < climbs.size(); ++index) {
        shares[index] = std::max(sum > 0 ? shares[index] / sum : 0,
                                 index == 0 ? least_share_unbiased : least_share_biased) /
                        climbs[index].cost();
    }
    const double runs = std::accumulate(shares.begin(), shares.end(), 0.0);
    // Interleaved, and each strand early, so that any number of units has its share of each.
    std::vector<std::pair<double, std::size_t>> places;
    for (std::size_t index = 0; index < climbs.size(); ++index) {
        const long count = std::max(1L, std::lround(turns_in_all * shares[index] / runs));
        for (long turn = 0; turn < count; ++turn) {
            places.emplace_back(static_cast<double>(turn) / static_cast<double>(count), index);
        }
    }
    std::ranges::sort(places);
    std::vector<std::size_t> turns(places.size());
    std::ranges::transform(places, turns.begin(), [](const auto& place) { return place.second; });
    return turns;
}

class Pilot {
public:
    Pilot(Crew& crew, const PilotOrder& order) : crew_(crew), order_(order) {
        found_.design = {.seed = order.seed,
                         .mission_span = Seconds{std::max(static_cast<double>(order.census.milliseconds) /
                                                              static_cast<double>(order.census.runs) / 1000,
                                                          1e-3)}};
        mission_effort_ = effort_of_mission(*order.plan, found_.design.mission_span);
    }

    PilotFindings fly() && {
        const std::span<const Score> scores = order_.scores;
        found_.climbs = best_climbs({std::nullopt}, scores.first(1), {});
        // Then a fault is the likelier cause, and is looked for first.
        const bool is_hopeless = found_.climbs.front().is_hopeless();
        if (!is_hopeless) {
            found_.climbs = best_climbs({std::nullopt}, scores.subspan(1), found_.climbs);
        }
        if (!found_.interrupted) {
            found_.design.biases = screen(found_.climbs.front());
        }
        if (!found_.design.biases.empty()) {
            add_biased_strands();
        } else if (is_hopeless) {
            found_.climbs = best_climbs({std::nullopt}, scores.subspan(1), found_.climbs);
        }
        try_harder();
        for (const Climb& climb : found_.climbs) {
            found_.design.strands.push_back(climb.best_strand());
        }
        found_.design.turns = turns_of(found_.climbs);
        return std::move(found_);
    }

private:
    [[nodiscard]] bool is_late() const { return order_.deadline && crew_.elapsed() > *order_.deadline; }

    Stage stage_of(const Strand& strand, std::vector<Bias> biases, const std::string& job) {
        RareDesign design = found_.design;
        design.first_run = first_pilot_run + stages_++ * runs_per_stage;
        design.biases = std::move(biases);
        design.strands = {strand};
        design.keeps_excursions = true;
        return {.task = families_task(order_.plan, std::move(design)),
                .units = runs_per_stage,
                .is_pilot = true,
                .label = fmt::format("{}: {}", order_.hazard_name, job)};
    }

    std::vector<StrandTally> work(const std::vector<Stage>& stages) {
        std::vector<StrandTally> tallies;
        for (const Worked& worked : crew_.work(stages)) {
            found_.interrupted = found_.interrupted || worked.end == StageEnd::interrupted;
            tallies.push_back(worked.as<RareTally>().strands.front());
            found_.effort += static_cast<double>(tallies.back().effort) / mission_effort_;
        }
        return tallies;
    }

    void play_round(const std::vector<Climb*>& climbs) {
        std::vector<Stage> stages;
        for (const Climb* climb : climbs) {
            const std::size_t levels = climb->strand().ladder.levels.size();
            stages.push_back(
                stage_of(climb->strand(), found_.design.biases, fmt::format("pilot at level {}", levels)));
            stages.back().enough = [this, climb](const Yield& yield, std::uint64_t /*units*/) {
                return climb->has_enough(dynamic_cast<const RareTally&>(yield).strands.front()) || is_late();
            };
        }
        std::vector<StrandTally> rounds = work(stages);
        for (std::size_t index = 0; index < climbs.size(); ++index) {
            Climb& climb = *climbs[index];
            if (climb.has_enough(rounds[index])) {
                climb.learn(std::move(rounds[index]));
            } else {
                climb.stop(ClimbEnd::out_of_time);
                was_cut_short_ = true;
            }
        }
    }

    /// Side by side, so that what one finds can end the others.
    void climb_together(std::vector<Climb>& climbs, double found_before) {
        while (true) {
            const double found = found_before + found_by(climbs);
            std::vector<Climb*> climbing;
            for (Climb& climb : climbs) {
                if (climb.end() != ClimbEnd::climbing) {
                    continue;
                }
                if (climb.reach() + sum_of(climb.best_round()).value < negligible_share * found) {
                    climb.stop(ClimbEnd::negligible);
                } else if (found_.interrupted || was_cut_short_) {
                    climb.stop(ClimbEnd::out_of_time);
                } else {
                    climbing.push_back(&climb);
                }
            }
            if (climbing.empty()) {
                return;
            }
            play_round(climbing);
        }
    }

    /// For each bias, or none: the best of the scores, which are tried until one does well.
    std::vector<Climb> best_climbs(const std::vector<std::optional<std::size_t>>& biases,
                                   std::span<const Score> scores, std::vector<Climb> best) {
        for (const Score& score : scores) {
            std::vector<Climb> climbs;
            std::vector<std::size_t> places;
            const double found = found_by(best);
            for (std::size_t place = 0; place < biases.size(); ++place) {
                if (best.empty() || is_worth_trying(score, best[place], found)) {
                    climbs.emplace_back(Strand{.score = score, .bias = biases[place]}, mission_effort_);
                    places.push_back(place);
                }
            }
            climb_together(climbs, found);
            for (std::size_t index = 0; index < climbs.size(); ++index) {
                if (found_.design.biases.empty() && has_arrived(climbs[index])) {
                    found_.rivals.push_back(climbs[index]);
                }
                if (places[index] == best.size()) {
                    best.push_back(climbs[index]);
                } else if (climbs[index].end() != ClimbEnd::out_of_time &&
                           is_better(climbs[index], best[places[index]])) {
                    best[places[index]] = climbs[index];
                }
            }
        }
        return best;
    }

    std::vector<Bias> screen(const Climb& unbiased) {
        const std::vector<Bias> biases = biases_of(order_.census, unbiased);
        std::vector<Stage> stages;
        for (const Bias& bias : biases) {
            stages.push_back(
                stage_of({.score = unbiased.strand().score, .bias = 0}, {bias}, "trying faults"));
            stages.back().units = screening_runs;
            stages.back().enough = [this](const Yield& /*yield*/, std::uint64_t /*units*/) {
                return is_late();
            };
        }
        const std::vector<StrandTally> trials = stages.empty() ? std::vector<StrandTally>{} : work(stages);
        found_.kinds_screened =
            static_cast<std::size_t>(std::ranges::count(trials, screening_runs, &StrandTally::runs));
        found_.has_untried_faults = found_.kinds_screened < biases.size();
        Screening screening = screening_of(biases, trials, unbiased);
        found_.neglected = screening.neglected;
        return std::move(screening.pressing);
    }

    void add_biased_strands() {
        const Climb unbiased = found_.climbs.front();
        std::vector<Score> scores = order_.scores;
        const auto best = std::ranges::find(scores, unbiased.strand().score);
        std::rotate(scores.begin(), best, best + 1);
        // The faults leave the unbiased strand, so its ladder may now end elsewhere.
        const bool stays = unbiased.is_at_wall() && unbiased.best_round().hits == 0;
        std::vector<std::optional<std::size_t>> biases(stays ? 0 : 1);
        for (std::size_t index = 0; index < found_.design.biases.size(); ++index) {
            biases.emplace_back(index);
        }
        found_.climbs = best_climbs(biases, scores, {});
        if (stays) {
            found_.climbs.insert(found_.climbs.begin(), unbiased);
        }
    }

    /// Long rounds are dear, so they are for the best scores alone, and for strands that may matter.
    void try_harder() {
        const double found = found_by(found_.climbs);
        for (Climb& climb : found_.climbs) {
            if (climb.gave_up_early() && !is_small(climb, found)) {
                climb.be_patient(found > 0 && !has_arrived(climb) ? long_round : longest_round);
            }
        }
        climb_together(found_.climbs, 0);
    }

    Crew& crew_;
    const PilotOrder& order_;
    PilotFindings found_;
    double mission_effort_;
    std::uint64_t stages_ = 0;
    /// Only stopping rules read the clock, so that a resumed pilot takes the same steps.
    bool was_cut_short_ = false;
};

}  // namespace

bool PilotFindings::came_into_question() const {
    const auto had_a_score = [](const Climb& climb) {
        return std::isfinite(climb.nearest()) || climb.end() == ClimbEnd::out_of_time;
    };
    return met_hazard() || std::ranges::any_of(climbs, had_a_score);
}

bool PilotFindings::met_hazard() const {
    return std::ranges::any_of(climbs, [](const Climb& climb) { return climb.best_round().hits > 0; });
}

PilotFindings fly_pilot(Crew& crew, const PilotOrder& order) {
    return Pilot(crew, order).fly();
}

}  // namespace headway
