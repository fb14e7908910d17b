#pragma once

#include <cstdint>
#include <optional>

#include "analysis/interval.hpp"
#include "analysis/work/exact_sum.hpp"

namespace headway {

/// The exact sums of some values and of their squares.
struct Moments {
    ExactSum sum;
    ExactSum squares;

    void add(double value);
    /// Notes that a value counted elsewhere is to be another. Merged with those sums, it gives the new ones.
    void replace(double old_value, double new_value);
    void merge(const Moments& other);
    friend Moments operator+(Moments one, const Moments& other) {
        one.merge(other);
        return one;
    }
    friend bool operator==(const Moments&, const Moments&) = default;
};

/// The mean of `count` independent values, with an approximate interval. It needs two.
std::optional<Figure> mean_of(const Moments& values, std::uint64_t count, IntervalMethod method);

/// Sums over runs, of a count that is 0 in all but the hits, and of an amount such as time.
struct RatioSums {
    std::uint64_t runs = 0;
    std::uint64_t hits = 0;
    double counts = 0;
    double count_squares = 0;
    double amounts = 0;
    double amount_squares = 0;
    double products = 0;
    /// The mean amounts of the hits and of the other runs, or what is assumed where there are none.
    double amount_of_hit = 0;
    double amount_of_miss = 0;
};

/// The mean count over the mean amount. Its interval is what the ratio would be at the ends of `chance`, the
/// exact interval for a hit, widened by what varies among the hits and among the other runs. With no hit it
/// takes one event for a hit. It needs two runs, and an amount above zero.
std::optional<Figure> ratio_of(const RatioSums& sums, const Interval& chance, IntervalMethod method);

}  // namespace headway
