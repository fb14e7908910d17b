#include "config/text/measures.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

#include "config/text/wording.hpp"

namespace headway::config {
namespace {

/// One of this unit is 10^`exponent` × `times` / `over` in SI.
struct Unit {
    std::string_view name;
    int exponent = 0;
    double times = 1;
    double over = 1;
    bool is_alias = false;
};

struct Units {
    std::string_view what;
    double largest = 0;
    std::vector<Unit> units;  ///< Messages use the first.
};

const Units& units_of(Measure measure) {
    static const std::map<Measure, Units> all{
        {Measure::bare, {"a bare number", 1e15, {{""}}}},
        {Measure::share, {"a bare number or a percentage", 1e6, {{""}, {"%", -2}}}},
        {Measure::percentage, {"a percentage", 1e6, {{"%"}}}},
        {Measure::length, {"a length", 1e8, {{"m"}, {"km", 3}, {"cm", -2}, {"mm", -3}}}},
        {Measure::time, {"a time", 1e9, {{"s"}, {"ms", -3}, {"min", 0, 60}, {"h", 0, 3600}}}},
        {Measure::speed, {"a speed", 1000 / 3.6, {{"km/h", 0, 1, 3.6}, {"m/s"}}}},
        {Measure::acceleration,
         {"an acceleration", 20, {{"m/s2"}, {"m/s²", 0, 1, 1, true}, {"m/s^2", 0, 1, 1, true}}}},
        {Measure::mass, {"a mass", 1e9, {{"t", 3}, {"kg"}}}},
        {Measure::force, {"a force", 1e9, {{"kN", 3}, {"N"}}}},
        {Measure::rate, {"a rate", 100, {{"/s"}, {"/min", 0, 1, 60}, {"/h", 0, 1, 3600}}}},
        {Measure::per_length, {"a count per length", 1, {{"/km", -3}, {"/m"}}}},
        {Measure::gradient, {"a gradient", 0.5, {{"permille", -3}, {"‰", -3, 1, 1, true}, {"%", -2}}}},
        {Measure::data, {"a size", 1e6, {{"B"}, {"kB", 3}, {"bit", 0, 1, 8}}}},
        {Measure::bandwidth,
         {"a bandwidth", 1e9 / 8, {{"kbit/s", 3, 1, 8}, {"bit/s", 0, 1, 8}, {"Mbit/s", 6, 1, 8}}}},
        {Measure::force_per_speed, {"a force per speed", 1e6, {{"N/(m/s)"}, {"N/(km/h)", 0, 3.6}}}},
        {Measure::force_per_speed_squared,
         {"a force per speed squared",
          1e5,
          {{"N/(m/s)2"},
           {"N/(km/h)2", 0, 12.96},
           {"N/(m/s)²", 0, 1, 1, true},
           {"N/(km/h)²", 0, 12.96, 1, true}}}},
    };
    return all.at(measure);
}

/// Moves the decimal point, so that `1.1 km` is the very same number as `1100 m`.
double shifted(double value, int exponent) {
    if (exponent == 0) {
        return value;
    }
    std::string digits = number_text(value);
    if (const std::size_t mark = digits.find('e'); mark != std::string::npos) {
        exponent += std::stoi(digits.substr(mark + 1));
        digits.resize(mark);
    }
    digits += 'e' + std::to_string(exponent);
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return value;
}

double in_unit(double si, const Unit& unit) {
    return shifted(si * unit.over / unit.times, -unit.exponent);
}

std::string expectation(const Units& units) {
    Names names;
    for (const Unit& unit : units.units) {
        if (!unit.is_alias) {
            names.emplace_back(unit.name);
        }
    }
    return std::string(units.what) + (names.front().empty() ? "" : " in " + listed(names));
}

[[noreturn]] void refuse_unit(std::string_view text, std::string_view written, const Units& units) {
    const std::string first(units.units.front().name);
    if (written.empty()) {
        throw ValueError(quote(text) + " has no unit; write " + expectation(units) + ", such as " +
                         quote(std::string(text) + " " + first));
    }
    if (written.find_first_of(",.'0123456789") == 0) {
        throw ValueError(quote(text) +
                         " is not a number as Headway reads them; the decimal mark is a point, " +
                         "and nothing separates thousands");
    }
    Names names;
    for (const Unit& unit : units.units) {
        names.emplace_back(unit.name);
    }
    const auto meant = likely_meant(written, names);
    throw ValueError(quote(text) + " has the wrong unit; write " + expectation(units) +
                     (meant && !meant->empty() ? " (did you mean " + quote(*meant) + "?)" : ""));
}

void check_range(std::string_view text, double value, Measure measure, Range range) {
    const double largest = units_of(measure).largest;
    const double low = std::max(range.low, -largest);
    const double high = std::min(range.high, largest);
    // So close to zero, a divisor would overflow what is worked out from it.
    constexpr double least_above = 1e-9;
    if (value < low || (range.low_excluded && value < low + least_above)) {
        throw ValueError(quote(text) + " is too low; it must be " +
                         (range.low_excluded ? "above " : "at least ") + measure_text(low, measure));
    }
    if (value > high) {
        const bool meant_per_cent = measure == Measure::share && !text.ends_with('%') &&
                                    value <= 100 * high &&
                                    // What is close to 1 was rather meant as a factor.
                                    std::abs(value - 1) >= 0.5;
        throw ValueError(quote(text) + " is too high; it must be at most " + measure_text(high, measure) +
                         (meant_per_cent ? " (did you mean " + quote(std::string(text) + " %") + "?)" : ""));
    }
}

}  // namespace

std::optional<double> take_number(std::string_view& text) {
    std::string_view rest = text;
    double sign = 1;
    for (const std::string_view mark : {"+", "-", "\u2212"}) {
        if (text.starts_with(mark)) {
            sign = mark == "+" ? 1 : -1;
            rest.remove_prefix(mark.size());
        }
    }
    // This also keeps out "nan" and "inf", which from_chars would take.
    if (rest.find_first_of(".0123456789") != 0) {
        return std::nullopt;
    }
    double value = 0;
    const auto [end, failure] = std::from_chars(rest.data(), rest.data() + rest.size(), value);
    if (failure != std::errc()) {
        return std::nullopt;
    }
    text = rest.substr(static_cast<std::size_t>(end - rest.data()));
    return sign * value + 0.0;
}

double parse_measure(std::string_view text, Measure measure, Range range) {
    const Units& units = units_of(measure);
    text = trimmed(text);
    std::string_view rest = text;
    const std::optional<double> number = take_number(rest);
    if (!number) {
        throw ValueError(quote(text) + " is not a finite number; write " + expectation(units));
    }
    const auto unit = std::ranges::find(units.units, trimmed(rest), &Unit::name);
    if (unit == units.units.end()) {
        refuse_unit(text, trimmed(rest), units);
    }
    const double value = shifted(*number, unit->exponent) * unit->times / unit->over;
    check_range(text, value, measure, range);
    return value;
}

std::optional<std::string> in_unit_of_name(std::string_view name, std::string_view value) {
    struct Ending {
        std::string_view text;
        Measure measure;
        std::string_view unit;
    };
    static const std::vector<Ending> endings{
        {"_s", Measure::time, "s"},       {"_ms", Measure::time, "ms"},
        {"_min", Measure::time, "min"},   {"_h", Measure::time, "h"},
        {"_m", Measure::length, "m"},     {"_km", Measure::length, "km"},
        {"_kmh", Measure::speed, "km/h"}, {"_mps", Measure::speed, "m/s"},
        {"_t", Measure::mass, "t"},       {"_mps2", Measure::acceleration, "m/s2"},
        {"_kg", Measure::mass, "kg"},     {"_permille", Measure::gradient, "permille"},
        {"_pct", Measure::share, "%"},
    };
    const auto ending =
        std::ranges::find_if(endings, [&](const Ending& one) { return name.ends_with(one.text); });
    if (ending == endings.end()) {
        return std::nullopt;
    }
    std::string_view rest = trimmed(value);
    if (take_number(rest) && rest.empty()) {
        return std::string(trimmed(value));
    }
    const Unit& unit = *std::ranges::find(units_of(ending->measure).units, ending->unit, &Unit::name);
    return number_text(in_unit(parse_measure(value, ending->measure, any_sign), unit), 15);
}

std::string expectation(Measure measure) {
    return expectation(units_of(measure));
}

std::string measure_text(double value, Measure measure) {
    const Unit& unit = units_of(measure).units.front();
    return number_text(in_unit(value, unit), 10) + (unit.name.empty() ? "" : " ") + std::string(unit.name);
}

}  // namespace headway::config
