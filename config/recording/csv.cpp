#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "config/recording/csv_clock.hpp"
#include "config/recording/draft.hpp"
#include "config/recording/text.hpp"
#include "config/text/wording.hpp"

namespace headway::recording {
namespace {

using config::quote;

/// A column with more values than this is no list of vehicles or journeys to choose from.
constexpr std::size_t most_values = 12;

/// Latitudes always have decimals, and never thousands.
char decimal_mark_of(const CsvLayout& layout) {
    CellReader reader = layout.rows;
    int commas_ahead = 0;
    Cells cells;
    for (int row = 0; row < 1000 && reader.next(cells); ++row) {
        if (layout.latitude.place < cells.size()) {
            const std::string& cell = cells[layout.latitude.place];
            commas_ahead += static_cast<int>(std::ranges::count(cell, ',') - std::ranges::count(cell, '.'));
        }
    }
    return commas_ahead > 0 ? ',' : '.';
}

void read_values(const Cells& cells, const CsvLayout& layout, char decimal_mark, Row& row) {
    const std::string& latitude = cells[layout.latitude.place];
    const std::string& longitude = cells[layout.longitude.place];
    if (!is_missing(latitude) || !is_missing(longitude)) {
        row.fix = {degrees_in(latitude, Axis::latitude), degrees_in(longitude, Axis::longitude)};
    }
    if (layout.speed && !is_missing(cells[layout.speed->place])) {
        row.speed = Speed{number_in(cells[layout.speed->place], decimal_mark, "speed")};
    }
    if (layout.odometer && !is_missing(cells[layout.odometer->place])) {
        row.odometer = Metres{number_in(cells[layout.odometer->place], decimal_mark, "odometer reading")};
    }
}

/// The different values in each column, up to one more than `most_values`.
class Values {
public:
    explicit Values(std::size_t width) : columns_(width) {}

    void add(const Cells& cells) {
        for (std::size_t place = 0; place < std::min(cells.size(), columns_.size()); ++place) {
            if (columns_[place].size() <= most_values && !cells[place].empty()) {
                columns_[place].insert(cells[place]);
            }
        }
    }
    [[nodiscard]] const std::set<std::string>& of(std::size_t place) const { return columns_[place]; }
    [[nodiscard]] std::string listed(std::size_t place) const {
        config::Names names;
        std::ranges::transform(of(place), std::back_inserter(names), quote);
        return config::listed(names, ", ") + (names.size() > most_values ? " and more" : "");
    }

private:
    std::vector<std::set<std::string>> columns_;
};

std::string selection_advice(const CsvLayout& layout, const Values& values, std::size_t place,
                             const Options& options) {
    return fmt::format("column {} holds {}; choose one with {}", layout.name_of(place), values.listed(place),
                       options.name("where", layout.name_of(place) + "=" + *values.of(place).begin()));
}

/// Offers the column with the most values, and yet few, that differs within nearly every pair.
std::string separation(const CsvLayout& layout, const Values& values,
                       const std::vector<std::pair<int, int>>& pairs, const Options& options) {
    std::map<int, Cells> rows;
    for (const auto& [first, second] : pairs) {
        rows[first] = rows[second] = Cells(layout.width);
    }
    CellReader reader = layout.rows;
    for (Cells cells; reader.next(cells);) {
        if (const auto wanted = rows.find(reader.line()); wanted != rows.end()) {
            cells.resize(layout.width);
            wanted->second = cells;
        }
    }
    std::optional<std::size_t> best;
    for (std::size_t place = 0; place < layout.width; ++place) {
        const auto differing = std::ranges::count_if(
            pairs, [&](const auto& pair) { return rows[pair.first][place] != rows[pair.second][place]; });
        const std::size_t count = values.of(place).size();
        if (10 * differing >= 9 * std::ssize(pairs) && count > 1 && count <= most_values &&
            (!best || count > values.of(*best).size())) {
            best = place;
        }
    }
    return best ? selection_advice(layout, values, *best, options)
                : "keep the rows of one with " + options.name("where", "COLUMN=VALUE");
}

std::vector<std::pair<std::string, std::string>> columns_of(const CsvLayout& layout) {
    std::vector<std::pair<std::string, std::string>> columns;
    const auto add = [&](const char* what, const std::optional<Column>& column) {
        if (column) {
            columns.emplace_back(what, config::printable(layout.name_of(column->place)));
        }
    };
    add("date", layout.date);
    add("time", layout.time);
    add("latitude", layout.latitude);
    add("longitude", layout.longitude);
    add("speed", layout.speed);
    add("odometer", layout.odometer);
    return columns;
}

void refuse_empty_selection(const CsvLayout& layout, const std::string& file, const Options& options) {
    Values values(layout.width);
    CellReader reader = layout.rows;
    for (Cells cells; reader.next(cells);) {
        values.add(cells);
    }
    std::string held;
    for (const auto& [place, value] : layout.selections) {
        held += fmt::format("; column {} holds {}", layout.name_of(place), values.listed(place));
    }
    refuse(file, 0, "no row meets " + options.name("where") + held);
}

}  // namespace

void read_csv(std::string_view text, const Options& options, Draft& draft) {
    Recording& recording = draft.recording;
    const CsvLayout layout = find_layout(text, recording.file, options);
    const char decimal_mark = decimal_mark_of(layout);
    CsvClock clock(layout, decimal_mark, recording.file, options);
    Values values(layout.width);
    CellReader reader = layout.rows;
    for (Cells cells; reader.next(cells);) {
        if (!layout.is_data(cells)) {
            continue;
        }
        if (!layout.fits(cells)) {
            draft.add_bad(reader.line(), fmt::format("the row has {} instead of {}",
                                                     counted(cells.size(), "cell"), layout.width));
        } else if (!layout.selects(cells)) {
            ++recording.unselected;
        } else {
            cells.resize(layout.width);
            try {
                const std::string time = clock.text_of(cells);
                Row row{.time = clock.read(time), .line = reader.line()};
                read_values(cells, layout, decimal_mark, row);
                draft.add(row, time);
                values.add(cells);
            } catch (const BadRow& bad) {
                draft.add_bad(reader.line(), bad.what());
            }
        }
    }
    if (recording.rows.empty() && recording.unselected > 0 && recording.bad.count == 0) {
        refuse_empty_selection(layout, recording.file, options);
    }
    for (const std::size_t place : layout.identities) {
        if (values.of(place).size() > 1) {
            refuse(
                recording.file, 0,
                "it holds several vehicles or journeys: " + selection_advice(layout, values, place, options));
        }
    }
    recording.columns = columns_of(layout);
    if (clock.note()) {
        recording.notes.push_back(*clock.note());
    }
    draft.speed_unit = layout.speed ? layout.speed->unit : std::nullopt;
    draft.odometer_unit = layout.odometer ? layout.odometer->unit : std::nullopt;
    draft.separation = [layout, values, &options](const std::vector<std::pair<int, int>>& pairs) {
        return separation(layout, values, pairs, options);
    };
}

}  // namespace headway::recording
