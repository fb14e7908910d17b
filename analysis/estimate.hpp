#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/interval.hpp"
#include "analysis/questions/quantiles.hpp"
#include "analysis/tally.hpp"
#include "analysis/work/crew.hpp"

namespace headway {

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
    /// Events over exposure. It needs two runs, and some exposure.
    std::optional<Figure> per_train_hour;
    /// The restricted mean, in seconds: how long a mission lasts until its first event or its end.
    std::optional<Figure> hazard_free_time;
    /// In seconds, with missions played one after another. With no hit, only `low` is finite.
    std::optional<Figure> mean_time_to_first;
};

/// Times are in seconds.
struct Traffic {
    Spread least_headway;
    Spread mean_headway;
    std::vector<Spread> running_times;  ///< Of each train.
    /// Means over runs, of what `RunTraffic` gives. The running time leaves out trains that did not arrive.
    std::optional<Figure> trains_per_hour;
    std::optional<Figure> mean_running_time;
    double arrivals_per_run = 0;
};

struct Estimate {
    Tally tally;
    StageEnd end = StageEnd::completed;
    IntervalMethod interval_method = IntervalMethod::clopper_pearson;
    std::vector<Risk> hazards;  ///< By `index_of`.
    Risk any_safety_hazard;
    /// Where the task's options asked for them.
    std::vector<Spread> least_margins;
    std::optional<Traffic> traffic;
    std::optional<ServiceEstimate> service;  ///< Where the scenario asks for it.
};

/// Plain Monte Carlo, from the work on a `missions_task`. `may_stop_early` says that the stage had a budget
/// or a stopping rule. Then, and after an interruption, the intervals are those of the confidence sequence:
/// even how long a mission takes depends on what happens in it. `focus` is that of the question, if any.
Estimate estimate_of(const Worked& worked, bool may_stop_early, std::optional<double> focus = {});

}  // namespace headway
