#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analysis/questions/availability.hpp"
#include "analysis/questions/dependability.hpp"
#include "analysis/questions/service.hpp"
#include "analysis/questions/traffic.hpp"
#include "analysis/work/task.hpp"
#include "mission/result.hpp"

namespace headway {

/// The run that came closest to a hazard, or went furthest into it. Of equal ones, the lowest number.
struct Closest {
    double margin = std::numeric_limits<double>::infinity();
    std::uint64_t run = std::numeric_limits<std::uint64_t>::max();

    void merge(const Closest& other);
    friend bool operator==(const Closest&, const Closest&) = default;
};

/// The events of one hazard, or of a class of hazards, in one run.
struct RunEvents {
    std::uint64_t count = 0;
    Time first = Time::never();
};

/// The events of one hazard, or of a class of hazards.
struct Occurrences {
    RunSet hits;  ///< The runs with at least one event.
    std::uint64_t hits_cut_off = 0;
    std::uint64_t events = 0;
    std::uint64_t events_squared = 0;  ///< The sum of the square of each run's count.
    ExactSum events_by_exposure;       ///< The sum of each run's count times its exposure.
    ExactSum hit_exposure;             ///< The sum of the exposures of the hits.
    ExactSum first_times;              ///< The sum of the times of each hit's first event.
    /// Added to the tally's `duration` and `exposure`, these end each run at its first event.
    Moments duration_to_first;
    Moments exposure_to_first;

    void add(std::uint64_t run, const RunEvents& found, const MissionResult& result);
    void merge(const Occurrences& other);
    friend bool operator==(const Occurrences&, const Occurrences&) = default;
};

/// Plays the run with the given number. Runs with lower numbers have had the margins `known`, so it need find
/// only those below.
using PlayRun = std::function<MissionResult(std::uint64_t run, const Margins& known)>;

/// What a set of runs showed, in bounded memory. It keeps only exact sums, extremes and single runs, so the
/// order in which runs are added and tallies are merged changes no bit of it. Times are in seconds.
struct Tally final : Yield {
    static constexpr std::uint64_t sampled_runs = 200;

    /// Of no runs. `kinds` are those of `hazards_of`.
    explicit Tally(const std::vector<HazardInfo>& kinds, std::uint64_t first_run = 0);

    std::uint64_t runs = 0;  ///< Those that failed or were cut off included.
    RunSet failed;           ///< The simulator threw: nothing is known of these.
    std::string first_failure;
    RunSet cut_off;   ///< Ended by `MissionEnd::standstill`. They count with what happened until then.
    RunSet stranded;  ///< Ended by the horizon, with a train that was stranded.
    /// A shared cell dropped messages.
    RunSet overloaded;
    std::vector<Occurrences> hazards;  ///< By `index_of`, as are `closest` and each run's margins.
    Occurrences any_safety_hazard;
    std::vector<Closest> closest;
    /// The least margins of the first runs, by their numbers. Those that failed are missing.
    std::map<std::uint64_t, std::vector<double>> margin_sample;
    /// The time in which trains moved. One `Time` would overflow within a day on a large machine.
    std::uint64_t moving_seconds = 0;
    std::uint64_t moving_microseconds = 0;  ///< Below a second.
    Moments duration;
    Time longest_duration;
    /// By `exposure_of`: of the runs that were not cut off, and of those that were.
    Moments exposure;
    Moments cut_off_exposure;
    /// The least margins of all runs, by `index_of`. If it is left empty, the runs are spared finding them.
    std::vector<Sketch> margins;
    std::optional<TrafficTally> traffic;   ///< Whoever plays the runs fills it.
    std::optional<ServiceTally> service;   ///< With one, each result must have its `service`.
    std::vector<DowntimeTally> downtimes;  ///< Of any fault, then of each. Empty if there is none.
    PromiseTally promises;

    /// Plays a run whose number is above all here, and adds it or its failure.
    void play(std::uint64_t run, const PlayRun& play_run);
    /// A result that cannot be trusted (unfinished, or with a margin that is no number) counts as a failure.
    void add(std::uint64_t run, const MissionResult& result);
    void add_failure(std::uint64_t run, const std::string& cause);

    void merge(const Yield& yield) override;
    [[nodiscard]] Json save() const override;
    void load(const Json& saved) override;

    [[nodiscard]] Seconds train_seconds() const;
    /// The exposure of a run that did not fail, on average; zero if there is none.
    [[nodiscard]] Seconds mean_exposure() const;

private:
    [[nodiscard]] bool is_sampled(std::uint64_t run) const { return run - first_run_ < sampled_runs; }
    /// For this tally, the run need not look for margins that are not below these.
    [[nodiscard]] Margins known_for(std::uint64_t run) const;

    void add_events(std::uint64_t run, const MissionResult& result);

    PerHazard<bool> is_safety_{};
    std::uint64_t first_run_;
};

/// The number of events of each hazard in one mission.
PerHazard<std::uint64_t> count_events(const MissionResult& result);

}  // namespace headway
