#include <cmath>

#include "onboard/braking/fixed_values.hpp"
#include "onboard/braking/lambda.hpp"
#include "onboard/supervision/speed_monitor.hpp"
#include "support/property.hpp"

using namespace headway;
using namespace headway::testing;
using doctest::Approx;

namespace {

/// 1 m/s² after 3 s, with traction that takes 1 s to cut, and no interface to cut it earlier.
TrainData simple_train() {
    return {.length = 200_m,
            .max_speed = 200_kmh,
            .brakes = GammaBrakes{.emergency = SpeedSteps<Acceleration>{1_mps2},
                                  .service = SpeedSteps<Acceleration>{0.8_mps2},
                                  .emergency_build_up = 3_s,
                                  .service_build_up = 2_s},
            .rotating_mass = 0,
            .traction_cut_off_interface = false};
}

Features level_line() {
    return {.speed_limit = Profile<Speed>{160_kmh}};
}

constexpr Authority at_10_km{10000_m, 10200_m};

SpeedSteps<Acceleration> any_brake_table() {
    SpeedSteps<Acceleration> table{Acceleration{any_between(0.4, 1.5)}};
    for (int kmh = any_whole(10, 80); kmh < 300; kmh += any_whole(10, 80)) {
        table.assign_from(from_kmh(kmh), Acceleration{any_between(0.4, 1.5)});
    }
    return table;
}

SpeedProfile any_profile() {
    TrainData train = simple_train();
    train.length = Metres{any_between(20, 900)};
    train.rotating_mass.reset();
    train.traction_cut_off = Seconds{any_between(0, 12)};
    train.traction_cut_off_interface = any_whole(0, 1) == 1;
    train.brakes = GammaBrakes{.emergency = any_brake_table(),
                               .service = any_brake_table(),
                               .emergency_build_up = Seconds{any_between(0, 15)},
                               .service_build_up = Seconds{any_between(0, 15)}};
    Features line = level_line();
    for (int from = 0; from < 11000; from += any_whole(20, 1500)) {
        line.gradient.assign_from(Metres{1.0 * from}, any_between(-0.035, 0.035));
    }
    for (int from = 0; from < 11000; from += any_whole(50, 2500)) {
        line.speed_limit.assign_from(Metres{1.0 * from}, from_kmh(any_between(20, 200)));
    }
    return {train, {}, line};
}

/// The speed on a curve, by small steps back from its foot.
Speed integrated(Deceleration rates, Metres foot, Metres position) {
    constexpr int steps = 40000;
    const Metres step = (foot - position) / steps;
    SpeedSquared speed;
    for (int count = 0; count < steps; ++count) {
        speed += 2.0 * (rates.brake.at(sqrt(speed)) + rates.gradient.at(foot - step * (count + 0.5))) * step;
    }
    return sqrt(speed);
}

}  // namespace

TEST_CASE("the limits of an accelerating train, worked by hand") {
    const SpeedProfile profile(simple_train(), {.ignore_speed_inaccuracy = true}, level_line());
    StopTarget stop(profile);
    stop.aim_at(at_10_km);
    // 0.6 m/s² for 1 s and then 0.4 m/s² for 2 s take 30 m/s to 31.4 m/s, over 30.3 m + 62 m.
    const Limits limits = stop.of_supervised_location(motion_of(profile.braking, 30_mps, 0.6_mps2));
    const double emergency = 10200 - 31.4 * 31.4 / 2 - 92.3;
    CHECK(limits.emergency.si == Approx(emergency));
    CHECK(limits.service.si == Approx(emergency - 60));
    CHECK(limits.warning.si == Approx(emergency - 120));
    CHECK(limits.permitted.si == Approx(emergency - 180));
    CHECK(limits.indication.si == Approx(emergency - 180 - 270));
    CHECK(stop.of_end(30_mps).service.si == Approx(10000 - 900 / 1.6 - 60));
}

TEST_CASE("reduced adhesion caps the safe braking before the gradient is added") {
    TrainData train = simple_train();
    train.slippery_rail = true;
    Features line = level_line();
    line.gradient = Profile<double>{-0.01};
    const SpeedProfile profile(train, {}, line);
    BrakingCurve ebd;
    ebd.build(profile.braking.for_ebd(), 0_m, 0_mps, 50_mps);
    CHECK(ebd.position_at(20_mps).si == Approx(-200 / (0.7 - 0.0981)));
}

TEST_CASE("beyond the last gradient entry, that gradient holds") {
    Features line = level_line();
    line.gradient.assign_from(1000_m, -0.02);
    const SpeedProfile profile(simple_train(), {}, line);
    BrakingCurve ebd;
    ebd.build(profile.braking.for_ebd(), 50000_m, 0_mps, 50_mps);
    CHECK(ebd.position_at(20_mps).si == Approx(50000 - 200 / (1 - 0.1962)));
}

TEST_CASE("the service brake stops rising at a brake percentage of 135, and the emergency brake does not") {
    const auto brakes = [](double lambda) {
        return convert_lambda({lambda}, BrakePosition::passenger_p, 200_m);
    };
    CHECK(brakes(134).service.at(0_mps).si == Approx(1.081));
    CHECK(brakes(135).service.at(0_mps).si == Approx(1.0885));
    CHECK(brakes(136).service == brakes(135).service);
    CHECK(brakes(200).service == brakes(135).service);
    CHECK(brakes(200).emergency.at(0_mps).si == Approx(1.576));
}

TEST_CASE("the release speed on board solves its equation, and is zero without room") {
    const SpeedProfile profile(simple_train(), {.ignore_speed_inaccuracy = true}, level_line());
    StopTarget stop(profile);
    stop.aim_at(at_10_km);
    // v² / 2 + 3 v = 200 m - 80 m
    CHECK(stop.release_speed(80_m).si == Approx(std::sqrt(249.0) - 3));
    CHECK(stop.release_speed(200_m) == 0_mps);

    const SpeedProfile slow(simple_train(), {}, {.speed_limit = Profile<Speed>{20_kmh}});
    StopTarget capped(slow);
    capped.aim_at(at_10_km);
    CHECK(capped.release_speed(0_m) == 20_kmh);
}

TEST_CASE("the SvL is held against the max safe front, and the EoA against the estimated one") {
    const SpeedProfile profile(simple_train(), {}, level_line());
    SpeedMonitor monitor(profile);
    monitor.set_authority(at_10_km);
    const auto finding = [&](Metres front, Metres doubt) {
        const PositionEstimate train{front, front - doubt, front + doubt, 20_mps};
        monitor.move_to(train);
        return monitor.finding(train, 0_mps2);
    };
    CHECK(finding(9600_m, 100_m).passed == Passed::nothing);
    CHECK(finding(9600_m, 350_m).passed == Passed::emergency);
    CHECK(finding(9600_m, 350_m).cause == Decision::Cause::supervised_location);
    CHECK(finding(9720_m, 0_m).passed == Passed::service);
    CHECK(finding(9720_m, 0_m).cause == Decision::Cause::end_of_authority);

    monitor.set_release_speed(19_mps);
    CHECK(finding(9800_m, 0_m).cause == Decision::Cause::release_speed);
    monitor.set_release_speed(20_mps);
    CHECK(finding(9990_m, 300_m).passed == Passed::nothing);
}

TEST_CASE("on random gradients and brake tables, a curve is what small steps give") {
    check_property(40, [] {
        const SpeedProfile profile = any_profile();
        BrakingCurve ebd;
        ebd.build(profile.braking.for_ebd(), 10000_m, 0_mps, 150_mps);
        const Metres position{any_between(6000, 9999)};
        const Speed speed = ebd.speed_at(position);
        RC_ASSERT(abs(speed - integrated(profile.braking.for_ebd(), 10000_m, position)) < 0.02_mps);
        RC_ASSERT(abs(ebd.position_at(speed) - position) < 1e-6_m);
        RC_ASSERT(abs(position_after_braking(profile.braking.for_ebd(), position, speed, 0_mps) - 10000_m) <
                  1e-4_m);
    });
}

TEST_CASE("on random gradients and brake tables, the limits are ordered and fall back as speed rises") {
    check_property(200, [] {
        const SpeedProfile profile = any_profile();
        const BrakingModel& braking = profile.braking;
        const Acceleration acceleration{any_between(-1, 1)};
        BrakingCurve ebd;
        ebd.build(braking.for_ebd(), 10000_m, 0_mps, 150_mps);
        Metres previous = Metres::infinite();
        for (Speed speed = 1_kmh; speed < 250_kmh; speed += 3_kmh) {
            const Limits at =
                limits_of_ebd(ebd, 0_mps, motion_of(braking, speed, acceleration), braking.to_stop);
            RC_ASSERT(at.indication < at.permitted && at.permitted < at.warning && at.warning < at.service);
            RC_ASSERT(at.service <= at.emergency && at.emergency < ebd.position_at(speed));
            RC_ASSERT(at.emergency < previous);
            previous = at.emergency;

            const Motion steady = motion_of(braking, speed);
            const Metres on_p = limits_of_ebd(ebd, 0_mps, steady, braking.to_stop).permitted;
            RC_ASSERT(abs(permitted_by_ebd(ebd, on_p, steady.inaccuracy, braking.to_stop) - speed) <
                      1e-6_mps);
        }
    });
}

TEST_CASE("the quick check never passes over a warning, and no target that matters is skipped") {
    check_property(100, [] {
        const SpeedProfile profile = any_profile();
        SpeedMonitor monitor(profile);
        monitor.set_authority(at_10_km);
        monitor.set_release_speed(from_kmh(any_whole(0, 1) * 30));
        const Metres doubt{any_between(0, 80)};
        const double phase = any_between(0, 6);
        for (int step = 0; step < 2000; ++step) {
            const Metres front{5.0 * step};
            const Speed speed = from_kmh(70 + 65 * std::sin(phase + step * 0.004));
            const Acceleration acceleration{0.7 * std::sin(step * 0.03)};
            const PositionEstimate train{front, front - doubt, front + doubt, speed};
            monitor.move_to(train);
            const Passed passed = monitor.finding(train, acceleration).passed;
            RC_ASSERT(!monitor.surely_below_warning(train, acceleration) || passed < Passed::warning);
            const Speed gain = max(acceleration, 0_mps2) * 1_s;
            const Metres way = (speed + gain) * 1_s;
            const PositionEstimate later{front + way, front - doubt, front + doubt + way, speed + gain};
            RC_ASSERT(!monitor.envelope(1_s).holds(train, acceleration) ||
                      monitor.finding(later, acceleration).passed < Passed::warning);

            const Motion motion = motion_of(profile.braking, speed, acceleration);
            for (const SpeedTarget& target : profile.targets) {
                const Limits at = limits_of_ebd(target.ebd, target.speed, motion, profile.braking.to_speed);
                if (target.position > train.max_safe_front && train.max_safe_front > at.warning &&
                    speed > target.speed + dv_warning(target.speed)) {
                    RC_ASSERT(passed >= Passed::warning);
                }
            }
        }
    });
}
