#include <doctest/doctest.h>

#include <limits>
#include <utility>
#include <vector>

#include "onboard/position/position_filter.hpp"
#include "position/rig.hpp"
#include "support/property.hpp"

namespace headway::testing {
namespace {

constexpr PositionFilter::Start unknown_place{.front_sigma = 10'000_m};
constexpr FilterParameters no_gate{.gate = std::numeric_limits<double>::infinity()};

GnssFix fix_at(Seconds time, Metres along, Metres slow_sigma = 0_m, Metres white_sigma = 1_m) {
    return {.time = Time{time},
            .along = along,
            .slow_sigma = slow_sigma,
            .correlation_time = 20_s,
            .white_sigma = white_sigma};
}

OdometerReading cruising(Seconds time, Speed speed = 20_mps) {
    return {Time{time}, speed * time, speed};
}

/// It has had an exact odometer and exact fixes at 20 m/s for 30 s.
PositionFilter settled(const FilterParameters& parameters = {}) {
    PositionFilter filter(parameters, {.distance_noise = 1_m}, {});
    for (int second = 0; second <= 30; ++second) {
        filter.add(cruising(1_s * second));
        filter.add(fix_at(1_s * second, 20_m * second));
    }
    return filter;
}

FixVerdict offset_fix(PositionFilter& filter, int second, Metres offset) {
    filter.add(cruising(1_s * second));
    return filter.add(fix_at(1_s * second, 20_m * second + offset));
}

}  // namespace

TEST_CASE("white errors average out, and the slow error only as fast as it changes") {
    PositionFilter white({}, {}, unknown_place);
    PositionFilter slow({}, {}, unknown_place);
    white.stand(Time{});
    slow.stand(Time{});
    for (int second = 0; second < 100; ++second) {
        white.add(fix_at(1_s * second, second % 2 == 0 ? 1_m : 3_m, 0_m, 2_m));
        slow.add(fix_at(1_s * second, 0_m, 2_m, 0_m));
    }
    CHECK(white.estimate(Time{99_s}).front.si == near(2, 1e-6));
    CHECK(white.estimate(Time{99_s}).front_variance.si == near(4.0 / 100, 1e-6));
    // The variance of the best linear estimate of the mean of a first-order autoregression.
    const double rho = std::exp(-1.0 / 20);
    CHECK(slow.estimate(Time{99_s}).front_variance.si == near(4 * (1 + rho) / (100 - 98 * rho), 1e-3));
}

TEST_CASE("between measurements the variance grows by scale, noise, drift and slip") {
    const SensorAssumptions assumed{
        .scale_sigma = 0.01, .distance_noise = 3_m, .creep = 0.005, .max_slip = 0.08};
    PositionFilter filter({}, assumed, {.front_sigma = 2_m});
    for (int second = 0; second <= 100; ++second) {
        filter.add(cruising(1_s * second));
    }
    // After 2 km and 100 s; the sigma of slip is a quarter of its peak.
    const double expected = 4 + 20 * 20 + 9 * 2 + 0.005 * 0.005 * 2 * 2000 * 2000 / 3 + 0.4 * 0.4 * 100;
    CHECK(filter.estimate(Time{100_s}).front_variance.si == near(expected, 1e-9));

    // A measurement that says nothing makes the filter move its whole covariance, to the same end.
    PositionFilter moved = filter;
    moved.add(fix_at(98.5_s, 1970_m, 0_m, Metres{1e9}));
    CHECK(moved.estimate(Time{100_s}).front_variance.si == near(expected, 1e-9));
    CHECK(moved.estimate(Time{100_s}).speed_variance.si ==
          near(filter.estimate(Time{100_s}).speed_variance.si, 1e-9));
}

TEST_CASE("a balise teaches the filter the odometer's scale") {
    PositionFilter filter({}, {.scale_sigma = 0.05}, {});
    filter.add(cruising(0_s, 21_mps));
    filter.add(cruising(50_s, 21_mps));
    CHECK(filter.add(BaliseReading{Time{50_s}, 1000_m}) == FixVerdict::accepted);
    filter.add(cruising(100_s, 21_mps));
    CHECK(filter.scale_error() == near(0.05, 1e-6));
    CHECK(filter.estimate(Time{100_s}).front.si == near(2000, 1e-6));
    CHECK(filter.estimate(Time{100_s}).speed.si == near(20, 1e-6));
}

TEST_CASE("with no odometer the filter finds the speed from fixes at any spacing") {
    PositionFilter filter({}, {}, {.front_sigma = 1000_m, .speed_sigma = 100_mps});
    Seconds time;
    for (int index = 0; index < 40; ++index) {
        time += index % 3 == 0 ? 6.3_s : 0.4_s;
        CHECK(filter.add(fix_at(time, 500_m + 25_mps * time)) == FixVerdict::accepted);
    }
    CHECK(filter.estimate(Time{time}).speed.si == near(25, 1e-6));
    CHECK(filter.estimate(Time{time + 2_s}).front.si == near(550 + 25 * time.si, 1e-6));
}

TEST_CASE("with no odometer the filter settles on the alpha-beta gain of its tracking index") {
    PositionFilter filter(no_gate, {}, unknown_place);
    for (int second = 0; second <= 200; ++second) {
        filter.add(fix_at(1_s * second, 0_m));
    }
    // With a unit variance of the fix, gains are covariances. For white acceleration they obey
    // beta = 6 - 3 alpha - sqrt(3 alpha^2 - 36 alpha + 36), and beta^2 / (1 - alpha) = q T^3 / r.
    const double alpha = filter.estimate(Time{200_s}).front_variance.si;
    filter.add(fix_at(201_s, 1_m));
    const double beta = filter.estimate(Time{201_s}).speed.si;
    CHECK(filter.estimate(Time{201_s}).front.si == near(alpha, 1e-9));
    CHECK(beta == near(6 - 3 * alpha - std::sqrt(3 * alpha * alpha - 36 * alpha + 36), 1e-9));
    CHECK(beta * beta / (1 - alpha) == near(1, 1e-9));
}

TEST_CASE("measurements out of order give what they give in order") {
    check_property(200, [] {
        const SensorAssumptions assumed{.scale_sigma = 0.01, .distance_noise = 1_m, .balise_sigma = 1_m};
        PositionFilter ordered({}, assumed, {.speed = 20_mps, .speed_sigma = 1_mps});
        PositionFilter shuffled = ordered;
        const bool has_odometer = any_whole(0, 1) == 1;
        const auto add = [](PositionFilter& filter, int index, Metres error) {
            const Seconds time = 0.37_s * (index + 1);
            return index % 3 == 0 ? filter.add(BaliseReading{Time{time}, 20_mps * time + error})
                                  : filter.add(fix_at(time, 20_mps * time + error, 2_m));
        };
        // One filter has the odometer's readings before the measurements, and the other after them.
        if (has_odometer) {
            ordered.add(cruising(0_s));
            shuffled.add(cruising(0_s));
            ordered.add(cruising(3_s));
        }
        std::vector<std::pair<int, Metres>> pending;
        for (int index = 0; index < 7; ++index) {
            pending.emplace_back(index, Metres{any_between(-10, 10)});
            add(ordered, index, pending.back().second);
        }
        while (!pending.empty()) {
            const auto next = pending.begin() + any_whole(0, static_cast<int>(pending.size()) - 1);
            RC_ASSERT(add(shuffled, next->first, next->second) != FixVerdict::too_late);
            pending.erase(next);
        }
        if (has_odometer) {
            shuffled.add(cruising(3_s));
        }
        RC_ASSERT(shuffled.estimate(Time{3_s}).front == ordered.estimate(Time{3_s}).front);
        RC_ASSERT(shuffled.estimate(Time{3_s}).front_variance == ordered.estimate(Time{3_s}).front_variance);
    });
}

TEST_CASE("a measurement from before what the filter remembers is dropped") {
    PositionFilter filter = settled();
    const Metres before = filter.estimate(Time{30_s}).front;
    CHECK(filter.add(fix_at(10_s, 202_m)) == FixVerdict::too_late);
    CHECK(filter.estimate(Time{30_s}).front == before);

    // However short the cycle, the odometer is remembered for three seconds.
    for (int tick = 30'001; tick <= 40'000; ++tick) {
        filter.add(cruising(0.001_s * tick));
    }
    CHECK(filter.add(fix_at(36_s, 720_m)) == FixVerdict::too_late);
    CHECK(filter.add(fix_at(37_s, 740_m)) == FixVerdict::accepted);
}

TEST_CASE("the gate rejects outliers along and across the track") {
    PositionFilter filter = settled();
    CHECK(offset_fix(filter, 31, 50_m) == FixVerdict::rejected);
    CHECK(filter.estimate(Time{31_s}).front.si == near(620, 1e-9));
    CHECK(filter.estimate(Time{31_s}).dissent == 0_m);

    GnssFix beside = fix_at(31_s, 620_m);
    beside.across_sigma = 2_m;
    beside.across = 9_m;
    CHECK(filter.add(beside) == FixVerdict::rejected);
    beside.across = 7_m;
    CHECK(filter.add(beside) == FixVerdict::accepted);

    PositionFilter open = settled(no_gate);
    CHECK(offset_fix(open, 31, 50_m) == FixVerdict::accepted);
    CHECK(open.estimate(Time{31_s}).front > 625_m);
}

TEST_CASE("a filter that is locked out covers the rejected fixes, and then follows them") {
    PositionFilter filter = settled();
    for (int second = 31; second <= 35; ++second) {
        CHECK(offset_fix(filter, second, -80_m) == FixVerdict::rejected);
    }
    CHECK(filter.estimate(Time{35_s}).dissent.si == near(80, 1e-9));
    CHECK(offset_fix(filter, 36, -80_m) == FixVerdict::recovered);
    CHECK(abs(filter.estimate(Time{36_s}).front - 640_m) < 0.1_m);
    CHECK(filter.estimate(Time{36_s}).dissent == 0_m);
    CHECK(offset_fix(filter, 37, -80_m) == FixVerdict::accepted);
}

TEST_CASE("outliers on both sides are no lock-out") {
    PositionFilter filter = settled();
    for (int second = 31; second <= 50; ++second) {
        CHECK(offset_fix(filter, second, second % 2 == 0 ? 80_m : -80_m) == FixVerdict::rejected);
    }
}

TEST_CASE("a balise is believed however far off it lies") {
    PositionFilter filter = settled();
    CHECK(filter.add(BaliseReading{Time{30_s}, 700_m}) == FixVerdict::recovered);
    CHECK(abs(filter.estimate(Time{30_s}).front - 700_m) < 0.1_m);
}

TEST_CASE("when the odometer falls silent the filter coasts, and takes it up again") {
    PositionFilter filter = settled();
    const FilterEstimate blind = filter.estimate(Time{33_s});
    CHECK(blind.front.si == near(660, 1e-9));
    CHECK(blind.front_variance > Area{9});
    for (int second = 31; second <= 50; ++second) {
        CHECK(filter.add(fix_at(1_s * second, 20_m * second)) == FixVerdict::accepted);
    }
    filter.add(cruising(51_s));
    filter.add(cruising(60_s));
    CHECK(filter.estimate(Time{60_s}).front.si == near(1200, 1e-9));
    CHECK(filter.estimate(Time{60_s}).front_variance < Area{1});
}

}  // namespace headway::testing
