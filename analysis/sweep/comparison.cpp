#include "analysis/sweep/comparison.hpp"

#include <algorithm>
#include <limits>

namespace headway {
namespace {

// The difference is q (2 t - 1), where q is the chance that the designs differ in a run, and t the chance
// that B then has the hit. Both counts are binomial, the second given the first, so each has an exact
// interval. They share the error rate, and the difference is extreme at their corners.
Interval difference_interval(std::uint64_t runs, std::uint64_t only_a, std::uint64_t only_b,
                             IntervalMethod method) {
    constexpr double miss = (1 - confidence) / 2;
    const auto interval = [&](std::uint64_t hits, std::uint64_t trials) {
        return method == IntervalMethod::clopper_pearson ? clopper_pearson(hits, trials, miss)
                                                         : tuned_sequence(hits, trials, miss, std::nullopt);
    };
    const Interval differ = interval(only_a + only_b, runs);
    const Interval in_b = interval(only_b, only_a + only_b);
    const double low = 2 * in_b.low - 1;
    const double high = 2 * in_b.high - 1;
    return {std::min(differ.low * low, differ.high * low), std::max(differ.low * high, differ.high * high)};
}

std::optional<MeanDifference> mean_difference(const PairedValues& values, IntervalMethod method) {
    const std::optional<Figure> difference = mean_of(values.difference, values.runs, method);
    if (!difference) {
        return std::nullopt;
    }
    ExactSum sum_of_b = values.a;
    sum_of_b.merge(values.difference.sum);
    const auto runs = static_cast<double>(values.runs);
    return MeanDifference{values.runs, values.a.value() / runs, sum_of_b.value() / runs, *difference};
}

std::optional<MeanDifference> delay_difference(const PairedValues& values,
                                               const std::vector<SweepPoint>& points, IntervalMethod method) {
    constexpr double no_end = std::numeric_limits<double>::infinity();
    const auto is_open = [](const SweepPoint& point) {
        return point.plain.service && point.plain.service->all.is_lower_bound;
    };
    std::optional<MeanDifference> mean = mean_difference(values, method);
    if (mean && is_open(points.front())) {
        mean->difference.low = -no_end;
    }
    if (mean && is_open(points.back())) {
        mean->difference.high = no_end;
    }
    return mean;
}

}  // namespace

Figure paired_difference(const PairCounts& counts, IntervalMethod method) {
    const auto& [runs, only_a, only_b, failed] = counts;
    const double surplus = static_cast<double>(only_b) - static_cast<double>(only_a);
    return {runs == 0 ? 0 : surplus / static_cast<double>(runs),
            difference_interval(runs, only_a + failed, only_b, method).low,
            difference_interval(runs, only_a, only_b + failed, method).high};
}

PairedComparison compare(Crew& crew, const Design& a, const Design& b, const Sampling& sampling) {
    const Worked worked = crew.work_on(
        {.task = pairs_task({a.plan, b.plan}, sampling.seed), .units = sampling.runs, .unit_name = "pair"});
    const auto& tally = worked.as<PairTally>();
    PairedComparison comparison;
    for (const Tally& side : tally.sides) {
        comparison.points.push_back(
            plain_point({std::make_unique<Tally>(side), worked.units, worked.end}, sampling));
    }
    const IntervalMethod method = comparison.points.front().plain.interval_method;
    const auto difference_of = [&](const Discord& discord) {
        const PairCounts counts{tally.sides[0].runs, discord.only_a.count, discord.only_b.count,
                                tally.failed};
        return RiskDifference{discord, paired_difference(counts, method)};
    };
    comparison.any_safety_hazard = difference_of(tally.discords.back());
    for (const HazardInfo& kind : sampling.hazards) {
        comparison.hazards.push_back(difference_of(tally.discords.at(index_of(kind.hazard))));
    }
    if (tally.trains_per_hour.a.value() > 0 || tally.trains_per_hour.difference.sum.value() > 0) {
        comparison.trains_per_hour = mean_difference(tally.trains_per_hour, method);
    }
    comparison.mean_headway = mean_difference(tally.mean_headway, method);
    comparison.running_time = mean_difference(tally.running_time, method);
    comparison.delay = delay_difference(tally.delay, comparison.points, method);
    comparison.knock_on = delay_difference(tally.knock_on, comparison.points, method);
    comparison.punctuality = mean_difference(tally.punctuality, method);
    return comparison;
}

}  // namespace headway
