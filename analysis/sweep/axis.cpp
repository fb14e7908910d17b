#include "analysis/sweep/axis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include "config/text/measures.hpp"
#include "config/text/wording.hpp"

namespace headway {
namespace {

using config::quote;
using config::trimmed;
using config::ValueError;

/// Fewer than a double has, so that three steps of 0.1 give 0.3.
constexpr int digits_of_a_step = 13;
/// In steps. An end that is missed by less is reached.
constexpr double rounding = 1e-9;

struct Amount {
    double number = 0;
    std::string unit;
};

std::optional<Amount> amount_in(std::string_view text) {
    text = trimmed(text);
    const std::optional<double> number = config::take_number(text);
    text = trimmed(text);
    if (!number || text.find_first_of(" .:,_-") != std::string_view::npos) {
        return std::nullopt;
    }
    return Amount{*number, std::string(text)};
}

/// At the commas that no brackets or quotes enclose, since a value may be a YAML list or map.
std::vector<std::string_view> items_of(std::string_view text) {
    std::vector<std::string_view> items;
    std::size_t start = 0;
    int depth = 0;
    char open_quote = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char letter = text[at];
        if (open_quote != 0) {
            open_quote = letter == open_quote ? '\0' : open_quote;
        } else if (letter == '"' || (letter == '\'' && trimmed(text.substr(start, at - start)).empty())) {
            open_quote = letter;
        } else if (letter == '[' || letter == '{') {
            ++depth;
        } else if (letter == ']' || letter == '}') {
            --depth;
        } else if (letter == ',' && depth == 0) {
            items.push_back(trimmed(text.substr(start, at - start)));
            start = at + 1;
        }
    }
    items.push_back(trimmed(text.substr(start)));
    return items;
}

/// A zero may go without it.
std::optional<std::string> common_unit(const std::vector<Amount>& amounts) {
    std::set<std::string> units;
    for (const Amount& amount : amounts) {
        if (amount.number != 0 || !amount.unit.empty()) {
            units.insert(amount.unit);
        }
    }
    if (units.size() > 1) {
        return std::nullopt;
    }
    return units.empty() ? "" : *units.begin();
}

struct Range {
    double from = 0;
    double to = 0;
    double step = 1;
    bool multiplies = false;
    std::string unit;
};

[[noreturn]] void refuse_range(std::string_view item, std::string_view fault) {
    throw ValueError(fmt::format("the range {} {}", quote(item), fault));
}

Range range_of(std::string_view item) {
    const std::size_t dots = item.find("..");
    const std::size_t colon = item.find(':', dots);
    const bool has_step = colon != std::string_view::npos;
    const std::string_view step_text = has_step ? trimmed(item.substr(colon + 1)) : "1";
    const bool multiplies = step_text.starts_with('x');
    const std::optional<Amount> from = amount_in(item.substr(0, dots));
    const std::optional<Amount> to = amount_in(item.substr(dots + 2, colon - dots - 2));
    const std::optional<Amount> step = amount_in(step_text.substr(multiplies ? 1 : 0));
    if (!from || !to || !step || item.find("...") != std::string_view::npos) {
        refuse_range(item, "cannot be read; write it as 0m..20m:5m, or with a factor as 1e-4..0.1:x10");
    }
    const auto is_count = [](const Amount& end) {
        return end.unit.empty() && end.number == std::floor(end.number);
    };
    if (!has_step && !(is_count(*from) && is_count(*to))) {
        refuse_range(item, "needs a step, as in 0m..20m:5m");
    }
    const std::optional<std::string> unit = common_unit({*from, *to, multiplies ? *to : *step});
    if (!unit) {
        refuse_range(item, "needs the same unit at both ends and at its step");
    }
    if (multiplies && (step->number <= 1 || !step->unit.empty() || std::min(from->number, to->number) <= 0)) {
        refuse_range(item, "needs a bare factor above 1, and both ends above zero");
    }
    if (step->number <= 0) {
        refuse_range(item, "needs a step above zero, also if it runs downwards");
    }
    return {from->number, to->number, step->number, multiplies, *unit};
}

void append_range(std::string_view item, std::vector<std::string>& values) {
    const Range range = range_of(item);
    const double span = range.multiplies ? std::log(range.to / range.from) / std::log(range.step)
                                         : (range.to - range.from) / range.step;
    const double steps = std::floor(std::fabs(span) + rounding);
    if (steps >= most_points) {
        refuse_range(item, fmt::format("has more than {} values; take a longer step", most_points));
    }
    const int direction = span < 0 ? -1 : 1;
    for (int taken = 0; taken <= static_cast<int>(steps); ++taken) {
        const long double step = range.step;
        const auto value =
            static_cast<double>(range.multiplies ? range.from * std::pow(step, direction * taken)
                                                 : range.from + step * direction * taken);
        const bool is_zero = !range.multiplies && taken > 0 && std::fabs(value) < rounding * range.step;
        std::string text = config::number_text(is_zero ? 0 : value, digits_of_a_step);
        values.push_back(range.unit.empty() ? text : text.append(" ").append(range.unit));
    }
}

/// A path such as ../line.yaml is none.
bool is_range(std::string_view item) {
    const std::size_t dots = item.find("..");
    return dots != std::string_view::npos && amount_in(item.substr(0, dots)) && item[dots - 1] != '/';
}

void add_numbers(Axis& axis) {
    std::vector<Amount> amounts;
    for (const std::string& value : axis.values) {
        if (const std::optional<Amount> amount = amount_in(value)) {
            amounts.push_back(*amount);
        }
    }
    const std::optional<std::string> unit = common_unit(amounts);
    if (unit && amounts.size() == axis.values.size()) {
        axis.unit = *unit;
        std::ranges::transform(amounts, std::back_inserter(axis.numbers), &Amount::number);
    }
}

void refuse_repeats(const Axis& axis) {
    std::set<std::string> seen;
    for (std::size_t index = 0; index < axis.values.size(); ++index) {
        const std::string& value = axis.values[index];
        if (!seen.insert(axis.numbers.empty() ? value : config::number_text(axis.numbers[index])).second) {
            throw ValueError(fmt::format("{} comes twice; give each value once", quote(value)));
        }
    }
}

}  // namespace

Axis parse_axis(std::string_view text) {
    const std::size_t equals = text.find('=');
    Axis axis{.name = std::string(trimmed(text.substr(0, equals)))};
    if (equals == std::string_view::npos || axis.name.empty()) {
        throw ValueError("write NAME=VALUES, such as margins=etcs,none or signalling.margin=0m..20m:5m");
    }
    for (const std::string_view item : items_of(text.substr(equals + 1))) {
        if (item.empty()) {
            throw ValueError("a value is missing; write them as 0m,5m,20m or 0m..20m:5m");
        }
        if (is_range(item)) {
            append_range(item, axis.values);
        } else {
            axis.values.emplace_back(item);
        }
        if (axis.values.size() > most_points) {
            throw ValueError(fmt::format("these are more than {} values; take fewer", most_points));
        }
    }
    add_numbers(axis);
    refuse_repeats(axis);
    return axis;
}

std::vector<std::vector<std::size_t>> grid_of(const std::vector<Axis>& axes) {
    std::vector<std::vector<std::size_t>> points{{}};
    for (const Axis& axis : axes) {
        if (points.size() * axis.values.size() > most_points) {
            throw ValueError(fmt::format("with {} the grid has more than {} points; take fewer values",
                                         quote(axis.name), most_points));
        }
        std::vector<std::vector<std::size_t>> longer;
        for (const std::vector<std::size_t>& point : points) {
            for (std::size_t place = 0; place < axis.values.size(); ++place) {
                longer.emplace_back(point).push_back(place);
            }
        }
        points = std::move(longer);
    }
    return points;
}

}  // namespace headway
