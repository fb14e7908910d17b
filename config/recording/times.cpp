#include "config/recording/times.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <string>
#include <vector>

#include "config/recording/text.hpp"
#include "config/text/wording.hpp"

namespace headway::recording {
namespace {

/// Reads lower-case text from its start.
class Cursor {
public:
    explicit Cursor(std::string_view text) : rest_(text) {}

    [[nodiscard]] bool done() const { return rest_.empty(); }
    bool take(std::string_view word) {
        const bool there = rest_.starts_with(word);
        rest_.remove_prefix(there ? word.size() : 0);
        return there;
    }
    void skip(std::string_view letters) {
        rest_.remove_prefix(std::min(rest_.find_first_not_of(letters), rest_.size()));
    }
    std::string_view run(bool (*belongs)(char), std::size_t most) {
        const std::string_view start = rest_.substr(0, most);
        const std::string_view taken(start.begin(), std::ranges::find_if_not(start, belongs));
        rest_.remove_prefix(taken.size());
        return taken;
    }

private:
    std::string_view rest_;
};

/// -1 for no digits.
int value_of(std::string_view digits) {
    int value = digits.empty() ? -1 : 0;
    for (const char digit : digits) {
        value = value * 10 + (digit - '0');
    }
    return value;
}

int month_named(std::string_view word) {
    constexpr std::array names{"jan", "feb", "mar", "apr", "may", "jun",
                               "jul", "aug", "sep", "oct", "nov", "dec"};
    const auto* name = std::ranges::find(names, word.substr(0, 3));
    return name == names.end() ? 0 : static_cast<int>(name - names.begin()) + 1;
}

int full_year(std::string_view digits) {
    const int year = value_of(digits);
    return digits.size() == 2 ? year + (year < 70 ? 2000 : 1900) : year;
}

/// Other words, such as the day of the week, say nothing new.
std::vector<std::string_view> date_parts(std::string_view text) {
    std::vector<std::string_view> parts;
    Cursor cursor(text);
    for (cursor.skip(" ,./-_"); !cursor.done() && parts.size() < 4; cursor.skip(" ,./-_")) {
        if (const std::string_view digits = cursor.run(is_digit, 8); !digits.empty()) {
            parts.push_back(digits);
        } else if (const std::string_view word = cursor.run(is_letter, 12); word.empty()) {
            return {};
        } else if (month_named(word) > 0) {
            parts.push_back(word);
        }
    }
    if (parts.size() == 1 && parts[0].size() == 8 && is_digit(parts[0][0])) {
        return {parts[0].substr(0, 4), parts[0].substr(4, 2), parts[0].substr(6)};
    }
    return parts;
}

std::optional<Stamp::Date> parse_date(std::string_view text) {
    const std::vector<std::string_view> parts = date_parts(text);
    if (parts.size() != 3 || !is_digit(parts[2][0])) {
        return std::nullopt;
    }
    const auto number = [&](std::size_t place) {
        return is_digit(parts[place][0]) ? value_of(parts[place]) : month_named(parts[place]);
    };
    if (parts[0].size() == 4 && is_digit(parts[0][0])) {
        return Stamp::Date{number(0), number(1), number(2), DateOrder::month_first};
    }
    Stamp::Date date{full_year(parts[2]), number(0), number(1)};
    if (is_letter(parts[0][0])) {
        date.order = DateOrder::month_first;
    } else if (is_letter(parts[1][0]) || text.find('.') != std::string_view::npos) {
        date.order = DateOrder::day_first;
    }
    return date;
}

/// Returns false if what follows is no zone.
bool take_zone(Cursor& cursor, std::optional<Time>& zone) {
    if (cursor.take("z") || cursor.take("utc") || cursor.take("gmt")) {
        zone = Time{};
    }
    const bool ahead = cursor.take("+");
    if (ahead || cursor.take("-")) {
        const int hours = value_of(cursor.run(is_digit, 2));
        cursor.take(":");
        const int minutes = std::max(value_of(cursor.run(is_digit, 2)), 0);
        if (hours < 0 || hours > 14 || minutes > 59) {
            return false;
        }
        zone = Time{Seconds{(ahead ? 60.0 : -60.0) * (hours * 60 + minutes)}};
    }
    return cursor.done();
}

std::optional<Stamp> parse_clock(std::string_view text) {
    Cursor cursor(text);
    int hour = value_of(cursor.run(is_digit, 2));
    cursor.take(":");
    const int minute = value_of(cursor.run(is_digit, 2));
    cursor.take(":");
    const std::string_view whole = cursor.run(is_digit, 2);
    const int second = std::max(value_of(whole), 0);
    std::string fraction;
    if (cursor.take(".") || cursor.take(",")) {
        fraction = cursor.run(is_digit, 18);
    }
    // A spreadsheet shows 32:54.4 for minutes and seconds.
    const bool lacks_hours = whole.empty() && !fraction.empty();
    fraction.resize(6, '0');
    cursor.skip(" ");
    if (const bool afternoon = cursor.take("pm"); afternoon || cursor.take("am")) {
        hour = hour < 1 || hour > 12 ? -1 : hour % 12 + (afternoon ? 12 : 0);
        cursor.skip(" ");
    }
    Stamp stamp{.of_day = Time{Seconds{hour * 3600.0 + minute * 60 + second}} +
                          Time::from_microseconds(value_of(fraction))};
    const bool sound = hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second <= 60 && !lacks_hours;
    return sound && take_zone(cursor, stamp.zone) ? std::optional{stamp} : std::nullopt;
}

std::size_t clock_start(std::string_view text) {
    if (text.size() >= 15 && text[8] == 't' && is_digit(text[7]) && is_digit(text[9])) {
        return 9;
    }
    std::size_t start = std::min(text.find(':'), text.size());
    while (start > 0 && start < text.size() && is_digit(text[start - 1])) {
        --start;
    }
    return start;
}

}  // namespace

Stamp parse_stamp(std::string_view text) {
    const std::string folded = lower_case(text);
    const std::size_t start = clock_start(folded);
    std::optional<Stamp> stamp = parse_clock(std::string_view(folded).substr(start));
    if (stamp && start > 0) {
        stamp->date = parse_date(std::string_view(folded).substr(0, start));
    }
    if (!stamp || (start > 0 && !stamp->date)) {
        throw BadRow(config::quote(text) + " is not a time; write it as 2024-02-01T09:30:00.5Z");
    }
    return *stamp;
}

Time midnight_of(int year, int month, int day) {
    namespace chrono = std::chrono;
    const bool in_range = year >= 1900 && year <= 2200 && month >= 1 && month <= 12 && day >= 1 && day <= 31;
    const chrono::year_month_day date = chrono::year{year} / month / day;
    if (!in_range || !date.ok()) {
        throw BadRow(fmt::format("there is no day {} in month {} of the year {}", day, month, year));
    }
    return Time::from_microseconds(chrono::sys_days{date}.time_since_epoch().count() * one_day.microseconds);
}

Time instant_of(const Stamp::Date& date, const Stamp& stamp, DateOrder order) {
    const Time midnight = date.order.value_or(order) == DateOrder::day_first
                              ? midnight_of(date.year, date.second, date.first)
                              : midnight_of(date.year, date.first, date.second);
    return midnight + stamp.of_day - stamp.zone.value_or(Time{});
}

Time nearest_with(Time of_day, Time near) {
    const std::int64_t day = one_day.microseconds;
    const std::int64_t ahead = ((of_day - near).microseconds % day + day) % day;
    return near + Time::from_microseconds(ahead > day / 2 ? ahead - day : ahead);
}

}  // namespace headway::recording
