#pragma once

#include <cstdint>
#include <optional>

#include "analysis/questions/stopping.hpp"

namespace headway {

/// What a question will cost, if the runs go on as those of a pilot did.
struct Forecast {
    /// No forecast looks further.
    static constexpr double furthest = 1e18;

    std::uint64_t pilot_runs = 0;
    Seconds per_run;  ///< On one thread.
    double runs = 0;  ///< At most `furthest`.
    /// A hazard of the question had no hit. For a precision, `runs` is then the least that it may take; for a
    /// target, what a "yes" takes.
    bool lacks_hits = false;
    /// Runs that fail or are cut off will leave the question open.
    bool is_blocked = false;
};

/// From the evidence of a pilot.
Forecast forecast_from(const Question& question, const std::vector<Evidence>& pilot);

/// Plays the first runs of a `missions_task` on this thread, for about `span` or until they settle the
/// question. The clock decides how many, so no result may depend on them.
Forecast forecast_by_pilot(const Question& question, const Task& task, Seconds span);

}  // namespace headway
