#include "analysis/questions/quantiles.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace headway {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr std::size_t median = 3;

/// Of both signs, with ties, in no order.
std::vector<double> scattered(std::size_t count) {
    std::vector<double> values;
    for (std::size_t index = 0; index < count; ++index) {
        values.push_back(index % 7 == 0 ? 2.5 : 40 * std::sin(static_cast<double>(index * index)));
    }
    return values;
}

Sketch one_to(int last) {
    Sketch sketch;
    for (int value = 1; value <= last; ++value) {
        sketch.add(value);
    }
    return sketch;
}

TEST_CASE("A sketch is bounded, and holds each order statistic between its bounds") {
    std::vector<double> values = scattered(20'000);
    Sketch sketch;
    std::ranges::for_each(values, [&](double value) { sketch.add(value); });
    std::ranges::sort(values);
    CHECK(sketch.bins().size() <= Sketch::most_bins);
    for (std::size_t rank = 1; rank <= values.size(); rank += 137) {
        const Sketch::Place place = sketch.at_rank(rank);
        CHECK(place.least <= values[rank - 1]);
        CHECK(place.greatest >= values[rank - 1]);
        CHECK(place.greatest - place.least <= 0.02 * std::fabs(values[rank - 1]));
    }
}

TEST_CASE("Sketches merge to the same, however the values were shared out") {
    std::vector<double> values = scattered(6000);
    values.insert(values.end(), {0.0, -0.0, infinity, -infinity});
    Sketch whole;
    std::ranges::for_each(values, [&](double value) { whole.add(value); });
    for (const std::size_t cut : {std::size_t{5}, std::size_t{1500}, std::size_t{6001}}) {
        Sketch early;
        Sketch late;
        for (std::size_t index = values.size(); index-- > 0;) {
            (index < cut ? early : late).add(values[index]);
        }
        Sketch late_first = late;
        late_first.merge(early);
        early.merge(late);
        CHECK(early == whole);
        CHECK(late_first == whole);
    }
    CHECK(Sketch(whole.dropped_bits(), whole.bins(), whole.infinite()) == whole);
    CHECK_THROWS(Sketch(0, {{2, 2, 1}, {1, 1, 1}}, 0));
    CHECK_THROWS(Sketch(64, {}, 0));
}

TEST_CASE("The median of 100 lies between the values 40 and 61, and 72 runs bound the 5 % quantile") {
    const Spread spread = SpreadReader(100, 0, IntervalMethod::clopper_pearson).read(one_to(100));
    CHECK(spread.quantiles[median].estimate == 50);
    CHECK(spread.quantiles[median].interval.low == 40);
    CHECK(spread.quantiles[median].interval.high == 61);
    CHECK(!spread.quantiles.front().estimate);
    CHECK(spread.quantiles.front().interval.low == -infinity);
    CHECK(spread.quantiles.back().interval.high == infinity);
    // 0.95 to the 72nd is the first power below 0.025.
    CHECK(quantile_ranks(0.05, 71, IntervalMethod::clopper_pearson).low == 0);
    CHECK(quantile_ranks(0.05, 72, IntervalMethod::clopper_pearson).low == 1);
}

TEST_CASE("Under a stopping rule, the ranks are those that the confidence sequence leaves out") {
    const OrderRanks ranks = quantile_ranks(0.05, 1000, IntervalMethod::confidence_sequence);
    CHECK(confidence_sequence(ranks.low - 1, 1000).high < 0.05);
    CHECK(confidence_sequence(ranks.low, 1000).high > 0.05);
    CHECK(confidence_sequence(ranks.high, 1000).low > 0.05);
    CHECK(confidence_sequence(ranks.high - 1, 1000).low < 0.05);
}

TEST_CASE("Failed runs may lie on either side of a quantile, and runs without a value lie above") {
    Sketch sketch = one_to(90);
    const Interval with_failures =
        SpreadReader(100, 10, IntervalMethod::clopper_pearson).read(sketch).quantiles[median].interval;
    CHECK(with_failures.low == 30);
    CHECK(with_failures.high == 61);
    for (int run = 0; run < 10; ++run) {
        sketch.add(infinity);
    }
    const Spread spread = SpreadReader(100, 0, IntervalMethod::clopper_pearson).read(sketch);
    CHECK(spread.runs_without == 10);
    CHECK(spread.quantiles[median].estimate == 50);
    CHECK(spread.quantiles[median + 1].estimate == infinity);
}

}  // namespace
}  // namespace headway
