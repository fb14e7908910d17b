#pragma once

#include <vector>

#include "sim/core/distribution.hpp"
#include "sim/core/time.hpp"

namespace headway {

// The true behaviour of a train's sensors. As they stand, all are fitted and perfect.
// A sigma is a standard deviation. Nothing is negative unless it says so. Distributions are in seconds.

struct OdometerParameters {
    bool fitted = true;
    /// The share by which it counts too much; from -0.5 to 0.5.
    double scale_error = 0;
    /// Of a normal addition to `scale_error`, drawn once for each train and mission; up to 0.1.
    double scale_sigma = 0;
    /// The sigma of the count's random walk after 1 km.
    Metres distance_noise;
    /// The sigma of each speed reading, as a share of the speed; up to 0.1.
    double speed_noise = 0;

    /// The share by which the wheel runs fast at the adhesion limit in traction, and slow in braking. It is
    /// proportional to the adhesion in use; up to 0.1.
    double creep = 0;
    /// Of episodes of slip (in traction) or slide (in braking) at the adhesion limit; up to 1 /s. It falls
    /// linearly to zero at `slip_onset`.
    Rate slip_rate;
    /// The share of the adhesion that can be used without such episodes; below 1.
    double slip_onset = 0.3;
    /// An episode rises evenly to a peak and falls back. The peak, a share of the speed, is uniform between
    /// zero and these; each up to 1.
    double max_slip = 0;
    double max_slide = 0;
    Distribution slip_duration = distribution::Fixed{2};
    friend bool operator==(const OdometerParameters&, const OdometerParameters&) = default;
};

struct BaliseReaderParameters {
    bool fitted = true;
    /// The probability, for each balise, that it is not read.
    double miss = 0;
    /// Of the normal difference between where a balise is detected and where it was surveyed.
    Metres location_sigma;
    friend bool operator==(const BaliseReaderParameters&, const BaliseReaderParameters&) = default;
};

/// What the receiver suffers in one kind of surroundings.
struct GnssSurroundings {
    /// Of the slow, Gauss-Markov error along and across the track.
    Metres along_sigma;
    Metres across_sigma;
    Seconds correlation_time = 60_s;  ///< Above zero.
    /// Of the error that is new in every fix, along and across alike.
    Metres white_sigma;
    /// The probability, for each fix, of a further normal error of `outlier_sigma` along and across.
    double outlier_probability = 0;
    Metres outlier_sigma = 30_m;
    /// While there is none.
    Rate outage_rate;
    Distribution outage_duration = distribution::Fixed{10};
    friend bool operator==(const GnssSurroundings&, const GnssSurroundings&) = default;
};

struct GnssParameters {
    bool fitted = true;
    /// Fixes are handed over at the whole multiples of this, 0 s included; at least 1 ms.
    Time interval{1_s};
    /// How old a fix is when it is handed over. Drawn for each fix.
    Distribution latency = distribution::Fixed{0};
    /// Of the speed in each fix.
    Speed speed_sigma;
    /// From the end of a tunnel to the next fix.
    Time reacquisition;
    /// By `SurroundingsId`: one for each of `Network::surroundings`, or none for no error anywhere.
    std::vector<GnssSurroundings> surroundings;
    friend bool operator==(const GnssParameters&, const GnssParameters&) = default;
};

struct SensorParameters {
    /// Whether the true position is handed over. No key of a scenario: see `PositionSource`.
    bool reference = true;
    OdometerParameters odometer;
    BaliseReaderParameters balises;
    GnssParameters gnss;
    friend bool operator==(const SensorParameters&, const SensorParameters&) = default;
};

}  // namespace headway
