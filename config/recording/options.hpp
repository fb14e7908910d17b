#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sim/core/units.hpp"

namespace headway::recording {

struct Unit {
    std::string_view name;
    double si = 1;
    /// How it may end a column's name: in lower case and letters alone, with spaces between the forms.
    std::string_view suffixes;
};

std::span<const Unit> time_units();
std::span<const Unit> speed_units();
std::span<const Unit> length_units();

enum class DateOrder : std::uint8_t { day_first, month_first };

/// Keeps the rows that have `value` in `column`.
struct Selection {
    std::string column;
    std::string value;
};

/// What the filter takes the errors to be, since a recording does not say. None is taken from a source.
struct Assumptions {
    Metres slow_sigma = 3_m;
    Seconds correlation_time = 60_s;
    Metres white_sigma = 1_m;
    /// It holds the error of the centreline too.
    Metres across_sigma = 7_m;
    Speed speed_sigma = 0.3_mps;
    Acceleration acceleration_sigma = 1_mps2;
    double odometer_scale_sigma = 0.05;
};

/// How to read a recording. As they stand, all is found out from the file.
struct Options {
    /// Each is a name, a number from 0, or empty. The last two may be "none".
    std::string time_column;
    std::string date_column;
    std::string latitude_column;
    std::string longitude_column;
    std::string speed_column;
    std::string odometer_column;
    std::optional<Unit> time_unit;
    std::optional<Unit> speed_unit;
    std::optional<Unit> odometer_unit;
    std::optional<DateOrder> date_order;
    std::vector<Selection> where;
    Assumptions assumed;

    /// What stands before a key in messages: "--" for flags, or a path such as "recording.".
    std::string prefix = "--";

    /// `key` is one of `option_keys()`. Throws `config::ValueError`, which does not name the key.
    void set(std::string_view key, std::string_view text);
    /// As the user writes it: "--time-unit", or "recording.time_unit".
    [[nodiscard]] std::string name(std::string_view key) const;
    /// The same with a value: "--time-unit ms", or "recording.time_unit: ms".
    [[nodiscard]] std::string name(std::string_view key, std::string_view value) const;
};

struct OptionKey {
    std::string_view key;  ///< With underscores.
    std::string_view value;
    std::string_view help;
    bool repeats = false;
    /// It bears on the filter, and not on what is read.
    bool is_assumption = false;
};

std::span<const OptionKey> option_keys();

}  // namespace headway::recording
