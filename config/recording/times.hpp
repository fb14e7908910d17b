#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "config/recording/options.hpp"
#include "sim/core/time.hpp"

namespace headway::recording {

constexpr Time one_day{86400_s};

/// A time as it is written, before the order of its day and month is known.
struct Stamp {
    struct Date {
        int year = 0;
        int first = 0;
        int second = 0;
        std::optional<DateOrder> order;  ///< Where its form shows it.
    };
    std::optional<Date> date;
    Time of_day;
    std::optional<Time> zone;  ///< Ahead of UTC.
};

/// ISO 8601 and its usual kin, or a time of day alone. Throws `BadRow`.
Stamp parse_stamp(std::string_view text);

/// Since 1970. Throws `BadRow` if there is no such day.
Time midnight_of(int year, int month, int day);

/// Of a stamp that has a date. `order` counts where the date does not show its own. Throws `BadRow`.
Time instant_of(const Stamp::Date& date, const Stamp& stamp, DateOrder order);

/// The instant with this time of day that lies nearest to `near`.
Time nearest_with(Time of_day, Time near);

}  // namespace headway::recording
