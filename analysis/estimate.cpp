#include "analysis/estimate.hpp"

#include <algorithm>
#include <cmath>

namespace headway {
namespace {

Risk risk_of(const Occurrences& seen, const Tally& tally, IntervalMethod method) {
    const auto interval = method == IntervalMethod::clopper_pearson ? clopper_pearson : confidence_sequence;
    const std::uint64_t hits = seen.hits.count;
    const std::uint64_t possible_hits = hits + tally.failed.count;

    Risk risk;
    risk.hits = seen.hits;
    risk.estimate = hits == 0 ? 0 : static_cast<double>(hits) / static_cast<double>(tally.runs);
    risk.interval = {interval(hits, tally.runs).low, interval(possible_hits, tally.runs).high};
    risk.high_with_cut_off =
        interval(possible_hits + tally.cut_off.count - seen.hits_cut_off, tally.runs).high;

    const auto known = static_cast<double>(tally.runs - tally.failed.count);
    if (known >= 1) {
        const double mean = static_cast<double>(seen.events) / known;
        risk.events_per_run = mean;
        if (known >= 2) {
            const double spread = static_cast<double>(seen.events_squared) / known - mean * mean;
            risk.events_per_run_error = std::sqrt(std::max(spread, 0.0) / (known - 1));
        }
    }
    return risk;
}

}  // namespace

Estimate estimate_of(const Worked& worked, bool may_stop_early) {
    Estimate result{.tally = worked.as<Tally>(), .end = worked.end};
    if (may_stop_early || worked.end != StageEnd::completed) {
        result.interval_method = IntervalMethod::confidence_sequence;
    }
    const Tally& tally = result.tally;
    for (const Occurrences& seen : tally.hazards) {
        result.hazards.push_back(risk_of(seen, tally, result.interval_method));
    }
    result.any_safety_hazard = risk_of(tally.any_safety_hazard, tally, result.interval_method);
    return result;
}

}  // namespace headway
