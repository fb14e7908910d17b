#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/interval.hpp"
#include "analysis/tally.hpp"
#include "analysis/work/crew.hpp"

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
    Tally tally;
    StageEnd end = StageEnd::completed;
    IntervalMethod interval_method = IntervalMethod::clopper_pearson;
    std::vector<Risk> hazards;  ///< By `index_of`.
    Risk any_safety_hazard;
};

/// Plain Monte Carlo, from the work on a `missions_task`. `may_stop_early` says that the stage had a budget
/// or a stopping rule. Then, and after an interruption, the intervals are those of the confidence sequence:
/// even how long a mission takes depends on what happens in it.
Estimate estimate_of(const Worked& worked, bool may_stop_early);

}  // namespace headway
