#include "analysis/interval.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <vector>

namespace headway {
namespace {

double midpoint(Interval interval) {
    return (interval.low + interval.high) / 2;
}

double half_width(Interval interval) {
    return (interval.high - interval.low) / 2;
}

bool misses(Interval interval, double truth) {
    return truth < interval.low || truth > interval.high;
}

/// The exact chance that the interval misses the truth at some run count from `first_look` to `runs`.
double chance_of_a_miss(Interval (*interval)(std::uint64_t, std::uint64_t), double truth,
                        std::uint64_t first_look, std::uint64_t runs) {
    std::vector<double> not_missed_yet{1.0};  // By the number of hits.
    double missed = 0;
    for (std::uint64_t count = 1; count <= runs; ++count) {
        not_missed_yet.push_back(0);
        for (std::uint64_t hits = count + 1; hits-- > 0;) {
            double& chance = not_missed_yet[hits];
            chance = chance * (1 - truth) + (hits > 0 ? not_missed_yet[hits - 1] * truth : 0);
            if (count >= first_look && chance > 0 && misses(interval(hits, count), truth)) {
                missed += chance;
                chance = 0;
            }
        }
    }
    return missed;
}

TEST_CASE("Clopper-Pearson gives the figures of Recta et al.") {
    CHECK(clopper_pearson(0, 368).low == 0);
    CHECK(std::fabs(clopper_pearson(0, 368).high - 0.009974) < 0.0000005);
    CHECK(std::fabs(midpoint(clopper_pearson(5815, 8451)) - 0.6880) < 0.00005);
    CHECK(std::fabs(half_width(clopper_pearson(5815, 8451)) - 0.0099) < 0.00005);
    CHECK(std::fabs(midpoint(clopper_pearson(5, 66678)) - 9.97e-5) < 0.005e-5);
    CHECK(std::fabs(half_width(clopper_pearson(5, 66678)) - 7.53e-5) < 0.005e-5);
}

TEST_CASE("Clopper-Pearson has its closed form with no hits and with all hits") {
    for (const double runs : {1.0, 2.0, 1000.0, 1e12}) {
        const auto count = static_cast<std::uint64_t>(runs);
        const double bound = -std::expm1(std::log(0.025) / runs);
        CHECK(clopper_pearson(0, count).high / bound == doctest::Approx(1));
        CHECK(clopper_pearson(count, count).low == doctest::Approx(1 - bound));
        CHECK(clopper_pearson(count, count).high == 1);
    }
}

TEST_CASE("The confidence sequence has its closed form after one run") {
    // One miss: the posterior over the prior is 2 (1 - p), which is 0.05 at 0.975.
    CHECK(confidence_sequence(0, 1).low == 0);
    CHECK(confidence_sequence(0, 1).high == doctest::Approx(0.975));
    CHECK(confidence_sequence(1, 1).low == doctest::Approx(0.025));
    CHECK(confidence_sequence(1, 1).high == 1);
}

TEST_CASE("The confidence sequence holds Clopper-Pearson's interval, also at the largest run count") {
    constexpr std::uint64_t runs = 1'000'000'000'000;
    for (const std::uint64_t hits :
         {std::uint64_t{0}, std::uint64_t{1}, runs / 1000, runs / 2, runs - 1, runs}) {
        const Interval wide = confidence_sequence(hits, runs);
        const Interval narrow = clopper_pearson(hits, runs);
        CHECK(wide.low <= narrow.low);
        CHECK(wide.high >= narrow.high);
        CHECK(half_width(wide) < 5 * half_width(narrow));
    }
}

TEST_CASE("Only the confidence sequence keeps its level when sampling may stop at any run") {
    for (const double truth : {0.05, 0.4}) {
        const auto exact = [](std::uint64_t hits, std::uint64_t runs) { return clopper_pearson(hits, runs); };
        CHECK(chance_of_a_miss(exact, truth, 80, 80) <= 0.05);
        CHECK(chance_of_a_miss(exact, truth, 1, 80) > 0.05);
        CHECK(chance_of_a_miss(confidence_sequence, truth, 1, 80) <= 0.05);
    }
}

}  // namespace
}  // namespace headway
