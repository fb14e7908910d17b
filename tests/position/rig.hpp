#pragma once

#include <doctest/doctest.h>

#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>

#include "onboard/position/localiser.hpp"
#include "sim/world/sensors/sensors.hpp"

namespace headway::testing {

inline doctest::Approx near(double value, double relative_tolerance) {
    return doctest::Approx(value).epsilon(relative_tolerance).scale(0);
}

struct Moments {
    void add(double value) {
        count += 1;
        sum += value;
        sum_of_squares += value * value;
    }
    [[nodiscard]] double mean() const { return sum / count; }
    [[nodiscard]] double mean_square() const { return sum_of_squares / count; }
    [[nodiscard]] double rms() const { return std::sqrt(mean_square()); }

    double count = 0;
    double sum = 0;
    double sum_of_squares = 0;
};

/// A train that starts at 0 m and moves as it is told, with its sensors. The set-up comes before `start`.
struct Rig {
    SensorParameters parameters;
    Route route;
    Time cycle{0.1_s};
    double adhesion_use = 0;

    Chance chance{1, 0};
    Time now;
    MotionStep last;
    SensorReadings readings;
    std::optional<Sensors> sensors;

    /// Takes the first readings.
    void start(std::uint64_t run = 0, Time at = Time{});
    /// Moves through one cycle, and takes its readings.
    void step(Acceleration acceleration = 0_mps2);
    [[nodiscard]] const OdometerReading& odometer() const { return readings.odometer.value(); }
};

/// The values of the `typical` preset. The surroundings are open, forest and urban, in that order.
SensorParameters typical_sensors();
/// The same without creep, slip and outliers.
SensorParameters gaussian_sensors();
/// A localiser that assumes the truth about its sensors.
LocaliserParameters matching(const SensorParameters& truth, PositionSource source);

/// One cycle of `travel`.
using Witness = std::function<void(Time now, const MotionStep& last, const SensorReadings& readings)>;

/// Ten minutes of a real `Body` on poor rails: it stands, speeds up to 160 km/h, brakes hard to a stop and
/// does that again. The line has a balise every kilometre, forest, a town and a tunnel of 1.5 km.
void travel(const SensorParameters& parameters, std::uint64_t run, const Witness& witness,
            Time cycle = Time{0.1_s});

}  // namespace headway::testing
