#include "analysis/rare/weighted.hpp"

#include <algorithm>
#include <boost/math/special_functions/gamma.hpp>

namespace headway {
namespace {

double gamma_quantile(double mean, double variance, double share) {
    constexpr double largest_shape = 1e9;
    const double shape = variance > 0 ? std::min(mean / variance * mean, largest_shape) : largest_shape;
    return mean / shape * boost::math::gamma_p_inv(shape, share);
}

}  // namespace

void WeightedSum::add(const StrandTally& strand) {
    if (strand.runs == 0) {
        return;
    }
    const auto runs = static_cast<double>(strand.runs);
    const double mean = strand.mean(strand.hit_weight);
    const double mean_square = strand.mean(strand.hit_weight_squared);
    value += mean;
    variance += runs > 1 ? std::max(mean_square - mean * mean, 0.0) / (runs - 1) : mean_square;
    squares += mean_square / runs;
    largest = std::max(largest, strand.largest_hit_weight / runs);
}

Interval WeightedSum::interval(double level) const {
    const double tail = (1 - level) / 2;
    return {std::min(gamma_quantile(value, variance, tail), 1.0),
            std::min(gamma_quantile(value + largest, variance + largest * largest, 1 - tail), 1.0)};
}

WeightedSum sum_of(const StrandTally& strand) {
    WeightedSum sum;
    sum.add(strand);
    return sum;
}

}  // namespace headway
