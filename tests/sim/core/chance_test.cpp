#include "sim/core/chance.hpp"

#include <doctest/doctest.h>

#include <bitset>
#include <cmath>

using namespace headway;

namespace {

constexpr int draws = 200000;

/// Whether the share of draws for which `holds` is true lies within four standard errors of `expected`.
template <class Holds>
bool has_share(double expected, Holds holds) {
    int count = 0;
    for (std::uint64_t draw = 0; draw < draws; ++draw) {
        count += holds(draw) ? 1 : 0;
    }
    return std::abs(1.0 * count / draws - expected) < 4 * std::sqrt(expected * (1 - expected) / draws);
}

double upper_tail(double z) {
    return std::erfc(z / std::sqrt(2.0)) / 2;
}

}  // namespace

TEST_CASE("each distribution has the tail of its closed form") {
    using namespace distribution;
    const auto share_above = [](const Distribution& law, double bound, double expected) {
        return has_share(expected, [&](std::uint64_t draw) {
            return Chance(1, 0).sample({"T", "x"}, {draw}, law) > bound;
        });
    };
    CHECK(share_above(Uniform{2, 6}, 5, 0.25));
    CHECK(share_above(Normal{1, 1}, 3, upper_tail(2) / upper_tail(-1)));
    CHECK(share_above(Exponential{3, 1}, 9, std::exp(-4)));
    CHECK(share_above(LogNormal{2, 0.5}, 2 * std::exp(1), upper_tail(2)));
    CHECK(share_above(Bands{{{0.9, 0, 1}, {0.1, 5, 7}}}, 6, 0.05));
}

TEST_CASE("a noise series is normal, and gives a tick the same value in any order") {
    const Chance chance(1, 0);
    NoiseSeries series({"T", "noise"});
    const double early = chance.standard_normal(series, 5);
    CHECK(has_share(upper_tail(2.5),
                    [&](std::uint64_t tick) { return chance.standard_normal(series, tick) > 2.5; }));
    CHECK(chance.standard_normal(series, 5) == early);
}

TEST_CASE("noise in single precision has the far tail of the normal distribution") {
    const Chance chance(1, 0);
    NoiseSeries series({"T", "noise"});
    constexpr double ticks = 2e8;
    int beyond_four = 0;
    int beyond_five = 0;
    for (std::uint64_t tick = 0; tick < static_cast<std::uint64_t>(ticks); ++tick) {
        const float size = std::abs(chance.standard_normal(series, tick));
        beyond_four += size > 4 ? 1 : 0;
        beyond_five += size > 5 ? 1 : 0;
    }
    for (const auto& [count, z] : {std::pair{beyond_four, 4.0}, std::pair{beyond_five, 5.0}}) {
        const double expected = 2 * upper_tail(z) * ticks;
        CHECK(std::abs(count - expected) < 4 * std::sqrt(expected));
    }
}

TEST_CASE("trials of a series have their probability, independently, and the same outcome in any order") {
    const Chance chance(1, 0);
    TrialSeries series({"T", "trials"});
    TrialSeries backwards({"T", "trials"});
    CHECK(has_share(0.01, [&](std::uint64_t tick) { return chance.happens(series, tick, 0.01); }));
    CHECK(has_share(0.25, [&](std::uint64_t pair) {
        return chance.happens(series, 2 * pair, 0.5) && chance.happens(series, 2 * pair + 1, 0.5);
    }));
    CHECK(has_share(0.25, [&](std::uint64_t tick) {
        return chance.happens(series, tick, 0.5) && Chance(1, 0, 1).happens(series, tick, 0.5);
    }));
    std::bitset<64> outcomes;
    for (std::size_t tick = 0; tick < outcomes.size(); ++tick) {
        outcomes[tick] = chance.happens(series, tick, 0.5);
    }
    for (std::size_t tick = outcomes.size(); tick-- > 0;) {
        CHECK(chance.happens(backwards, tick, 0.5) == outcomes.test(tick));
    }
}

TEST_CASE("draws are independent across seeds, runs, branches, sources and addresses") {
    const Source source("T", "x");
    const auto independent_of = [&](auto other) {
        return has_share(0.25, [&](std::uint64_t draw) {
            return Chance(1, draw).happens(source, {}, 0.5) && other(draw);
        });
    };
    CHECK(independent_of([&](std::uint64_t run) { return Chance(2, run).happens(source, {}, 0.5); }));
    CHECK(independent_of([&](std::uint64_t run) { return Chance(1, run + 1).happens(source, {}, 0.5); }));
    CHECK(independent_of([&](std::uint64_t run) { return Chance(1, run, 1).happens(source, {}, 0.5); }));
    CHECK(independent_of([&](std::uint64_t run) { return Chance(1, run).happens({"U", "x"}, {}, 0.5); }));
    CHECK(independent_of([&](std::uint64_t run) { return Chance(1, run).happens(source, {0, 1}, 0.5); }));
}
