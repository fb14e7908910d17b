#include "config/recording/options.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <stdexcept>

#include "config/text/measures.hpp"
#include "config/text/wording.hpp"

namespace headway::recording {
namespace {

using config::Measure;
using config::quote;
using config::ValueError;

Unit unit_named(std::string_view text, std::span<const Unit> units) {
    config::Names names;
    for (const Unit& unit : units) {
        if (unit.name == text) {
            return unit;
        }
        names.emplace_back(unit.name);
    }
    throw ValueError(quote(text) + " is no unit of it; write " + config::listed(names));
}

DateOrder date_order_named(std::string_view text) {
    if (text != "dmy" && text != "mdy") {
        throw ValueError(quote(text) + " is no order of a date; write dmy or mdy");
    }
    return text == "dmy" ? DateOrder::day_first : DateOrder::month_first;
}

Selection selection_of(std::string_view text) {
    const std::size_t mark = text.find('=');
    if (mark == 0 || mark == std::string_view::npos) {
        throw ValueError(quote(text) + " selects nothing; write COLUMN=VALUE, such as vehicle=12");
    }
    return {std::string(config::trimmed(text.substr(0, mark))),
            std::string(config::trimmed(text.substr(mark + 1)))};
}

void assume(Assumptions& assumed, std::string_view key, std::string_view text) {
    const auto length = [&] { return Metres{config::parse_measure(text, Measure::length, {0.01, 1000})}; };
    if (key == "gnss_slow_sigma") {
        assumed.slow_sigma = length();
    } else if (key == "gnss_white_sigma") {
        assumed.white_sigma = length();
    } else if (key == "gnss_across_sigma") {
        assumed.across_sigma = length();
    } else if (key == "gnss_correlation_time") {
        assumed.correlation_time = Seconds{config::parse_measure(text, Measure::time, config::above_zero)};
    } else if (key == "gnss_speed_sigma") {
        assumed.speed_sigma = Speed{config::parse_measure(text, Measure::speed, {0.01, 10})};
    } else if (key == "acceleration_sigma") {
        assumed.acceleration_sigma = Acceleration{config::parse_measure(text, Measure::acceleration, {0.01})};
    } else if (key == "odometer_scale_sigma") {
        assumed.odometer_scale_sigma = config::parse_measure(text, Measure::share, {0, 0.5});
    } else {
        throw ValueError(quote(key) + " is no option of a recording");
    }
}

}  // namespace

std::span<const Unit> time_units() {
    static constexpr std::array units{Unit{"s", 1, "s sec secs seconds"},
                                      Unit{"ms", 1e-3, "ms msec millis milliseconds"},
                                      Unit{"us", 1e-6, "us usec micros microseconds"},
                                      Unit{"ns", 1e-9, "ns nanos nanoseconds"},
                                      Unit{"min", 60, "min minutes"},
                                      Unit{"d", 86400, "days"}};
    return units;
}

std::span<const Unit> speed_units() {
    static constexpr std::array units{Unit{"m/s", 1, "ms mps mpers meterspersecond metrespersecond"},
                                      Unit{"km/h", 1 / 3.6, "kmh kph kmph kmhr"},
                                      Unit{"mph", 0.44704, "mph"},
                                      Unit{"kn", 1852.0 / 3600, "kn kt kts knots"},
                                      Unit{"cm/s", 0.01, "cms"},
                                      Unit{"mm/s", 0.001, "mms"}};
    return units;
}

std::span<const Unit> length_units() {
    static constexpr std::array units{Unit{"m", 1, "m metres meters"},  Unit{"km", 1000, "km"},
                                      Unit{"mi", 1609.344, "mi miles"}, Unit{"ft", 0.3048, "ft feet"},
                                      Unit{"cm", 0.01, "cm"},           Unit{"mm", 0.001, "mm"}};
    return units;
}

std::span<const OptionKey> option_keys() {
    static constexpr std::array<OptionKey, 18> keys{{
        {"time_column", "COLUMN", "The column of the time: its name, or its number counted from 0"},
        {"date_column", "COLUMN", "The column of the date, where that of the time has none"},
        {"latitude_column", "COLUMN", "The column of the latitude, in degrees of WGS 84"},
        {"longitude_column", "COLUMN", "The column of the longitude"},
        {"speed_column", "COLUMN", "The column of the receiver's speed, or none"},
        {"odometer_column", "COLUMN", "The column of the odometer, or none"},
        {"time_unit", "UNIT", "Of a time that is a bare number: s, ms, us, ns, min or d"},
        {"speed_unit", "UNIT", "m/s, km/h, mph, kn, cm/s or mm/s"},
        {"odometer_unit", "UNIT", "m, km, mi, ft, cm or mm"},
        {"date_order", "ORDER", "How to read 01/02/2024: dmy or mdy"},
        {"where", "COLUMN=VALUE", "Keeps only the rows with this value; in GPX, track=N. May be repeated",
         true},
        {"gnss_slow_sigma", "LENGTH", "Assumed slow error along the track (default 3m)", false, true},
        {"gnss_correlation_time", "TIME", "Assumed correlation time of that (default 60s)", false, true},
        {"gnss_white_sigma", "LENGTH", "Assumed error that is new in every fix (default 1m)", false, true},
        {"gnss_across_sigma", "LENGTH",
         "Assumed error across the line; a fix beyond 4 times this is rejected (default 7m)", false, true},
        {"gnss_speed_sigma", "SPEED", "Assumed error of the receiver's speed (default 0.3m/s)", false, true},
        {"acceleration_sigma", "ACCELERATION", "Assumed over one second, with no odometer (default 1m/s2)",
         false, true},
        {"odometer_scale_sigma", "SHARE", "Assumed error of the odometer's scale (default 5%)", false, true},
    }};
    return keys;
}

void Options::set(std::string_view key, std::string_view text) {
    static const std::map<std::string_view, std::string Options::*> columns{
        {"time_column", &Options::time_column},         {"date_column", &Options::date_column},
        {"latitude_column", &Options::latitude_column}, {"longitude_column", &Options::longitude_column},
        {"speed_column", &Options::speed_column},       {"odometer_column", &Options::odometer_column}};
    text = config::trimmed(text);
    if (const auto column = columns.find(key); column != columns.end()) {
        if (text.empty()) {
            throw ValueError("it is empty; write a column's name, or its number counted from 0");
        }
        this->*column->second = text;
    } else if (key == "time_unit") {
        time_unit = unit_named(text, time_units());
    } else if (key == "speed_unit") {
        speed_unit = unit_named(text, speed_units());
    } else if (key == "odometer_unit") {
        odometer_unit = unit_named(text, length_units());
    } else if (key == "date_order") {
        date_order = date_order_named(text);
    } else if (key == "where") {
        where.push_back(selection_of(text));
    } else {
        assume(assumed, key, text);
    }
}

std::string Options::name(std::string_view key) const {
    std::string written(key);
    if (prefix == "--") {
        std::ranges::replace(written, '_', '-');
    }
    return prefix + written;
}

std::string Options::name(std::string_view key, std::string_view value) const {
    return name(key).append(prefix == "--" ? " " : ": ").append(value);
}

}  // namespace headway::recording
