#pragma once

#include <limits>
#include <variant>
#include <vector>

namespace headway {

/// The distributions that a scenario can name. Values are in SI units.
namespace distribution {

struct Fixed {
    double value = 0;
    friend bool operator==(const Fixed&, const Fixed&) = default;
};

struct Uniform {
    double min = 0;
    double max = 0;
    friend bool operator==(const Uniform&, const Uniform&) = default;
};

/// Draws outside [min, max] are made again, so that range must hold a fair share of the probability.
struct Normal {
    double mean = 0;
    double deviation = 0;
    double min = 0;
    double max = std::numeric_limits<double>::infinity();
    friend bool operator==(const Normal&, const Normal&) = default;
};

/// `min` plus an exponential wait; `mean` is that of the sum.
struct Exponential {
    double mean = 0;
    double min = 0;
    friend bool operator==(const Exponential&, const Exponential&) = default;
};

/// `deviation_of_log` is the standard deviation of the natural logarithm.
struct LogNormal {
    double median = 0;
    double deviation_of_log = 0;
    friend bool operator==(const LogNormal&, const LogNormal&) = default;
};

/// Uniform within each band. The shares add up to 1.
struct Bands {
    struct Band {
        double share = 0;
        double min = 0;
        double max = 0;
        friend bool operator==(const Band&, const Band&) = default;
    };
    std::vector<Band> bands;
    friend bool operator==(const Bands&, const Bands&) = default;
};

}  // namespace distribution

using Distribution = std::variant<distribution::Fixed, distribution::Uniform, distribution::Normal,
                                  distribution::Exponential, distribution::LogNormal, distribution::Bands>;

}  // namespace headway
