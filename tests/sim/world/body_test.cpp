#include "sim/world/body.hpp"

#include <doctest/doctest.h>

#include <cmath>

using namespace headway;
using doctest::Approx;

namespace {

constexpr Time cycle{0.1_s};
constexpr Controls full_effort{100_mps2};
constexpr Controls emergency{0_mps2, Intervention::emergency_brake};
constexpr double g = 9.80665;

/// 0.5 m/s² in traction, 0.8 and 1 m/s² in braking, all at once.
Vehicle simple_vehicle() {
    return {.length = 200_m,
            .mass = Mass{400e3},
            .rotating_mass_factor = 1.25,
            .tractive_effort = {{0_mps, Force{250e3}}},
            .traction_rise = 0_s,
            .traction_cut_off = 0_s,
            .service_brake = {SpeedSteps<Acceleration>{0.8_mps2}},
            .emergency_brake = {SpeedSteps<Acceleration>{1_mps2}}};
}

MotionStep after(const Vehicle& vehicle, Speed speed, Controls controls, Seconds duration,
                 const Profile<double>& gradient = {}, std::uint64_t run = 0) {
    const Dynamics dynamics(vehicle, gradient, cycle);
    Body body(dynamics, 0_m, "T", Chance(1, run));
    body.set_running(speed);
    for (Time now; now < Time{duration}; now += cycle) {
        body.advance(now, controls);
    }
    return body.step();
}

}  // namespace

TEST_CASE("traction and gravity act on the inertia, rotating mass included") {
    const MotionStep step = after(simple_vehicle(), 0_mps, full_effort, 20_s, Profile<double>{0.02});
    const double acceleration = 0.5 - 0.02 * g / 1.25;
    CHECK(step.end_speed.si == Approx(20 * acceleration));
    CHECK(step.end_front.si == Approx(200 * acceleration));
}

TEST_CASE("against air resistance, speed follows the hyperbolic tangent") {
    Vehicle vehicle = simple_vehicle();
    vehicle.resistance.quadratic = Quantity<-1, 0, 1>{100};
    CHECK(after(vehicle, 0_mps, full_effort, 120_s).end_speed.si ==
          Approx(50 * std::tanh(0.5 * 120 / 50)).epsilon(5e-4));
}

TEST_CASE("gravity acts by the mean gradient under the train") {
    Profile<double> ramp;
    ramp.assign_from(-50_m, 0.04);
    CHECK(after(simple_vehicle(), 0_mps, full_effort, 0.1_s, ramp).acceleration.si ==
          Approx(0.5 - 0.01 * g / 1.25));
}

TEST_CASE("a brake that builds up stops no later than one that comes at once after its equivalent time") {
    Vehicle vehicle = simple_vehicle();
    vehicle.emergency_brake.build_up = 4_s;
    vehicle.service_brake.build_up = 3_s;
    // An even ramp over a time T gains a T² / 24 on the step at its middle.
    CHECK(after(vehicle, 30_mps, emergency, 60_s).end_front.si ==
          Approx(120 + 450 - 36.0 / 24).epsilon(1e-4));
    CHECK(after(vehicle, 30_mps, {0_mps2, Intervention::service_brake}, 60_s).end_front.si ==
          Approx(90 + 562.5 - 0.8 * 36 / 24).epsilon(3e-3));
}

TEST_CASE("adhesion limits traction and braking") {
    Vehicle vehicle = simple_vehicle();
    vehicle.adhesion = 0.05;
    vehicle.driven_share = 0.5;
    CHECK(after(vehicle, 0_mps, full_effort, 1_s).acceleration.si == Approx(0.025 * g / 1.25));
    CHECK(after(vehicle, 20_mps, emergency, 60_s).end_front.si == Approx(200 / (0.05 * g)));
}

TEST_CASE("true braking varies from mission to mission, within its distribution") {
    Vehicle vehicle = simple_vehicle();
    vehicle.brake_strength = distribution::Uniform{0.5, 1};
    Metres shortest = Metres::infinite();
    Metres longest;
    for (std::uint64_t run = 0; run < 200; ++run) {
        const Metres distance = after(vehicle, 10_mps, emergency, 30_s, {}, run).end_front;
        shortest = min(shortest, distance);
        longest = max(longest, distance);
    }
    CHECK(shortest.si == Approx(50.5).epsilon(0.01));
    CHECK(longest.si == Approx(98).epsilon(0.02));
}

TEST_CASE("a standing train is held on a slope, and does not roll back") {
    CHECK(after(simple_vehicle(), 0_mps, {}, 10_s, Profile<double>{-0.03}).end_front == 0_m);
    CHECK(after(simple_vehicle(), 0_mps, full_effort, 10_s, Profile<double>{0.08}).end_front == 0_m);
}
