#include "analysis/estimate.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "analysis/questions/exposure.hpp"

namespace headway {
namespace {

double inverse(double value) {
    return value > 0 ? 1 / value : std::numeric_limits<double>::infinity();
}

double mean_or(double sum, std::uint64_t count, double otherwise) {
    return count == 0 ? otherwise : std::max(sum, 0.0) / static_cast<double>(count);
}

void add_counts(Risk& risk, const Occurrences& seen, const Tally& tally, IntervalMethod method) {
    const std::uint64_t known = tally.runs - tally.failed.count;
    const auto runs = static_cast<double>(known);
    const auto events = static_cast<double>(seen.events);
    const auto squares = static_cast<double>(seen.events_squared);
    if (known >= 1) {
        const double mean = events / runs;
        risk.events_per_run = mean;
        if (known >= 2) {
            risk.events_per_run_error = std::sqrt(std::max(squares / runs - mean * mean, 0.0) / (runs - 1));
        }
    }
    const Moments exposure = tally.exposure + tally.cut_off_exposure;
    const double hours = exposure.sum.value() / one_hour.si;
    const double hit_hours = seen.hit_exposure.value() / one_hour.si;
    const double usual = mean_or(hours, known, 0);
    const RatioSums sums{.runs = known,
                         .hits = seen.hits.count,
                         .counts = events,
                         .count_squares = squares,
                         .amounts = hours,
                         .amount_squares = exposure.squares.value() / (one_hour.si * one_hour.si),
                         .products = seen.events_by_exposure.value() / one_hour.si,
                         .amount_of_hit = mean_or(hit_hours, seen.hits.count, usual),
                         .amount_of_miss = mean_or(hours - hit_hours, known - seen.hits.count, usual)};
    risk.per_train_hour = ratio_of(sums, risk.interval, method);
    if (risk.per_train_hour && events > 0) {
        // A few hits with one event each do not show that events come singly.
        risk.per_train_hour->high *= (events + 1) / events;
    }
}

void add_times(Risk& risk, const Occurrences& seen, const Tally& tally, IntervalMethod method) {
    const std::uint64_t known = tally.runs - tally.failed.count;
    const double longest = tally.longest_duration.seconds().si;
    if (known == 0 || longest <= 0) {
        return;
    }
    const Moments times = tally.duration + seen.duration_to_first;
    const double sum = times.sum.value();
    const auto failed = static_cast<double>(tally.failed.count);
    risk.hazard_free_time = {std::min(sum / static_cast<double>(known), longest),
                             longest * bounded_mean(sum / longest, tally.runs, method).low,
                             longest * bounded_mean(sum / longest + failed, tally.runs, method).high};
    const auto hits = static_cast<double>(seen.hits.count);
    const double hit_times = seen.first_times.value();
    const RatioSums sums{.runs = known,
                         .hits = seen.hits.count,
                         .counts = hits,
                         .count_squares = hits,
                         .amounts = sum,
                         .amount_squares = times.squares.value(),
                         .products = hit_times,
                         .amount_of_hit = mean_or(hit_times, seen.hits.count, 0),
                         .amount_of_miss = mean_or(sum - hit_times, known - seen.hits.count, longest)};
    if (const std::optional<Figure> rate = ratio_of(sums, risk.interval, method)) {
        risk.mean_time_to_first = {inverse(rate->estimate), inverse(rate->high), inverse(rate->low)};
    }
}

Risk risk_of(const Occurrences& seen, const Tally& tally, IntervalMethod method,
             std::optional<double> focus) {
    const auto interval = [&](std::uint64_t hits) {
        return method == IntervalMethod::clopper_pearson
                   ? clopper_pearson(hits, tally.runs)
                   : tuned_sequence(hits, tally.runs, 1 - confidence, focus);
    };
    const std::uint64_t hits = seen.hits.count;
    const std::uint64_t possible_hits = hits + tally.failed.count;

    Risk risk;
    risk.hits = seen.hits;
    risk.estimate = hits == 0 ? 0 : static_cast<double>(hits) / static_cast<double>(tally.runs);
    risk.interval = {interval(hits).low, interval(possible_hits).high};
    risk.high_with_cut_off = interval(possible_hits + tally.cut_off.count - seen.hits_cut_off).high;
    add_counts(risk, seen, tally, method);
    add_times(risk, seen, tally, method);
    return risk;
}

Traffic traffic_of(const TrafficTally& seen, const SpreadReader& reader, IntervalMethod method) {
    const std::uint64_t known = seen.least_headway.count();
    Traffic traffic{.least_headway = reader.read(seen.least_headway),
                    .mean_headway = reader.read(seen.mean_headway),
                    .trains_per_hour = mean_of(seen.trains_per_hour, known, method),
                    .mean_running_time = mean_of(seen.mean_running_time, seen.runs_with_arrival, method)};
    std::uint64_t arrivals = 0;
    for (const Sketch& times : seen.running_times) {
        traffic.running_times.push_back(reader.read(times));
        arrivals += known - times.infinite();
    }
    traffic.arrivals_per_run = known == 0 ? 0 : static_cast<double>(arrivals) / static_cast<double>(known);
    for (std::optional<Figure>* mean : {&traffic.trains_per_hour, &traffic.mean_running_time}) {
        if (*mean) {
            (*mean)->low = std::max((*mean)->low, 0.0);
        }
    }
    return traffic;
}

}  // namespace

Estimate estimate_of(const Worked& worked, bool may_stop_early, std::optional<double> focus) {
    Estimate result{.tally = worked.as<Tally>(), .end = worked.end};
    if (may_stop_early || worked.end != StageEnd::completed) {
        result.interval_method = IntervalMethod::confidence_sequence;
    }
    const Tally& tally = result.tally;
    const IntervalMethod method = result.interval_method;
    for (const Occurrences& seen : tally.hazards) {
        result.hazards.push_back(risk_of(seen, tally, method, focus));
    }
    result.any_safety_hazard = risk_of(tally.any_safety_hazard, tally, method, focus);
    if (tally.service) {
        result.service = service_of(*tally.service, tally.runs, tally.failed.count, method);
    }
    if (tally.margins.empty() && !tally.traffic) {
        return result;
    }
    const SpreadReader reader(tally.runs, tally.failed.count, method);
    for (const Sketch& margins : tally.margins) {
        result.least_margins.push_back(reader.read(margins));
    }
    if (tally.traffic) {
        result.traffic = traffic_of(*tally.traffic, reader, method);
    }
    return result;
}

}  // namespace headway
