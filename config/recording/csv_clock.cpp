#include "config/recording/csv_clock.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "config/recording/text.hpp"
#include "config/text/wording.hpp"

namespace headway::recording {
namespace {

using config::quote;

/// Seconds since 1970 of the years 2001 and 2065.
constexpr double earliest_epoch = 1e9;
constexpr double latest_epoch = 3e9;
constexpr double longest_time = 1e11;

bool is_bare(std::string_view text) {
    return text.find(':') == std::string_view::npos && text.find('T') == std::string_view::npos;
}

std::optional<Unit> epoch_unit(double number) {
    for (const Unit& unit : time_units()) {
        if (unit.si <= 1 && number * unit.si >= earliest_epoch && number * unit.si <= latest_epoch) {
            return unit;
        }
    }
    return std::nullopt;
}

}  // namespace

struct CsvClock::Survey {
    struct Example {
        int line = 0;
        std::string text;
    };
    std::vector<double> numbers;
    Example first_number;
    std::size_t stamps = 0;
    std::size_t dates = 0;
    std::size_t zones = 0;
    // Of the dates whose form shows no order.
    std::size_t only_day_first = 0;
    std::size_t only_month_first = 0;
    std::size_t either_way = 0;
    Example first_either_way;

    void add(const Stamp& stamp, const Example& example) {
        ++stamps;
        zones += stamp.zone ? 1U : 0U;
        dates += stamp.date ? 1U : 0U;
        if (!stamp.date || stamp.date->order) {
            return;
        }
        if (stamp.date->first > 12) {
            ++only_day_first;
        } else if (stamp.date->second > 12) {
            ++only_month_first;
        } else if (either_way++ == 0) {
            first_either_way = example;
        }
    }
};

CsvClock::CsvClock(const CsvLayout& layout, char decimal_mark, const std::string& file,
                   const Options& options)
    : layout_(layout), decimal_mark_(decimal_mark) {
    Survey found = survey();
    if (found.numbers.size() > found.stamps) {
        const auto middle = found.numbers.begin() + std::ssize(found.numbers) / 2;
        std::ranges::nth_element(found.numbers, middle);
        unit_ = layout.time.unit ? layout.time.unit : epoch_unit(*middle);
        if (!unit_) {
            refuse(
                file, found.first_number.line,
                fmt::format("the time {} is a bare number, and could count seconds, milliseconds or another "
                            "unit; settle it with {} or the like",
                            quote(found.first_number.text), options.name("time_unit", "s")));
        }
        if (!layout.time.unit) {
            note_ = fmt::format("By their size, the times were taken as {} since 1970.", unit_->name);
        }
        return;
    }
    has_dates_ = 2 * found.dates > found.stamps;
    has_zones_ = 2 * found.zones > found.stamps;
    const bool shown = (found.only_day_first > 0) != (found.only_month_first > 0);
    if (!options.date_order && !shown && found.either_way + found.only_day_first > 0) {
        refuse(file, found.first_either_way.line,
               fmt::format(
                   "{} could have the day or the month first; settle it with {} or {}",
                   found.either_way > 0 ? "the date in " + quote(found.first_either_way.text) : "the dates",
                   options.name("date_order", "dmy"), options.name("date_order", "mdy")));
    }
    order_ = options.date_order.value_or(found.only_month_first > 0 ? DateOrder::month_first
                                                                    : DateOrder::day_first);
}

CsvClock::Survey CsvClock::survey() const {
    Survey found;
    CellReader reader = layout_.rows;
    for (Cells cells; reader.next(cells);) {
        if (!layout_.is_data(cells) || !layout_.fits(cells) || !layout_.selects(cells)) {
            continue;
        }
        cells.resize(layout_.width);
        const Survey::Example example{reader.line(), text_of(cells)};
        try {
            if (!is_bare(example.text)) {
                found.add(parse_stamp(example.text), example);
                continue;
            }
            found.numbers.push_back(number_in(example.text, decimal_mark_, "time"));
            if (found.numbers.size() == 1) {
                found.first_number = example;
            }
        } catch (const BadRow&) {
            // `read` meets it again, and then it is reported.
            continue;
        }
    }
    return found;
}

std::string CsvClock::text_of(const Cells& cells) const {
    const std::string& time = cells[layout_.time.place];
    const bool is_time_of_day = time.find(':') <= 2;
    return layout_.date && is_time_of_day ? cells[layout_.date->place] + " " + time : time;
}

Time CsvClock::from_number(const std::string& text) const {
    const double seconds = number_in(text, decimal_mark_, "time") * unit_.value_or(Unit{}).si;
    if (std::fabs(seconds) > longest_time) {
        throw BadRow("the time " + quote(text) + " is thousands of years away in its unit");
    }
    return Time{Seconds{seconds}};
}

Time CsvClock::read(const std::string& text) {
    if (unit_) {
        return from_number(text);
    }
    const Stamp stamp = parse_stamp(text);
    const auto refuse_unlike = [&](bool has, bool others_have, const char* part) {
        if (has != others_have) {
            throw BadRow(
                fmt::format("the time {} has {} {}, unlike most", quote(text), has ? "a" : "no", part));
        }
    };
    refuse_unlike(stamp.date.has_value(), has_dates_, "date");
    refuse_unlike(stamp.zone.has_value(), has_zones_, "zone");
    if (stamp.date) {
        return instant_of(*stamp.date, stamp, order_);
    }
    const Time of_day = stamp.of_day - stamp.zone.value_or(Time{});
    last_ = nearest_with(of_day, last_.value_or(of_day));
    return *last_;
}

}  // namespace headway::recording
