#include "position/rig.hpp"

#include <algorithm>

#include "sim/world/body.hpp"

namespace headway::testing {
namespace {

Route varied_line() {
    Route route;
    for (int kilometre = 1; kilometre <= 25; ++kilometre) {
        route.features.balises.push_back(1000_m * kilometre);
    }
    route.features.surroundings.assign(3000_m, 6000_m, SurroundingsId{1});
    route.features.surroundings.assign(8500_m, 11000_m, SurroundingsId{2});
    route.features.cover.assign(13200_m, 14700_m, Cover::tunnel);
    return route;
}

Vehicle multiple_unit() {
    const Brake brake{SpeedSteps<Acceleration>{1.2_mps2}, 2_s};
    return {.length = 100_m,
            .mass = Mass{200e3},
            .max_speed = 160_kmh,
            .tractive_effort = {{15_mps, Force{200e3}}, {45_mps, Force{80e3}}},
            .driven_share = 0.5,
            .resistance = {.constant = Force{3e3}},
            .service_brake = brake,
            .emergency_brake = brake,
            .adhesion = 0.15};
}

Acceleration demand(Time now, Speed speed) {
    const std::int64_t second = now.microseconds / 1'000'000 % 300;
    if (second < 15 || second >= 245) {
        return -1.2_mps2;
    }
    return min((160_kmh - speed) / 10_s, 1_mps2);
}

}  // namespace

void Rig::start(std::uint64_t run, Time at) {
    chance = Chance{1, run};
    now = at;
    last = MotionStep::standing(at, 0_m);
    sensors.emplace(parameters, route, cycle, 0_m, "train", chance);
    sensors->read(now, last, 0, chance, readings);
}

void Rig::step(Acceleration acceleration) {
    const Metres front = last.end_front;
    const Speed speed = last.end_speed;
    const Speed reached = max(speed + acceleration * cycle.seconds(), 0_mps);
    const Seconds moving = acceleration < 0_mps2 ? (reached - speed) / acceleration : cycle.seconds();
    last = {now, front, speed, acceleration, front + (speed + reached) * moving / 2, reached};
    now += cycle;
    sensors.value().read(now, last, adhesion_use, chance, readings);
}

SensorParameters typical_sensors() {
    using distribution::Exponential;
    const auto per_hour = [](double count) { return Rate{count / 3600}; };
    return {.reference = false,
            .odometer = {.scale_sigma = 0.007,
                         .distance_noise = 0.5_m,
                         .speed_noise = 0.001,
                         .creep = 0.005,
                         .slip_rate = Rate{0.1},
                         .max_slip = 0.08,
                         .max_slide = 0.05,
                         .slip_duration = distribution::Uniform{1, 3}},
            .balises = {.miss = 0.001, .location_sigma = 1_m},
            .gnss = {.latency = distribution::Fixed{0.15},
                     .speed_sigma = 0.05_mps,
                     .reacquisition = Time{3_s},
                     .surroundings = {{1.5_m, 1.5_m, 100_s, 0.3_m, 0.001, 20_m, per_hour(1), Exponential{5}},
                                      {3_m, 4_m, 40_s, 0.8_m, 0.01, 25_m, per_hour(10), Exponential{8}},
                                      {4_m, 7_m, 20_s, 1.5_m, 0.03, 40_m, per_hour(30), Exponential{10}}}}};
}

SensorParameters gaussian_sensors() {
    SensorParameters sensors = typical_sensors();
    sensors.odometer.creep = 0;
    sensors.odometer.slip_rate = Rate{0};
    for (GnssSurroundings& surroundings : sensors.gnss.surroundings) {
        surroundings.outlier_probability = 0;
    }
    return sensors;
}

LocaliserParameters matching(const SensorParameters& truth, PositionSource source) {
    const OdometerParameters& wheel = truth.odometer;
    return {.source = source,
            .assumed = {.scale_sigma = std::hypot(wheel.scale_error, wheel.scale_sigma),
                        .distance_noise = wheel.distance_noise,
                        .speed_noise = wheel.speed_noise,
                        .creep = wheel.creep,
                        .max_slip = wheel.slip_rate > Rate{0} ? std::max(wheel.max_slip, wheel.max_slide) : 0,
                        .balise_sigma = truth.balises.location_sigma,
                        .gnss_speed_sigma = truth.gnss.speed_sigma}};
}

void travel(const SensorParameters& parameters, std::uint64_t run, const Witness& witness, Time cycle) {
    static const Route route = varied_line();
    static const Vehicle vehicle = multiple_unit();
    const Dynamics dynamics(vehicle, route.features.gradient, cycle);
    const Chance chance(1, run);
    Body body(dynamics, 0_m, "train", chance);
    Sensors sensors(parameters, route, cycle, 0_m, "train", chance);
    SensorReadings readings;
    for (Time now; now < Time{600_s}; now += cycle) {
        sensors.read(now, body.step(), body.adhesion_use(), chance, readings);
        witness(now, body.step(), readings);
        body.advance(now, {demand(now, body.step().end_speed)});
    }
}

}  // namespace headway::testing
