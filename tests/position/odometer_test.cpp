#include <doctest/doctest.h>

#include "position/rig.hpp"

namespace headway::testing {
namespace {

/// Runs at 20 m/s from the start, and returns what the odometer has counted too much.
Metres excess_after(Rig& rig, Seconds span, std::uint64_t run = 0) {
    rig.start(run);
    rig.last.end_speed = 20_mps;
    while (rig.now < Time{span}) {
        rig.step();
    }
    return rig.odometer().distance - rig.last.end_front;
}

Rig slippery() {
    Rig rig;
    rig.parameters.gnss.fitted = false;
    rig.parameters.odometer = {.slip_rate = Rate{0.02},
                               .slip_onset = 0.5,
                               .max_slip = 0.2,
                               .max_slide = 0.1,
                               .slip_duration = distribution::Fixed{1}};
    return rig;
}

}  // namespace

TEST_CASE("scale error and creep multiply the distance and the speed") {
    Rig rig;
    rig.parameters.odometer = {.scale_error = 0.05, .creep = 0.01};
    rig.adhesion_use = -0.5;
    CHECK(excess_after(rig, 50_s).si == near(1000 * (1.05 * 0.995 - 1), 1e-9));
    CHECK(rig.odometer().speed.si == near(20 * 1.05 * 0.995, 1e-9));
}

TEST_CASE("scale sigma and noise give their stated errors after 1 km, at any cycle") {
    for (const Seconds cycle : {0.1_s, 2.5_s}) {
        Rig rig;
        rig.cycle = Time{cycle};
        rig.parameters.gnss.fitted = false;
        rig.parameters.odometer = {.scale_sigma = 0.003, .distance_noise = 4_m, .speed_noise = 0.01};
        Moments distance;
        Moments speed;
        for (std::uint64_t run = 0; run < 3000; ++run) {
            distance.add(excess_after(rig, 50_s, run).si);
            speed.add(rig.odometer().speed.si - 20);
        }
        CHECK(distance.rms() == near(5, 0.04));
        CHECK(speed.rms() == near(20 * std::hypot(0.003, 0.01), 0.04));
    }
}

TEST_CASE("the noise of the speed is not correlated with that of the distance") {
    Rig rig;
    rig.parameters.odometer = {.distance_noise = 1_m, .speed_noise = 0.01};
    Moments distance;
    Moments speed;
    Moments product;
    for (std::uint64_t run = 0; run < 20'000; ++run) {
        const double excess = excess_after(rig, 0.1_s, run).si;
        distance.add(excess);
        speed.add(rig.odometer().speed.si - 20);
        product.add(excess * (rig.odometer().speed.si - 20));
    }
    CHECK(std::fabs(product.mean()) < 0.04 * distance.rms() * speed.rms());
}

TEST_CASE("a standing train's odometer shows no speed and counts nothing") {
    Rig rig;
    rig.parameters = typical_sensors();
    rig.adhesion_use = 1;
    rig.start();
    for (int tick = 0; tick < 1000; ++tick) {
        rig.step();
    }
    CHECK(rig.odometer().distance == 0_m);
    CHECK(rig.odometer().speed == 0_mps);
}

TEST_CASE("slip and slide follow the adhesion in use") {
    // Episodes, times the mean peak, times the triangle's 0.5 s, times the speed.
    const auto expected = [](double rate, double max_peak) { return rate * 1e5 * max_peak / 2 * 0.5 * 20; };
    for (const Seconds cycle : {0.25_s, 4_s}) {
        Rig rig = slippery();
        rig.cycle = Time{cycle};
        rig.adhesion_use = 1;
        CHECK(excess_after(rig, Seconds{1e5}).si == near(expected(0.02, 0.2), 0.1));
        rig.adhesion_use = -0.75;
        CHECK(excess_after(rig, Seconds{1e5}).si == near(-expected(0.01, 0.1), 0.1));
        rig.adhesion_use = 0.5;
        CHECK(abs(excess_after(rig, Seconds{1e5})) < 1e-6_m);
    }
}

TEST_CASE("under slip the counted distance is the integral of the speed shown") {
    Rig rig = slippery();
    rig.adhesion_use = 1;
    rig.start();
    rig.last.end_speed = 20_mps;
    Speed before = 20_mps;
    Speed highest;
    Metres integral;
    for (int tick = 0; tick < 50'000; ++tick) {
        rig.step();
        integral += (before + rig.odometer().speed) * 0.05_s;
        before = rig.odometer().speed;
        highest = max(highest, before);
    }
    CHECK(rig.odometer().distance.si == near(integral.si, 1e-9));
    CHECK(highest > 23.5_mps);
    CHECK(highest <= 24_mps);
}

TEST_CASE("balises are timed within the cycle, and those behind the start are not read") {
    Rig rig;
    rig.cycle = Time{10_s};
    rig.route.features.balises = {-5_m, 0_m, 8_m, 18_m, 72_m};
    rig.start();
    rig.step(1_mps2);
    REQUIRE(rig.readings.balises.size() == 2);
    CHECK(rig.readings.balises[0].time == Time{4_s});
    CHECK(rig.readings.balises[1].time == Time{6_s});
    CHECK(rig.readings.balises[1].location == 18_m);
    rig.step(1_mps2);
    REQUIRE(rig.readings.balises.size() == 1);
    CHECK(rig.readings.balises[0].time == Time{12_s});
}

TEST_CASE("balises are missed and misplaced as often as stated, whatever the speed") {
    Rig rig;
    rig.cycle = Time{1_s};
    rig.parameters.balises = {.miss = 0.2, .location_sigma = 2_m};
    for (int index = 1; index <= 10'000; ++index) {
        rig.route.features.balises.push_back(100_m * index);
    }
    const auto errors_at = [&](Speed speed) {
        Moments errors;
        rig.start();
        rig.last.end_speed = speed;
        while (rig.last.end_front < 1'000'100_m) {
            rig.step();
            for (const BaliseReading& balise : rig.readings.balises) {
                errors.add((speed * balise.time.seconds() - balise.location).si);
            }
        }
        return errors;
    };
    const Moments slow = errors_at(30_mps);
    CHECK(slow.count == near(8000, 0.02));
    CHECK(slow.rms() == near(2, 0.03));
    const Moments fast = errors_at(80_mps);
    CHECK(fast.count == slow.count);
    CHECK(fast.rms() == near(slow.rms(), 1e-5));
}

}  // namespace headway::testing
