// The figures of docs/position.md. HEADWAY_POSITION_MISSIONS sets the number of missions.
#include <doctest/doctest.h>

#include <algorithm>
#include <cstdlib>
#include <string>
#include <vector>

#include "position/rig.hpp"

namespace headway::testing {
namespace {

std::uint64_t missions() {
    const char* count = std::getenv("HEADWAY_POSITION_MISSIONS");  // NOLINT(concurrency-mt-unsafe)
    return count != nullptr ? std::stoull(count) : 1000;
}

struct Score {
    Moments error;
    Moments sigma;  ///< As the interval implies it.
    Moments normalised;
    Moments half_width;
    double cycles_outside = 0;
    double missions_outside = 0;
    Metres worst_excess;

    [[nodiscard]] double variance_ratio() const { return error.mean_square() / sigma.mean_square(); }
};

Score score(const SensorParameters& sensors, const LocaliserParameters& parameters, std::uint64_t count,
            Time cycle = Time{0.1_s}) {
    Score total;
    for (std::uint64_t run = 0; run < count; ++run) {
        Localiser localiser(parameters, 12_m, 0_m);
        const double outside_before = total.cycles_outside;
        const auto judge = [&](Time now, const MotionStep& last, const SensorReadings& readings) {
            const PositionEstimate estimate = localiser.update(now, readings);
            const Metres error = estimate.front - last.end_front;
            const Metres half_width = estimate.max_safe_front - estimate.front;
            const Metres sigma = (half_width - parameters.interval.margin) / parameters.interval.sigmas;
            total.error.add(error.si);
            total.sigma.add(sigma.si);
            total.half_width.add(half_width.si);
            if (sigma > 0.01_m) {
                total.normalised.add(error / sigma);
            }
            total.cycles_outside += abs(error) > half_width ? 1 : 0;
            total.worst_excess = max(total.worst_excess, abs(error) - half_width);
        };
        travel(sensors, run, judge, cycle);
        total.missions_outside += total.cycles_outside > outside_before ? 1 : 0;
    }
    return total;
}

Score report(const std::string& name, const SensorParameters& sensors, const LocaliserParameters& parameters,
             std::uint64_t count) {
    const Score result = score(sensors, parameters, count);
    MESSAGE(name, ": rms error ", result.error.rms(), " m, mean half width ", result.half_width.mean(),
            " m, left in ", result.missions_outside, " of ", count, " missions and ", result.cycles_outside,
            " cycles, by up to ", result.worst_excess.si, " m");
    return result;
}

Score report(const std::string& name, const SensorParameters& sensors, PositionSource source) {
    return report(name, sensors, matching(sensors, source), missions());
}

SensorParameters without_odometer(SensorParameters sensors) {
    sensors.odometer.fitted = false;
    return sensors;
}

SensorParameters without_gnss(SensorParameters sensors) {
    sensors.gnss.fitted = false;
    return sensors;
}

SensorParameters without_balises(SensorParameters sensors) {
    sensors.balises.fitted = false;
    return sensors;
}

void check_consistent(const std::string& name, const Score& result) {
    MESSAGE(name, ": mean squared error over mean variance ", result.variance_ratio(),
            ", mean of squared error over variance ", result.normalised.mean_square());
    CHECK(std::fabs(result.variance_ratio() - 1) < 0.1);
    CHECK(std::fabs(result.normalised.mean_square() - 1) < 0.1);
}

}  // namespace

TEST_CASE("with Gaussian errors the filter states its variance, and beats each sensor alone") {
    const SensorParameters all = gaussian_sensors();
    const Score fused = report("fused", all, PositionSource::fused);
    check_consistent("fused", fused);

    const Score filtered_odometer = report("fused, no GNSS", without_gnss(all), PositionSource::fused);
    check_consistent("fused, no GNSS", filtered_odometer);
    const Score no_balises = report("fused, no balises", without_balises(all), PositionSource::fused);
    check_consistent("fused, no balises", no_balises);

    const SensorParameters gnss_only = without_balises(without_odometer(all));
    for (const Score& other : {filtered_odometer, no_balises,
                               report("odometer and balises", without_gnss(all), PositionSource::odometer),
                               report("raw GNSS", all, PositionSource::gnss),
                               report("fused, GNSS only", gnss_only, PositionSource::fused)}) {
        CHECK(fused.error.rms() < 0.95 * other.error.rms());
    }
}

TEST_CASE("the stated variance holds at a long cycle and with a latency that varies") {
    SensorParameters sensors = gaussian_sensors();
    sensors.gnss.latency = distribution::Uniform{0, 2};
    check_consistent("cycle 0.7 s",
                     score(sensors, matching(sensors, PositionSource::fused), missions(), Time{0.7_s}));
}

TEST_CASE("a filter that overrates its sensors fails the same test") {
    const SensorParameters sensors = gaussian_sensors();
    LocaliserParameters vain = matching(sensors, PositionSource::fused);
    vain.assumed.gnss_sigma_factor = 0.5;
    vain.assumed.balise_sigma = 0.5_m;
    CHECK(score(sensors, vain, missions(), Time{1_s}).variance_ratio() > 1.5);
}

TEST_CASE("with slip and outliers the computed interval is seldom left") {
    const SensorParameters all = typical_sensors();
    const double seldom = 0.002 * static_cast<double>(missions());
    CHECK(report("fused", all, PositionSource::fused).missions_outside <= seldom);
    CHECK(report("fused, no GNSS", without_gnss(all), PositionSource::fused).missions_outside <= seldom);
    // With no odometer, nothing can tell that the first fix after an outage is an outlier.
    CHECK(report("fused, no odometer", without_odometer(all), PositionSource::fused).missions_outside <=
          10 * seldom);
    CHECK(report("odometer and balises", without_gnss(all), PositionSource::odometer).missions_outside <=
          seldom);
}

TEST_CASE("the interval is often left without a gate, or with slip beyond what is assumed") {
    const std::uint64_t count = missions() / 10;
    const double often = 0.2 * static_cast<double>(count);
    SensorParameters sensors = typical_sensors();
    const auto left = [&](const std::string& name, const LocaliserParameters& parameters) {
        return report(name, sensors, parameters, count).missions_outside;
    };
    CHECK(left("raw GNSS", matching(sensors, PositionSource::gnss)) > often);

    const LocaliserParameters usual = matching(sensors, PositionSource::fused);
    LocaliserParameters trusting = usual;
    trusting.assumed.max_slip = 0;
    trusting.assumed.creep = 0;
    CHECK(left("fused, no slip or creep assumed", trusting) > often);

    sensors.odometer.max_slip = 0.4;
    sensors.odometer.max_slide = 0.4;
    CHECK(left("fused, slip up to 40 %, 8 % assumed", usual) > often);
    CHECK(left("fused, slip up to 40 %, and assumed", matching(sensors, PositionSource::fused)) < often / 2);
}

}  // namespace headway::testing
