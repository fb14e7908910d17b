#pragma once

#include <array>
#include <limits>
#include <string>
#include <string_view>

#include "sim/world/monitors/condition.hpp"

namespace headway::config {

/// From a text such as `gap < 200 m and (speed > 80 km/h or message_age > 10 s)`. Throws `ValueError`.
Condition parse_condition(std::string_view text);

/// With single spaces, as results show it.
std::string on_one_line(std::string_view text);

/// The values that a signal can take. None if `least` is above `most`.
struct SignalRange {
    double least = -std::numeric_limits<double>::infinity();
    double most = std::numeric_limits<double>::infinity();
};
using SignalRanges = std::array<SignalRange, all_signals.size()>;

/// In any scenario.
SignalRanges widest_ranges();
/// Whether any values from `ranges` make it hold, if each signal is free of the others.
bool can_hold(const Condition& condition, const SignalRanges& ranges);

}  // namespace headway::config
