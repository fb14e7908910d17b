#include "onboard/braking/lambda.hpp"

#include <algorithm>
#include <array>

#include "sim/core/portable_math.hpp"

namespace headway {
namespace {

struct SpeedBand {
    Speed from;
    double a3, a2, a1, a0;
};

constexpr std::array<SpeedBand, 5> speed_bands{{
    {0_kmh, -6.30e-7, 6.10e-5, 4.72e-3, 0.0663},
    {100_kmh, 2.73e-7, -4.54e-6, 5.14e-3, 0.1300},
    {120_kmh, 5.58e-8, -6.76e-6, 5.81e-3, 0.0479},
    {150_kmh, 3.00e-8, -3.85e-6, 5.52e-3, 0.0480},
    {180_kmh, 3.23e-9, 1.66e-6, 5.06e-3, 0.0559},
}};

constexpr double highest_service_percentage = 135;

/// A.3.7.
SpeedSteps<Acceleration> deceleration(double lambda) {
    const Speed v_lim = from_kmh(16.85 * portable::pow(lambda, 0.428));
    SpeedSteps<Acceleration> steps{Acceleration{0.0075 * lambda + 0.076}};
    for (const SpeedBand& band : speed_bands) {
        steps.assign_from(max(band.from, v_lim),
                          Acceleration{((band.a3 * lambda + band.a2) * lambda + band.a1) * lambda + band.a0});
    }
    return steps;
}

bool is_long_freight(BrakePosition position, Metres length) {
    return position != BrakePosition::passenger_p && length > 900_m;
}

/// A.3.8.
Seconds emergency_build_up(BrakePosition position, Metres length) {
    const double x = length / 100_m;
    const double x4 = std::max(x, 4.0);
    if (is_long_freight(position, length)) {
        return Seconds{-0.4 + 1.6 * x + 0.03 * x * x};
    }
    return Seconds{position == BrakePosition::freight_g ? 12 + 0.05 * x * x : 2.3 + 0.17 * x4 * x4};
}

/// A.3.9.
Seconds service_build_up(BrakePosition position, Metres length) {
    const double x = length / 100_m;
    if (is_long_freight(position, length)) {
        return Seconds{10.5 + 0.32 * x + 0.18 * x * x};
    }
    if (position == BrakePosition::passenger_p) {
        return Seconds{3 + 1.5 * x + 0.1 * x * x};
    }
    return Seconds{3 + 2.77 * (position == BrakePosition::freight_g ? std::max(x, 4.0) : x)};
}

}  // namespace

GammaBrakes convert_lambda(LambdaBrakes brakes, BrakePosition position, Metres length) {
    return {.emergency = deceleration(brakes.percentage),
            .service = deceleration(std::min(brakes.percentage, highest_service_percentage)),
            .emergency_build_up = emergency_build_up(position, length),
            .service_build_up = service_build_up(position, length)};
}

double build_up_factor_for_speed_target(BrakePosition position) {
    return position == BrakePosition::freight_g ? 1.16 : 1.20;
}

}  // namespace headway
