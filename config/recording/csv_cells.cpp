#include "config/recording/csv_cells.hpp"

#include <fmt/core.h>

#include <GeographicLib/DMS.hpp>
#include <algorithm>
#include <array>
#include <cmath>

#include "config/recording/text.hpp"
#include "config/text/wording.hpp"

namespace headway::recording {
namespace {

/// A quote that is not closed by then is a stray one, and must not swallow the rows after it.
constexpr std::size_t longest_quoted = 2000;

/// Such as 12,345 or 1.234.567.
bool parts_thousands(std::string_view text, char mark) {
    const std::size_t first = text.find(mark);
    if (first == 0 || first > 3 || text[0] == '0' || (text.size() - first) % 4 != 0) {
        return false;
    }
    for (std::size_t place = first; place < text.size(); ++place) {
        if ((place - first) % 4 == 0 ? text[place] != mark : !is_digit(text[place])) {
            return false;
        }
    }
    return true;
}

}  // namespace

bool CellReader::take_quoted(std::string& cell) {
    const std::string_view window = rest_.substr(0, longest_quoted);
    std::size_t place = window.find_first_not_of(' ');
    if (place == std::string_view::npos || window[place] != '"') {
        return false;
    }
    cell.clear();
    for (++place; place < window.size(); ++place) {
        if (window[place] == '"' && window.substr(++place, 1) != "\"") {
            const std::size_t end = std::min(rest_.find_first_not_of(' ', place), rest_.size());
            if (end < rest_.size() && rest_[end] != delimiter_ && rest_[end] != '\n') {
                return false;
            }
            lines_read_ += static_cast<int>(std::ranges::count(cell, '\n'));
            rest_.remove_prefix(end);
            cell = std::string(config::trimmed(cell));
            return true;
        }
        cell += window[place];
    }
    return false;
}

void CellReader::take_row(Cells& cells) {
    line_ = ++lines_read_;
    std::size_t count = 0;
    for (bool more = true; more; ++count) {
        std::string& cell = count < cells.size() ? cells[count] : cells.emplace_back();
        if (!take_quoted(cell)) {
            const auto* end = std::ranges::find_if(
                rest_, [&](char letter) { return letter == delimiter_ || letter == '\n'; });
            cell = config::trimmed({rest_.begin(), end});
            rest_ = {end, rest_.end()};
        }
        more = rest_.starts_with(delimiter_);
        rest_.remove_prefix(rest_.empty() ? 0 : 1);
    }
    cells.resize(count);
}

bool CellReader::next(Cells& cells) {
    while (!rest_.empty()) {
        take_row(cells);
        if (!std::ranges::all_of(cells, &std::string::empty)) {
            return true;
        }
    }
    return false;
}

bool is_missing(std::string_view cell) {
    constexpr std::array words{"", "-", "na", "n/a", "#n/a", "nan", "null", "none", "\\n"};
    return cell.size() <= 4 && std::ranges::find(words, lower_case(cell)) != words.end();
}

double number_in(std::string_view cell, char decimal_mark, std::string_view what) {
    const char other_mark = decimal_mark == '.' ? ',' : '.';
    std::string text(cell);
    const std::string_view whole = cell.substr(0, cell.find(decimal_mark));
    if (parts_thousands(whole, other_mark)) {
        if (whole.size() == cell.size() && std::ranges::count(whole, other_mark) == 1) {
            throw BadRow(
                fmt::format("the {} {} may have decimals or thousands; use one decimal mark "
                            "throughout, and none for thousands",
                            what, config::quote(cell)));
        }
        std::erase(text, other_mark);
    }
    std::ranges::replace(text, ',', '.');
    const std::optional<double> number = whole_text_number(text);
    if (!number || std::fabs(*number) > 1e19) {
        throw BadRow(fmt::format("the {} {} is not a number", what, config::quote(cell)));
    }
    return *number;
}

double degrees_in(std::string_view cell, Axis axis) {
    using GeographicLib::DMS;
    const bool is_latitude = axis == Axis::latitude;
    std::string text(cell);
    std::ranges::replace(text, ',', '.');
    std::optional<double> degrees = whole_text_number(text);
    // DMS would work out a sum such as the date 12-01-05, and ends a text at a zero byte.
    if (!degrees && text.size() < 40 &&
        text.find_first_of(std::string_view("+-:\0", 4), 1) == std::string::npos) {
        std::erase(text, ' ');
        try {
            DMS::flag hemisphere = DMS::NONE;
            const double decoded = DMS::Decode(text, hemisphere);
            if (hemisphere != (is_latitude ? DMS::LONGITUDE : DMS::LATITUDE)) {
                degrees = decoded;
            }
        } catch (const GeographicLib::GeographicErr&) {
            degrees.reset();
        }
    }
    const double most = is_latitude ? 90 : 360;
    if (!degrees || !(std::fabs(*degrees) <= most)) {
        throw BadRow(fmt::format("{} is not a {} in degrees", config::quote(cell),
                                 is_latitude ? "latitude" : "longitude"));
    }
    return *degrees;
}

}  // namespace headway::recording
