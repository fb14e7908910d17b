#pragma once

#include <cstdint>

#include "sim/core/units.hpp"

namespace headway {

/// Whoever prepares a mission switches off the sensors that a source does not read (`reference`, and each
/// `fitted`): that saves time and changes no result. A needed sensor that is not fitted is bad input.
enum class PositionSource : std::uint8_t {
    perfect,   ///< Needs the reference, and reads nothing else.
    odometer,  ///< Needs the odometer, and reads balises.
    gnss,      ///< Each fix as it is. Needs GNSS, and reads the odometer for the speed and between fixes.
    fused,     ///< The Kalman filter. Needs the odometer or GNSS, and reads all three.
};

enum class IntervalKind : std::uint8_t { computed, fixed, absent };

/// The confidence interval: how far the safe fronts lie from the estimated one. Nothing is negative.
struct IntervalParameters {
    IntervalKind kind = IntervalKind::computed;
    /// Of a `fixed` interval, which must state it.
    Metres half_width;
    /// Computed from the odometer: Q_NVLOCACC, plus `base`, plus `growth` times the distance from the last
    /// balise (SUBSET-041). On raw GNSS, `growth` applies to the distance from the last fix.
    Metres base = 5_m;
    double growth = 0.05;
    /// Computed from raw GNSS or the filter: so many standard deviations, plus `margin`.
    double sigmas = 6;
    Metres margin = 2_m;
    friend bool operator==(const IntervalParameters&, const IntervalParameters&) = default;
};

/// What the on-board unit takes its sensors to be. Nothing is negative. Where a scenario does not say, each
/// member takes the true value that its comment names, from the train's `SensorParameters`.
struct SensorAssumptions {
    double scale_sigma = 0;  ///< sqrt(odometer.scale_error^2 + odometer.scale_sigma^2)
    Metres distance_noise;   ///< odometer.distance_noise
    double speed_noise = 0;  ///< odometer.speed_noise
    double creep = 0;        ///< odometer.creep
    double max_slip = 0;     ///< The larger of odometer.max_slip and max_slide; 0 if slip_rate is 0
    Metres balise_sigma;     ///< balises.location_sigma
    Speed gnss_speed_sigma;  ///< gnss.speed_sigma
    /// On the sigmas that the receiver states with each fix, which are the true ones. Stays 1 by default.
    double gnss_sigma_factor = 1;
    friend bool operator==(const SensorAssumptions&, const SensorAssumptions&) = default;
};

struct FilterParameters {
    /// A fix that lies more standard deviations than this from what is expected is rejected. Above zero;
    /// infinite for no gate (`none` in a scenario).
    double gate = 4;
    /// After so many rejected fixes in a row the filter doubts itself, and takes the next. At least 1.
    int lockout_fixes = 5;
    /// With no odometer: the sigma of the acceleration, averaged over one second. Above zero.
    Acceleration acceleration_sigma = 1_mps2;
    friend bool operator==(const FilterParameters&, const FilterParameters&) = default;
};

/// How the on-board unit finds its position. As it stands: perfectly, with an interval of no width.
struct LocaliserParameters {
    PositionSource source = PositionSource::perfect;
    IntervalParameters interval;
    /// Off, a fix is taken for the position at the moment it arrives, whatever its time stamp says.
    bool compensate_latency = true;
    FilterParameters filter;
    SensorAssumptions assumed;
    friend bool operator==(const LocaliserParameters&, const LocaliserParameters&) = default;
};

}  // namespace headway
