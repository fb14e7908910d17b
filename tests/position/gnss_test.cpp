#include <doctest/doctest.h>

#include <vector>

#include "position/rig.hpp"

namespace headway::testing {
namespace {

Rig receiver(const GnssSurroundings& surroundings) {
    Rig rig;
    rig.cycle = Time{1_s};
    rig.parameters.gnss.surroundings = {surroundings};
    return rig;
}

std::vector<GnssFix> fixes_until(Rig& rig, Seconds end) {
    std::vector<GnssFix> fixes = rig.readings.fixes;
    while (rig.now + rig.cycle <= Time{end}) {
        rig.step();
        fixes.insert(fixes.end(), rig.readings.fixes.begin(), rig.readings.fixes.end());
    }
    return fixes;
}

}  // namespace

TEST_CASE("the slow error is stationary from the first fix, with an exponential correlation") {
    Rig rig =
        receiver({.along_sigma = 3_m, .across_sigma = 5_m, .correlation_time = 10_s, .white_sigma = 4_m});
    rig.parameters.gnss.interval = Time{2.5_s};
    Moments first;
    Moments later;
    Moments across;
    Moments lagged;
    Moments crossed;
    for (std::uint64_t run = 0; run < 20'000; ++run) {
        rig.start(run);
        const std::vector<GnssFix> fixes = fixes_until(rig, 10_s);
        first.add(fixes.at(0).along.si);
        later.add(fixes.at(4).along.si);
        across.add(fixes[4].across.si);
        lagged.add((fixes[0].along * fixes[4].along).si);
        crossed.add((fixes[4].along * fixes[4].across).si);
    }
    CHECK(first.rms() == near(5, 0.02));
    CHECK(later.rms() == near(5, 0.02));
    CHECK(across.rms() == near(std::hypot(5, 4), 0.02));
    CHECK(lagged.mean() == near(9 * std::exp(-1), 0.17));
    CHECK(std::fabs(crossed.mean()) < 0.8);
}

TEST_CASE("a latency shorter than the cycle is not rounded to it") {
    Rig rig;
    rig.parameters.gnss = {.interval = Time{0.1_s}, .latency = distribution::Fixed{0.03}};
    rig.start();
    for (int tick = 0; tick < 100; ++tick) {
        rig.step(1_mps2);
    }
    REQUIRE(rig.readings.fixes.size() == 1);
    const GnssFix& fix = rig.readings.fixes[0];
    CHECK(fix.time == Time{9.97_s});
    CHECK(fix.along.si == near(9.97 * 9.97 / 2, 1e-9));
    CHECK(fix.speed.value_or(0_mps).si == near(9.97, 1e-9));
}

TEST_CASE("fixes with a long and varying latency all arrive, in order, true to their time stamps") {
    Rig rig;
    rig.parameters.gnss = {.interval = Time{0.2_s}, .latency = distribution::Uniform{0, 3}};
    rig.start();
    rig.last.end_speed = 10_mps;
    const std::vector<GnssFix> fixes = fixes_until(rig, 100_s);
    REQUIRE(fixes.size() == 501);
    for (std::size_t index = 1; index < fixes.size(); ++index) {
        CHECK(fixes[index].time >= fixes[index - 1].time);
        CHECK(abs(fixes[index].along - 10_mps * max(fixes[index].time, Time{}).seconds()) < 1e-6_m);
    }
}

TEST_CASE("there is no fix in a tunnel or just after it, and the surroundings set the error") {
    Rig rig = receiver({});
    rig.parameters.gnss.surroundings.push_back({.along_sigma = 5_m});
    rig.parameters.gnss.reacquisition = Time{3_s};
    rig.route.features.cover.assign(95_m, 200_m, Cover::tunnel);
    rig.route.features.surroundings.assign_from(295_m, SurroundingsId{1});
    rig.start();
    rig.last.end_speed = 10_mps;
    const std::vector<GnssFix> fixes = fixes_until(rig, 40_s);
    CHECK(fixes.at(9).time == Time{9_s});
    CHECK(fixes.at(10).time == Time{23_s});
    for (const GnssFix& fix : fixes) {
        const bool faulty = abs(fix.along - 10_mps * fix.time.seconds()) > 1e-6_m;
        CHECK(faulty == (fix.time >= Time{30_s}));
    }
}

TEST_CASE("outliers and outages are as frequent as stated") {
    Rig rig = receiver({.outlier_probability = 0.05,
                        .outlier_sigma = 30_m,
                        .outage_rate = Rate{0.02},
                        .outage_duration = distribution::Fixed{10}});
    rig.start();
    const std::vector<GnssFix> fixes = fixes_until(rig, 200'000_s);
    Moments outliers;
    for (const GnssFix& fix : fixes) {
        if (fix.along != 0_m) {
            outliers.add(fix.along.si);
        }
    }
    // On average 49 fixes come before 10 are lost.
    const auto count = static_cast<double>(fixes.size());
    CHECK(count == near(200'000.0 * 49 / 59, 0.01));
    CHECK(outliers.count == near(0.05 * count, 0.04));
    CHECK(outliers.rms() == near(30, 0.03));
}

TEST_CASE("a fix's noise depends on its number, not on the cycle or on when the train came in") {
    Rig early = receiver({.white_sigma = 1_m, .outlier_probability = 0.3});
    Rig late = early;
    late.cycle = Time{0.3_s};
    early.start();
    late.start(0, Time{17.4_s});
    const std::vector<GnssFix> all = fixes_until(early, 60_s);
    const std::vector<GnssFix> some = fixes_until(late, 60_s);
    REQUIRE(some.size() == 43);
    for (std::size_t index = 0; index < some.size(); ++index) {
        CHECK(some[index].along == all.at(18 + index).along);
    }
}

TEST_CASE("a standing train on raw GNSS leaves a fixed interval as often as the exact integral says") {
    struct Case {
        double bound;
        Seconds correlation_time;
        double probability;  // Of 600 fixes, by numerical integration of the transition density.
    };
    for (const Case& exact :
         {Case{3, 10_s, 0.503078}, Case{2.5, 300_s, 0.158666}, Case{3.5, 1_s, 0.241049}}) {
        Rig rig = receiver({.along_sigma = 2_m, .correlation_time = exact.correlation_time});
        const LocaliserParameters parameters{
            .source = PositionSource::gnss,
            .interval = {.kind = IntervalKind::fixed, .half_width = 2_m * exact.bound}};
        Moments hits;
        for (std::uint64_t run = 0; run < 8000; ++run) {
            Localiser localiser(parameters, 12_m, 0_m);
            bool left = false;
            for (rig.start(run); rig.now < Time{600_s} && !left; rig.step()) {
                const PositionEstimate estimate = localiser.update(rig.now, rig.readings);
                left = estimate.min_safe_front > 0_m || estimate.max_safe_front < 0_m;
            }
            hits.add(left ? 1 : 0);
        }
        const double sampling_error = std::sqrt(exact.probability * (1 - exact.probability) / hits.count);
        CHECK(std::fabs(hits.mean() - exact.probability) < 3.5 * sampling_error);
    }
}

}  // namespace headway::testing
