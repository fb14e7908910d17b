#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace headway::config {

/// The kinds of number in a scenario. Each has its units, and a limit on its size.
enum class Measure : std::uint8_t {
    bare,        ///< No unit at all.
    share,       ///< A bare number, or per cent.
    percentage,  ///< Per cent, kept as such.
    length,
    time,
    speed,
    acceleration,
    mass,
    force,
    rate,
    per_length,
    gradient,
    force_per_speed,
    force_per_speed_squared,
    data,       ///< In bytes.
    bandwidth,  ///< In bytes a second.
};

/// The values that make sense for a key, in SI units. By default, zero and above.
struct Range {
    double low = 0;
    double high = std::numeric_limits<double>::infinity();
    bool low_excluded = false;
};

constexpr Range any_sign{-std::numeric_limits<double>::infinity()};
constexpr Range above_zero{.low_excluded = true};
constexpr Range zero_to_one{0, 1};
constexpr Range above_zero_to_one{0, 1, true};
/// For a time that repeats: a shorter one would bring the simulation to a halt.
constexpr Range a_period{0.001};

/// Below these, a mission with no horizon would crawl on for ever.
constexpr Range a_running_speed{1 / 3.6};
constexpr Range a_drivers_braking{0.01};

/// Why a text is not the value that it should be.
class ValueError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Takes a decimal number off the start of `text`.
std::optional<double> take_number(std::string_view& text);

/// A number with its unit, in SI. Throws `ValueError`.
double parse_measure(std::string_view text, Measure measure, Range range);

/// For a name that ends in a unit, such as `spacing_s`: the value as a bare number of that unit.
/// Nothing for other names. Throws `ValueError`.
std::optional<std::string> in_unit_of_name(std::string_view name, std::string_view value);

/// Such as "a mass in t or kg".
std::string expectation(Measure measure);

/// An SI value as a message shows it.
std::string measure_text(double value, Measure measure);

}  // namespace headway::config
