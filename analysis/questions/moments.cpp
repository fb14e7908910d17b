#include "analysis/questions/moments.hpp"

#include <algorithm>
#include <cmath>

namespace headway {
namespace {

/// The squared relative error of the mean of `count` values.
double relative_variance(double sum, double squares, double count) {
    return std::max(squares / (sum * sum) - 1 / count, 0.0) * count / (count - 1);
}

/// By the delta method, the squared relative error of the ratio, less that of the number of hits.
double variance_beyond_hits(const RatioSums& sums) {
    const auto runs = static_cast<double>(sums.runs);
    const auto hits = static_cast<double>(sums.hits);
    const double whole = sums.count_squares / (sums.counts * sums.counts) -
                         2 * sums.products / (sums.counts * sums.amounts) +
                         sums.amount_squares / (sums.amounts * sums.amounts);
    const double misses = runs - hits;
    const double miss_weight = sums.amount_of_miss / sums.amounts;
    const double of_hits = miss_weight * miss_weight * misses * runs / hits;
    return std::max(whole - of_hits, 0.0) * runs / (runs - 1);
}

}  // namespace

void Moments::add(double value) {
    sum.add(value);
    squares.add(value * value);
}

void Moments::replace(double old_value, double new_value) {
    sum.add(-old_value);
    squares.add(-(old_value * old_value));
    add(new_value);
}

void Moments::merge(const Moments& other) {
    sum.merge(other.sum);
    squares.merge(other.squares);
}

std::optional<Figure> mean_of(const Moments& values, std::uint64_t count, IntervalMethod method) {
    if (count < 2) {
        return std::nullopt;
    }
    const auto number = static_cast<double>(count);
    const double mean = values.sum.value() / number;
    const double variance = std::max(values.squares.value() / number - mean * mean, 0.0) / (number - 1);
    const double reach = standard_errors(count, method) * std::sqrt(variance);
    return Figure{mean, mean - reach, mean + reach};
}

std::optional<Figure> ratio_of(const RatioSums& sums, const Interval& chance, IntervalMethod method) {
    if (sums.runs < 2 || sums.amounts <= 0) {
        return std::nullopt;
    }
    const auto runs = static_cast<double>(sums.runs);
    const double errors = standard_errors(sums.runs, method);
    const auto hits = static_cast<double>(sums.hits);
    const auto ratio_at = [&](double share) {
        return share * (sums.hits == 0 ? 1 : sums.counts / hits) /
               (share * sums.amount_of_hit + (1 - share) * sums.amount_of_miss);
    };
    if (sums.hits == 0) {
        const double reach = errors * std::sqrt(relative_variance(sums.amounts, sums.amount_squares, runs));
        return Figure{0, 0, ratio_at(chance.high) * std::exp(reach)};
    }
    const double ratio = sums.counts / sums.amounts;
    const double reach = errors * std::sqrt(variance_beyond_hits(sums));
    const auto factor = [&](double share) {
        return std::exp(std::hypot(std::log(ratio_at(share) / ratio), reach));
    };
    return Figure{ratio, ratio / factor(chance.low), ratio * factor(chance.high)};
}

}  // namespace headway
