#include "analysis/stpa/ranking.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "analysis/stpa/in_parallel.hpp"
#include "mission/service/meter.hpp"

namespace headway::stpa {
namespace {

constexpr double no_end = std::numeric_limits<double>::infinity();
/// Enough that few threads wait for the last of a batch.
constexpr std::uint64_t missions_per_batch_and_job = 100;
constexpr IntervalMethod fixed_count = IntervalMethod::clopper_pearson;

/// All that counts of one mission.
struct Played {
    PerHazard<std::uint64_t> events{};
    PromiseMask failed = 0;
    Time delay;
    bool all_arrived = true;

    [[nodiscard]] bool has(const LossTest& test) const {
        return test.loss->delay_over ? delay > *test.loss->delay_over || !all_arrived
                                     : std::ranges::any_of(test.monitors, [&](Hazard one) {
                                           return events[index_of(one)] > 0;
                                       });
    }
    [[nodiscard]] bool has_any(const std::vector<LossTest>& tests) const {
        return std::ranges::any_of(tests, [&](const LossTest& test) { return has(test); });
    }
    [[nodiscard]] bool trips(std::optional<std::size_t> monitor) const {
        return monitor && (failed & promise_bit(*monitor)) != 0;
    }
};

Played outcome_of(const Arm& arm, std::uint64_t seed, std::uint64_t run) {
    try {
        const MissionResult result = play_arm(arm, seed, run);
        const ServiceResult service = result.service.value_or(ServiceResult{});
        return {count_events(result), result.promises ? result.promises->marks.failed : 0, service.delay,
                service.not_arrived() == 0};
    } catch (const std::exception& error) {
        throw std::runtime_error("run " + std::to_string(run) + " of " + arm.file +
                                 " failed: " + error.what());
    }
}

void add(const Played& played, const Case& one, const Case::Side& side, Evidence::OfSide& counts) {
    counts.unsafe += played.trips(side.monitor) ? 1U : 0U;
    counts.losses += played.has_any(one.losses) ? 1U : 0U;
    counts.not_arrived += played.all_arrived ? 0U : 1U;
    counts.delay.add(in_minutes(played.delay));
    for (std::size_t index = 0; index < played.events.size(); ++index) {
        counts.hazards[index] += played.events[index] > 0 ? 1U : 0U;
    }
}

/// Returns the consequence that the fault added.
double add_pair(std::uint64_t run, const Played& with, const Played& without, const Case& one, bool by_delay,
                Evidence& evidence) {
    add(with, one, one.with, evidence.with);
    add(without, one, one.without, evidence.without);
    const bool delay_differs = with.delay != without.delay || with.all_arrived != without.all_arrived;
    const bool differs = delay_differs || with.events != without.events;
    evidence.changed += differs ? 1 : 0;
    evidence.changed_delay += delay_differs ? 1 : 0;
    evidence.added_delay.add(in_minutes(with.delay - without.delay));
    double severity = 0;
    for (std::size_t index = 0; index < one.losses.size(); ++index) {
        const int more = int{with.has(one.losses[index])} - int{without.has(one.losses[index])};
        PairCounts& counts = evidence.by_loss[index];
        counts = {counts.runs + 1, counts.only_a + (more < 0 ? 1 : 0), counts.only_b + (more > 0 ? 1 : 0)};
        severity += more * one.losses[index].loss->severity;
    }
    const bool brings_loss = with.has_any(one.losses) && !without.has_any(one.losses);
    const int shows = (brings_loss ? 4 : 0) + (with.trips(one.with.monitor) ? 2 : 0) + (differs ? 1 : 0);
    if (shows > evidence.witness_shows) {
        evidence.witness_shows = shows;
        evidence.witness = run;
    }
    return by_delay ? in_minutes(with.delay - without.delay) : severity;
}

/// A train that did not arrive may have any more delay.
Figure opened(Figure delay, bool with_is_open, bool without_is_open) {
    return {delay.estimate, without_is_open ? -no_end : delay.low, with_is_open ? no_end : delay.high};
}

void conclude(const Case& one, std::uint64_t runs, bool by_delay, Evidence& evidence) {
    evidence.chance = clopper_pearson(evidence.with.losses, runs);
    if (by_delay) {
        // Runs that show no delay say nothing of the size of one.
        evidence.added = opened(mean_of(evidence.added_delay, runs, fixed_count).value_or(Figure{}),
                                evidence.with.not_arrived > 0 || evidence.changed_delay == 0,
                                evidence.without.not_arrived > 0);
    }
    for (std::size_t index = 0; !by_delay && index < one.losses.size(); ++index) {
        const Figure more = paired_difference(evidence.by_loss[index], fixed_count);
        const double severity = one.losses[index].loss->severity;
        evidence.added = {evidence.added.estimate + severity * more.estimate,
                          evidence.added.low + severity * more.low,
                          evidence.added.high + severity * more.high};
    }
    const double probability = one.written->probability.value_or(0);
    evidence.risk = {probability * evidence.added.estimate, probability * evidence.added.low,
                     probability * evidence.added.high};
}

void conclude(const Experiment& experiment, const Moments& totals, Ranking& ranking) {
    const bool by_delay = experiment.analysis->ranks_by_delay();
    bool with_is_open = !by_delay;
    bool without_is_open = !by_delay;
    for (std::size_t index = 0; index < ranking.cases.size(); ++index) {
        conclude(experiment.cases[index], ranking.runs, by_delay, ranking.cases[index]);
        with_is_open = with_is_open || ranking.cases[index].with.not_arrived > 0;
        without_is_open = without_is_open || ranking.cases[index].without.not_arrived > 0;
    }
    with_is_open = with_is_open || totals.squares.value() <= 0;
    ranking.total =
        opened(mean_of(totals, ranking.runs, fixed_count).value_or(Figure{}), with_is_open, without_is_open);
    for (Evidence& one : ranking.cases) {
        one.rank =
            1 + static_cast<std::size_t>(std::ranges::count_if(ranking.cases, [&](const Evidence& other) {
                return other.risk.estimate > one.risk.estimate;
            }));
    }
}

}  // namespace

MissionResult play_arm(const Arm& arm, std::uint64_t seed, std::uint64_t run, Observer* observer) {
    // With margins of zero, it looks for none.
    Mission mission(arm.plan, seed, run, Margins{});
    mission.run(fastest_engine(*arm.plan), observer);
    MissionResult result = mission.result();
    if (arm.meter != nullptr) {
        result.service = arm.meter->measure(result, seed, run);
    }
    return result;
}

Ranking rank(const Experiment& experiment, const Effort& effort) {
    Ranking ranking{effort.runs};
    for (const Case& one : experiment.cases) {
        ranking.cases.push_back({.by_loss = std::vector<PairCounts>(one.losses.size())});
    }
    const std::size_t arms = experiment.arms.size();
    const std::uint64_t batch = 1 + missions_per_batch_and_job * effort.jobs / std::max<std::size_t>(arms, 1);
    const bool by_delay = experiment.analysis->ranks_by_delay();
    Moments totals;
    for (std::uint64_t first = 0; first < effort.runs && arms > 0; first += batch) {
        const std::uint64_t count = std::min(batch, effort.runs - first);
        std::vector<Played> played(count * arms);
        in_parallel(played.size(), effort.jobs, [&](std::size_t place) {
            played[place] = outcome_of(experiment.arms[place % arms], effort.seed, first + place / arms);
        });
        for (std::uint64_t step = 0; step < count; ++step) {
            double total = 0;
            for (std::size_t index = 0; index < experiment.cases.size(); ++index) {
                const Case& one = experiment.cases[index];
                total += one.written->probability.value_or(0) *
                         add_pair(first + step, played[step * arms + one.with.arm],
                                  played[step * arms + one.without.arm], one, by_delay, ranking.cases[index]);
            }
            totals.add(total);
            if (ranking.total_by_run.size() < Ranking::totals_kept) {
                ranking.total_by_run.push_back(total);
            }
        }
        effort.on_progress(first + count);
    }
    conclude(experiment, totals, ranking);
    return ranking;
}

}  // namespace headway::stpa
