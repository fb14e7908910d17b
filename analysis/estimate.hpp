#pragma once

#include <cstdint>
#include <optional>

#include "analysis/batch.hpp"
#include "analysis/interval.hpp"

namespace headway {

enum class IntervalMethod : std::uint8_t { clopper_pearson, confidence_sequence };

/// The chance that a mission has at least one event of some kind.
struct Risk {
    RunSet hits;
    double estimate = 0;
    /// `low` takes each failed run for a miss, and `high` takes it for a hit.
    Interval interval;
    /// `high`, had every run that was cut off gone on to a hit.
    double high_with_cut_off = 1;
    /// Over the runs that did not fail. The mean needs one of them, and its standard error two.
    std::optional<double> events_per_run;
    std::optional<double> events_per_run_error;
};

struct Estimate {
    Batch batch;
    IntervalMethod interval_method = IntervalMethod::clopper_pearson;
    PerHazard<Risk> hazards;
    Risk any_safety_hazard;
};

/// Plain Monte Carlo. Where the clock or the watcher may have chosen the run count, the intervals are those
/// of the confidence sequence: how long a mission takes depends on what happens in it.
Estimate estimate_hazards(const PlayRun& play, const BatchOptions& options, const Watcher& watcher = {});

}  // namespace headway
