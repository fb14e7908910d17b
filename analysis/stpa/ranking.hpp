#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "analysis/questions/moments.hpp"
#include "analysis/stpa/experiment.hpp"
#include "analysis/sweep/comparison.hpp"

namespace headway::stpa {

/// What the runs of one loss scenario showed.
struct Evidence {
    /// Counts of runs, and the delays in minutes.
    struct OfSide {
        std::uint64_t unsafe = 0;
        std::uint64_t losses = 0;
        std::uint64_t not_arrived = 0;
        PerHazard<std::uint64_t> hazards{};
        ExactSum delay;
    };

    OfSide with;
    OfSide without;
    std::uint64_t changed = 0;
    std::uint64_t changed_delay = 0;
    Moments added_delay;
    std::vector<PairCounts> by_loss;  ///< A is without the fault.
    std::optional<std::uint64_t> witness;
    int witness_shows = 0;

    // From all the runs.
    Interval chance;  ///< Of a loss, given the fault.
    Figure added;     ///< An end is infinite where the runs set none.
    Figure risk;
    std::size_t rank = 0;  ///< From 1; equal risks share one.
};

struct Ranking {
    static constexpr std::size_t totals_kept = 1000;

    std::uint64_t runs = 0;
    std::vector<Evidence> cases;  ///< As in the experiment.
    Figure total;
    std::vector<double> total_by_run;
};

struct Effort {
    std::uint64_t runs = 0;  ///< At least two.
    std::uint64_t seed = 1;
    unsigned jobs = 1;  ///< They change no figure.
    std::function<void(std::uint64_t runs_done)> on_progress;
};

Ranking rank(const Experiment& experiment, const Effort& effort);

/// One mission of an arm, with its service if that is measured.
MissionResult play_arm(const Arm& arm, std::uint64_t seed, std::uint64_t run, Observer* observer = nullptr);

}  // namespace headway::stpa
