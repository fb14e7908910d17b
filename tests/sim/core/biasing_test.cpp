#include "sim/core/biasing.hpp"

#include <doctest/doctest.h>

#include <cmath>

#include "sim/core/chance.hpp"

using namespace headway;
using doctest::Approx;

namespace {

constexpr int draws = 100000;
const Source source("T", "fault");

double upper_tail(double z) {
    return std::erfc(z / std::sqrt(2.0)) / 2;
}

/// The chance of `holds` by importance sampling, over `truth`.
template <class Holds>
double weighted_share(DrawForm form, double truth, Holds holds) {
    const Biasing biasing{{{{"other", form}, 0.5}, {{"fault", form}, 0.5}}, 1, 600_s};
    double sum = 0;
    for (std::uint64_t run = 0; run < draws; ++run) {
        Chance chance(3, run);
        chance.set_biasing(&biasing);
        sum += holds(chance) ? chance.likelihood_ratios()[1] : 0;
    }
    return sum / draws / truth;
}

double tail_share(const Distribution& law, double low, double high, double truth) {
    return weighted_share(DrawForm::tail, truth, [&](const Chance& chance) {
        const double value = chance.sample(source, {}, law);
        return value > low && value < high;
    });
}

/// The share of durations above `bound`, among those drawn again at `age`.
double share_above(const Distribution& law, Seconds age, Seconds bound) {
    int count = 0;
    for (std::uint64_t run = 0; run < draws; ++run) {
        const Time duration = Chance(3, run).duration_again(source, {}, law, Time{age}).value_or(Time{});
        REQUIRE(duration > Time{age});
        count += duration > Time{bound} ? 1 : 0;
    }
    return 1.0 * count / draws;
}

const distribution::Bands bands{{{1 - 1e-9, 0, 1}, {0, 1, 2}, {1e-9, 2, 4}}};

}  // namespace

TEST_CASE("biased trials, waits and bands, weighted, have their true chance of 1e-9") {
    const auto near_one = Approx(1).epsilon(0.015);
    CHECK(weighted_share(DrawForm::trial, 1e-9,
                         [](const Chance& chance) { return chance.happens(source, {}, 1e-9); }) == near_one);
    CHECK(weighted_share(DrawForm::trial, 1e-9, [](const Chance& chance) {
              TrialSeries series(source);
              return chance.happens(series, 7, 1e-9);
          }) == near_one);
    CHECK(weighted_share(DrawForm::wait, 1e-9, [](const Chance& chance) {
              return chance.wait(source, {}, Rate{1e-9 / 300}) < Time{300_s};
          }) == near_one);
    CHECK(weighted_share(DrawForm::band, 0.75e-9, [](const Chance& chance) {
              return chance.sample(source, {}, bands) > 2.5;
          }) == near_one);
    CHECK(weighted_share(DrawForm::band, 0.5, [](const Chance& chance) {
              return chance.sample(source, {}, bands) < 0.5;
          }) == near_one);
}

TEST_CASE("biased values, weighted, have the tails of their distributions") {
    using namespace distribution;
    const auto near_one = Approx(1).epsilon(0.06);
    CHECK(weighted_share(DrawForm::tail, upper_tail(6), [](const Chance& chance) {
              NoiseSeries series(source);
              return chance.standard_normal(series, 7) < -6;
          }) == near_one);
    CHECK(tail_share(Normal{10, 2, 10}, 22, 1e9, 2 * upper_tail(6)) == near_one);
    CHECK(tail_share(LogNormal{1, 0.5}, std::exp(3), 1e9, upper_tail(6)) == near_one);
    CHECK(tail_share(Exponential{3, 1}, 41, 1e9, std::exp(-20)) == near_one);
    CHECK(tail_share(Uniform{0, 10}, 0, 1e-8, 1e-9) == near_one);
    CHECK(tail_share(Uniform{0, 10}, 3, 6, 0.3) == near_one);
}

TEST_CASE("a bias that is not applied changes no law, and still has its ratio") {
    const Biasing biasing{{{{"fault", DrawForm::trial}, 0.5}}};
    int count = 0;
    for (std::uint64_t run = 0; run < draws; ++run) {
        Chance chance(3, run);
        chance.set_biasing(&biasing);
        const bool happened = chance.happens(source, {}, 0.1);
        count += happened ? 1 : 0;
        REQUIRE(chance.likelihood_ratios()[0] == Approx(happened ? 0.1 / 0.55 : 2));
    }
    CHECK(1.0 * count / draws == Approx(0.1).epsilon(0.003));
}

TEST_CASE("a duration that is drawn again has its law given its age, however old it is") {
    using namespace distribution;
    const auto near = [](double share) { return Approx(share).epsilon(0.005); };
    CHECK(share_above(Exponential{3, 1}, 50_s, 52_s) == near(std::exp(-1)));
    CHECK(share_above(Exponential{3, 1}, 0.5_s, 3_s) == near(std::exp(-1)));
    CHECK(share_above(Uniform{2, 10}, 6_s, 9_s) == near(0.25));
    CHECK(share_above(Normal{10, 2}, 9_s, 12_s) == near(upper_tail(1) / upper_tail(-0.5)));
    CHECK(share_above(Normal{10, 2}, 22_s, 22.2_s) == near(upper_tail(6.1) / upper_tail(6)));
    CHECK(share_above(LogNormal{1, 1}, Seconds{std::exp(5)}, Seconds{std::exp(5.2)}) ==
          near(upper_tail(5.2) / upper_tail(5)));
    CHECK(share_above(bands, 1.5_s, 3.5_s) == near(0.25));
    CHECK(share_above(Bands{{{0.8, 0, 2}, {0.2, 2, 4}}}, 1.5_s, 2_s) == near(0.5));
}

TEST_CASE("what a likelihood ratio has counted is not drawn again") {
    const Biasing biasing{{{{"fault", DrawForm::wait}, 0.5}, {{"fault", DrawForm::tail}, 0.5}}};
    Chance chance(3, 0);
    CHECK(chance.wait_again(source, {}, Rate{1}).has_value());
    chance.set_biasing(&biasing);
    CHECK_FALSE(chance.wait_again(source, {}, Rate{1}).has_value());
    CHECK_FALSE(chance.duration_again(source, {}, distribution::Uniform{0, 9}, Time{1_s}).has_value());
}
