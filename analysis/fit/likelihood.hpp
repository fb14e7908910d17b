#pragma once

#include <vector>

#include "sim/core/time.hpp"

namespace headway::fit {

/// The signed distance of one fix from the centreline.
struct Offset {
    Time time;  ///< Not below zero.
    Metres across;

    friend bool operator==(const Offset&, const Offset&) = default;
};

/// Of one recording, in order of time. Recordings are taken to be independent.
using Series = std::vector<Offset>;

/// The errors of `GnssSurroundings` across the track, in SI units.
struct ErrorModel {
    double slow_sigma = 0;
    double correlation_time = 0;
    double white_sigma = 0;
    double outlier_probability = 0;
    double outlier_sigma = 0;
};

/// What the model makes of one fix, given those before it.
struct Term {
    double log_likelihood = 0;
    double outlier_chance = 0;
};

/// Less a constant. By a Kalman filter that weighs each fix as an outlier and as none, and merges the two
/// beliefs; with no outliers that is exact.
double log_likelihood(const std::vector<Series>& recordings, const ErrorModel& model);
/// The same fix by fix, one recording after the other.
std::vector<Term> terms_of(const std::vector<Series>& recordings, const ErrorModel& model);

}  // namespace headway::fit
