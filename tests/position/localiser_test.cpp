#include <doctest/doctest.h>

#include <array>
#include <stdexcept>

#include "position/rig.hpp"
#include "support/property.hpp"

namespace headway::testing {
namespace {

struct Fitting {
    PositionSource source;
    bool odometer;
};
constexpr std::array fittings{Fitting{PositionSource::perfect, true}, Fitting{PositionSource::odometer, true},
                              Fitting{PositionSource::gnss, true},    Fitting{PositionSource::gnss, false},
                              Fitting{PositionSource::fused, true},   Fitting{PositionSource::fused, false}};

SensorParameters fitted(SensorParameters sensors, Fitting fitting) {
    sensors.reference = fitting.source == PositionSource::perfect;
    sensors.odometer.fitted = fitting.odometer;
    return sensors;
}

/// After running at 20 m/s from the start.
PositionEstimate estimate_after(Rig& rig, const LocaliserParameters& parameters, Seconds span) {
    Localiser localiser(parameters, 12_m, 0_m);
    rig.start();
    PositionEstimate estimate = localiser.update(rig.now, rig.readings);
    localiser.set_running(20_mps);
    rig.last.end_speed = 20_mps;
    while (rig.now < Time{span}) {
        rig.step();
        estimate = localiser.update(rig.now, rig.readings);
    }
    return estimate;
}

}  // namespace

TEST_CASE("by default the position is the truth, with an interval of no width") {
    const LocaliserParameters parameters;
    Localiser localiser(parameters, 12_m, 0_m);
    int wrong = 0;
    travel({}, 0, [&](Time now, const MotionStep& last, const SensorReadings& readings) {
        const PositionEstimate estimate = localiser.update(now, readings);
        const bool exact = estimate.min_safe_front == last.end_front &&
                           estimate.max_safe_front == last.end_front && estimate.speed == last.end_speed;
        wrong += exact ? 0 : 1;
    });
    CHECK(wrong == 0);
}

TEST_CASE("with perfect sensors every source finds the truth, at any cycle") {
    SensorParameters sensors;
    sensors.gnss.latency = distribution::Fixed{0.25};
    for (const PositionSource source :
         {PositionSource::odometer, PositionSource::gnss, PositionSource::fused}) {
        for (const Seconds cycle : {0.01_s, 0.1_s, 3_s}) {
            const LocaliserParameters parameters = matching(sensors, source);
            Localiser localiser(parameters, 12_m, 0_m);
            Metres worst;
            const auto judge = [&](Time now, const MotionStep& last, const SensorReadings& readings) {
                worst = max(worst, abs(localiser.update(now, readings).front - last.end_front));
            };
            travel(sensors, 0, judge, Time{cycle});
            // Only the cycle in which the train stops is not interpolated exactly.
            CHECK(worst < 1.2_mps2 * cycle * cycle / 8 + 0.001_m);
        }
    }
}

TEST_CASE("the speed is zero exactly when the train stands, and a standing estimate moves only with a fix") {
    for (const Fitting fitting : fittings) {
        const SensorParameters sensors = fitted(typical_sensors(), fitting);
        const LocaliserParameters parameters = matching(sensors, fitting.source);
        int wrong_speeds = 0;
        int twitches = 0;
        int standing = 0;
        for (std::uint64_t run = 0; run < 20; ++run) {
            Localiser localiser(parameters, 12_m, 0_m);
            PositionEstimate before;
            travel(sensors, run, [&](Time now, const MotionStep& last, const SensorReadings& readings) {
                const PositionEstimate estimate = localiser.update(now, readings);
                const bool right = last.end_speed > 0_mps ? estimate.speed > 0_mps : estimate.speed == 0_mps;
                wrong_speeds += right ? 0 : 1;
                if (last.end_front == last.front && readings.fixes.empty()) {
                    ++standing;
                    twitches += estimate.front == before.front ? 0 : 1;
                }
                before = estimate;
            });
        }
        CHECK(wrong_speeds == 0);
        CHECK(twitches == 0);
        CHECK(standing > 5000);
    }
}

TEST_CASE("a train that runs in has its speed at once, with every source") {
    for (const Fitting fitting : fittings) {
        Rig rig;
        rig.parameters = fitted({}, fitting);
        rig.parameters.gnss.latency = distribution::Fixed{0.95};
        const LocaliserParameters parameters = matching(rig.parameters, fitting.source);
        for (const Seconds span : {0.5_s, 1.5_s}) {
            const PositionEstimate estimate = estimate_after(rig, parameters, span);
            CHECK(estimate.speed.si == near(20, 1e-6));
            CHECK(estimate.front.si == near(20 * span.si, 1e-6));
        }
    }
}

TEST_CASE("the odometer's interval is Q_NVLOCACC plus 5 m plus 5 % from the last balise that was read") {
    Rig rig;
    rig.parameters.odometer.scale_error = 0.02;
    rig.route.features.balises = {1001_m};
    LocaliserParameters parameters{.source = PositionSource::odometer};
    PositionEstimate estimate = estimate_after(rig, parameters, 80_s);
    CHECK(estimate.front.si == near(1001 + 599 * 1.02, 1e-7));
    CHECK((estimate.max_safe_front - estimate.front).si == near(17 + 0.05 * 599 * 1.02, 1e-6));
    CHECK((estimate.front - estimate.min_safe_front).si == near(17 + 0.05 * 599 * 1.02, 1e-6));

    rig.parameters.balises.miss = 1;
    estimate = estimate_after(rig, parameters, 80_s);
    CHECK(estimate.max_safe_front.si == near(17 + 1600 * 1.02 * 1.05, 1e-9));

    parameters.interval = {.kind = IntervalKind::fixed, .half_width = 7_m};
    CHECK(estimate_after(rig, parameters, 80_s).min_safe_front.si == near(1600 * 1.02 - 7, 1e-9));
    parameters.interval.kind = IntervalKind::absent;
    CHECK(estimate_after(rig, parameters, 80_s).min_safe_front.si == near(1600 * 1.02, 1e-9));
}

TEST_CASE("an odometer that is worse than SUBSET-041 allows leaves its interval") {
    Rig rig;
    rig.parameters.odometer.scale_error = 0.08;
    CHECK(estimate_after(rig, {.source = PositionSource::odometer}, 50_s).min_safe_front > 1000_m);
}

TEST_CASE("latency that is not compensated costs speed times delay") {
    Rig rig;
    rig.parameters.gnss = {.interval = Time{0.1_s}, .latency = distribution::Fixed{0.04}};
    LocaliserParameters parameters{.source = PositionSource::gnss};
    CHECK(estimate_after(rig, parameters, 10_s).front.si == near(200, 1e-9));
    parameters.compensate_latency = false;
    CHECK(estimate_after(rig, parameters, 10_s).front.si == near(199.2, 1e-9));
    parameters.source = PositionSource::fused;
    CHECK(estimate_after(rig, parameters, 10_s).front.si == near(199.2, 1e-4));
}

TEST_CASE("the interval of raw GNSS grows in a tunnel") {
    Rig rig;
    rig.parameters.gnss.surroundings = {{.along_sigma = 3_m, .white_sigma = 4_m}};
    rig.route.features.cover.assign_from(110_m, Cover::tunnel);
    const LocaliserParameters parameters{.source = PositionSource::gnss};
    PositionEstimate estimate = estimate_after(rig, parameters, 15_s);
    CHECK((estimate.max_safe_front - estimate.front).si == near(2 + 6 * 5 + 0.05 * 200, 1e-9));
    rig.parameters.odometer.fitted = false;
    estimate = estimate_after(rig, parameters, 15_s);
    CHECK((estimate.max_safe_front - estimate.front).si == near(2 + 6 * std::hypot(5, 50), 1e-9));
}

TEST_CASE("a copy of sensors and localiser goes on as the original does, and a new branch does not") {
    Rig rig;
    rig.parameters = typical_sensors();
    rig.parameters.gnss.latency = distribution::Fixed{1.5};
    const LocaliserParameters parameters = matching(rig.parameters, PositionSource::fused);
    const auto run_on = [](Rig& moving, Localiser& localiser) {
        Metres front;
        for (int tick = 0; tick < 207; ++tick) {
            moving.step(1_mps2);
            front = localiser.update(moving.now, moving.readings).front;
        }
        return front;
    };
    Localiser localiser(parameters, 12_m, 0_m);
    rig.start();
    localiser.update(rig.now, rig.readings);
    run_on(rig, localiser);

    Rig same = rig;
    Rig branched = rig;
    branched.chance = Chance{1, 0, 1};
    Localiser same_localiser = localiser;
    Localiser branched_localiser = localiser;
    const Metres front = run_on(rig, localiser);
    CHECK(run_on(same, same_localiser) == front);
    CHECK(run_on(branched, branched_localiser) != front);
}

TEST_CASE("whatever the sensors do and the unit assumes, the estimate is finite and inside its interval") {
    check_property(150, [] {
        const Fitting fitting = fittings.at(static_cast<std::size_t>(any_whole(0, 5)));
        const auto up_to = [](double most) { return any_whole(0, 1) * any_between(0, most); };
        SensorParameters sensors = fitted(typical_sensors(), fitting);
        sensors.odometer.scale_error = up_to(0.5) - up_to(0.5);
        sensors.odometer.slip_rate = Rate{up_to(1)};
        sensors.odometer.max_slide = up_to(1);
        sensors.odometer.slip_duration = distribution::Uniform{0, up_to(30)};
        sensors.balises.location_sigma = Metres{up_to(2000)};
        sensors.gnss.interval = Time{Seconds{0.2 + up_to(30)}};
        sensors.gnss.latency = distribution::Uniform{0, up_to(100)};
        sensors.gnss.surroundings.assign(3, {.along_sigma = Metres{up_to(100)},
                                             .white_sigma = Metres{up_to(100)},
                                             .outlier_probability = up_to(1)});
        const LocaliserParameters parameters =
            matching(any_whole(0, 1) == 1 ? sensors : SensorParameters{}, fitting.source);

        Localiser localiser(parameters, 12_m, 0_m);
        bool sound = true;
        const auto judge = [&](Time now, const MotionStep& /*last*/, const SensorReadings& readings) {
            const PositionEstimate estimate = localiser.update(now, readings);
            sound = sound && is_finite(estimate.max_safe_front) && is_finite(estimate.speed) &&
                    estimate.min_safe_front <= estimate.front && estimate.front <= estimate.max_safe_front &&
                    estimate.speed >= 0_mps;
        };
        travel(sensors, 0, judge, Time{Seconds{0.1 + up_to(9.9)}});
        RC_ASSERT(sound);
    });
}

TEST_CASE("a source whose sensor is missing fails instead of guessing") {
    const LocaliserParameters parameters{.source = PositionSource::odometer};
    Localiser localiser(parameters, 12_m, 0_m);
    CHECK_THROWS_AS(localiser.update(Time{}, {}), std::logic_error);
}

}  // namespace headway::testing
