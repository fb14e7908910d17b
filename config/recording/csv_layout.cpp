#include "config/recording/csv_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "config/recording/text.hpp"
#include "config/text/wording.hpp"

namespace headway::recording {
namespace {

using config::quote;

constexpr std::array delimiters{',', ';', '\t', '|'};
/// Titles and comments may stand above the header.
constexpr int rows_searched = 50;
constexpr std::size_t sample_size = 200'000;

/// The usual names of a column, as `folded` gives them and with spaces between.
struct Role {
    std::string_view key;
    std::string_view what;
    std::string_view names;
    std::span<const Unit> units;
};

constexpr std::array degrees{Unit{"deg", 1, "deg degrees dd wgs84 degn dege"}};
const Role latitude_role{"latitude_column", "latitude", "lat latitude", degrees};
const Role longitude_role{"longitude_column", "longitude", "lon long lng longitude", degrees};
const Role time_role{
    "time_column", "time",
    "time timestamp datetime t ts tst utc epoch unix unixtime epochtime unixtimestamp elapsed "
    "elapsedtime timeutc utctime timestamputc datetimeutc isotime localtime recordedat",
    time_units()};
const Role date_role{"date_column", "date", "date utcdate dateutc", {}};
const Role speed_role{"speed_column", "speed", "speed spd velocity vel v sog groundspeed", speed_units()};
const Role odometer_role{"odometer_column", "odometer", "odometer odo odometry", length_units()};
constexpr std::string_view name_prefixes = "gps gnss position pos fix geom";
constexpr std::string_view identity_names =
    "vehicle vehicleid veh train trainid trainnumber device deviceid unit unitid journey journeyid trip "
    "tripid "
    "run runid";

/// In lower case, and letters and digits alone: "Speed (km/h)" gives "speedkmh".
std::string folded(std::string_view name) {
    std::string result = lower_case(name);
    for (const std::string_view micro : {"\u00b5", "\u03bc"}) {
        if (const std::size_t place = result.find(micro); place != std::string::npos) {
            result[place] = 'u';
        }
    }
    std::erase_if(result, [](char letter) { return !is_letter(letter) && !is_digit(letter); });
    return result;
}

std::vector<std::string_view> words_of(std::string_view list) {
    std::vector<std::string_view> words;
    while (!list.empty()) {
        words.push_back(list.substr(0, list.find(' ')));
        list.remove_prefix(std::min(words.back().size() + 1, list.size()));
    }
    return words;
}

bool is_among(std::string_view word, std::string_view list) {
    return std::ranges::count(words_of(list), word) > 0;
}

/// The unit in the last word of any name, as in "wheel_km" or "Tempo (km/h)".
std::optional<Unit> unit_ending(std::string_view name, const Role& role) {
    const std::size_t mark = name.find_last_of("_ ([");
    const std::string ending = mark == std::string_view::npos ? "" : folded(name.substr(mark));
    const auto unit =
        std::ranges::find_if(role.units, [&](const Unit& one) { return is_among(ending, one.suffixes); });
    return unit == role.units.end() ? std::nullopt : std::optional{*unit};
}

/// The column, with the unit that ends its name, if that name is a usual one.
std::optional<Column> as_usual(std::string_view name, std::size_t place, const Role& role) {
    if (is_among(name, role.names)) {
        return Column{place};
    }
    for (const Unit& unit : role.units) {
        for (const std::string_view suffix : words_of(unit.suffixes)) {
            const std::string_view stem = name.substr(0, name.size() - std::min(suffix.size(), name.size()));
            if (name.ends_with(suffix) && is_among(stem, role.names)) {
                return Column{place, unit};
            }
        }
    }
    return std::nullopt;
}

/// Those with a plain name; failing that, those with a word such as "GPS" before it.
std::vector<Column> usual_columns(const Cells& header, const Role& role) {
    std::vector<Column> plain;
    std::vector<Column> prefixed;
    for (std::size_t place = 0; place < header.size(); ++place) {
        const std::string name = folded(header[place]);
        if (const auto column = as_usual(name, place, role)) {
            // Folded, "t (s)" is the name "ts".
            plain.push_back({place, column->unit ? column->unit : unit_ending(header[place], role)});
        }
        for (const std::string_view prefix : words_of(name_prefixes)) {
            const auto column =
                name.starts_with(prefix) ? as_usual(name.substr(prefix.size()), place, role) : std::nullopt;
            if (column) {
                prefixed.push_back(*column);
            }
        }
    }
    return plain.empty() ? prefixed : plain;
}

std::optional<std::size_t> as_number(const std::string& column) {
    const bool is_number = !column.empty() && column.size() < 7 && std::ranges::all_of(column, is_digit);
    return is_number ? std::optional{std::stoul(column)} : std::nullopt;
}

std::vector<std::size_t> places_named(const Cells& header, const std::string& name) {
    std::vector<std::size_t> exact;
    std::vector<std::size_t> alike;
    for (std::size_t place = 0; place < header.size(); ++place) {
        if (header[place] == name) {
            exact.push_back(place);
        } else if (!folded(name).empty() && folded(header[place]) == folded(name)) {
            alike.push_back(place);
        }
    }
    return exact.empty() ? alike : exact;
}

bool names_position(const Cells& cells, const Options& options) {
    const auto names = [&](const std::string& given, const Role& role) {
        return !usual_columns(cells, role).empty() ||
               (!given.empty() && !as_number(given) && !places_named(cells, given).empty());
    };
    return cells.size() >= 2 && names(options.latitude_column, latitude_role) &&
           names(options.longitude_column, longitude_role);
}

std::optional<CsvLayout> by_header(std::string_view text, const Options& options) {
    for (const char delimiter : delimiters) {
        // A sample first, because a wrong delimiter may make one row of a whole file.
        CellReader sample(text.substr(0, sample_size), delimiter);
        Cells cells;
        for (int row = 0; row < rows_searched && sample.next(cells); ++row) {
            if (names_position(cells, options)) {
                CsvLayout layout{CellReader(text, delimiter)};
                while (layout.rows.line() < sample.line() && layout.rows.next(layout.header)) {
                }
                layout.width = layout.header.size();
                return layout;
            }
        }
    }
    return std::nullopt;
}

/// The width that most rows have, and how many have it.
std::pair<std::size_t, int> usual_width(CellReader reader) {
    std::map<std::size_t, int> counts{{1, 0}};
    Cells cells;
    for (int row = 0; row < rows_searched && reader.next(cells); ++row) {
        counts[cells.size()] += cells.size() > 1 && !cells[0].starts_with('#') ? 1 : 0;
    }
    return *std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
}

/// For a file whose first row has no usual names. That row is its header if it has no number.
CsvLayout by_shape(std::string_view text) {
    CsvLayout layout{CellReader(text, ',')};
    int most_rows = 0;
    for (const char delimiter : delimiters) {
        const auto [width, rows] = usual_width({text.substr(0, sample_size), delimiter});
        // On a tie the commas are decimal ones.
        if (rows > 0 && rows >= most_rows) {
            layout = {CellReader(text, delimiter), {}, width};
            most_rows = rows;
        }
    }
    CellReader ahead = layout.rows;
    Cells first;
    while (ahead.next(first) && first.size() != layout.width) {
    }
    const auto starts_a_number = [](const std::string& cell) {
        return cell.find_first_of("+-0123456789") == 0;
    };
    if (layout.width > 0 && std::ranges::none_of(first, starts_a_number)) {
        layout.rows = ahead;
        layout.header = first;
    }
    return layout;
}

class ColumnFinder {
public:
    ColumnFinder(const CsvLayout& layout, const std::string& file, const Options& options)
        : layout_(layout), file_(file), options_(options) {}

    [[nodiscard]] std::size_t place_of(const std::string& given, std::string_view key) const {
        const std::vector<std::size_t> places = places_named(layout_.header, given);
        const std::optional<std::size_t> number = as_number(given);
        if (places.size() == 1) {
            return places[0];
        }
        if (places.empty() && number && *number < layout_.width) {
            return *number;
        }
        fail(fmt::format("{} names {} column {}; {}", options_.name(key),
                         places.empty() ? "no" : "more than one", quote(given), choices()));
    }

    [[nodiscard]] std::optional<Column> find(const std::string& given, const Role& role) const {
        if (given == "none") {
            return std::nullopt;
        }
        if (!given.empty()) {
            const std::size_t place = place_of(given, role.key);
            const std::string name = layout_.header.empty() ? "" : layout_.header[place];
            const std::optional<Unit> unit = as_usual(folded(name), place, role).value_or(Column{}).unit;
            return Column{place, unit ? unit : unit_ending(name, role)};
        }
        const std::vector<Column> columns = usual_columns(layout_.header, role);
        if (columns.size() > 1) {
            const auto shown = [&](const Column& column) {
                return fmt::format("{} ({})", quote(layout_.header[column.place]), column.place);
            };
            fail(fmt::format("the columns {} and {} could each be the {}; choose with {}", shown(columns[0]),
                             shown(columns[1]), role.what, options_.name(role.key)));
        }
        return columns.empty() ? std::nullopt : std::optional{columns[0]};
    }

    [[nodiscard]] Column require(const std::optional<Column>& column, const Role& role) const {
        if (column) {
            return *column;
        }
        if (layout_.header.empty()) {
            fail(fmt::format("the file has no header, so give {}, {} and {}; {}",
                             options_.name(time_role.key), options_.name(latitude_role.key),
                             options_.name(longitude_role.key), choices()));
        }
        fail(fmt::format("no column has a usual name for the {}; name it with {}; {}", role.what,
                         options_.name(role.key), choices()));
    }

    [[noreturn]] void fail(const std::string& cause) const { refuse(file_, layout_.rows.line(), cause); }

private:
    [[nodiscard]] std::string choices() const {
        constexpr std::size_t most_shown = 60;
        constexpr std::size_t longest_cell = 24;
        Cells cells = layout_.header;
        for (CellReader reader = layout_.rows; cells.size() != layout_.width && reader.next(cells);) {
        }
        std::string text = "counted from 0, the columns are";
        for (std::size_t place = 0; place < std::min(cells.size(), most_shown); ++place) {
            text += fmt::format("{} {} {}", place > 0 ? "," : "", place,
                                quote(cells[place].substr(0, longest_cell)));
        }
        return text;
    }

    const CsvLayout& layout_;
    const std::string& file_;
    const Options& options_;
};

void find_columns(CsvLayout& layout, const ColumnFinder& finder, const Options& options) {
    layout.latitude = finder.require(finder.find(options.latitude_column, latitude_role), latitude_role);
    layout.longitude = finder.require(finder.find(options.longitude_column, longitude_role), longitude_role);
    layout.date = finder.find(options.date_column, date_role);
    const std::optional<Column> time = finder.find(options.time_column, time_role);
    layout.time = finder.require(time ? time : layout.date, time_role);
    if (layout.date && layout.date->place == layout.time.place) {
        layout.date.reset();
    }
    layout.speed = finder.find(options.speed_column, speed_role);
    layout.odometer = finder.find(options.odometer_column, odometer_role);

    std::map<std::size_t, std::string_view> taken;
    const auto take = [&](Column* column, const Role& role, const std::optional<Unit>& unit) {
        if (column == nullptr) {
            return;
        }
        column->unit = unit ? unit : column->unit;
        if (const auto [other, is_new] = taken.emplace(column->place, role.what); !is_new) {
            finder.fail(fmt::format("column {} would be both the {} and the {}; correct {}", column->place,
                                    other->second, role.what, options.name(role.key)));
        }
    };
    take(&layout.latitude, latitude_role, {});
    take(&layout.longitude, longitude_role, {});
    take(&layout.time, time_role, options.time_unit);
    take(layout.speed ? &*layout.speed : nullptr, speed_role, options.speed_unit);
    take(layout.odometer ? &*layout.odometer : nullptr, odometer_role, options.odometer_unit);
    if (options.speed_unit && options.speed_column.empty()) {
        layout.speed = finder.require(layout.speed, speed_role);
    }
    if (options.odometer_unit && options.odometer_column.empty()) {
        layout.odometer = finder.require(layout.odometer, odometer_role);
    }
}

}  // namespace

std::string CsvLayout::name_of(std::size_t place) const {
    return header.empty() || header[place].empty() ? std::to_string(place) : header[place];
}

bool CsvLayout::is_data(const Cells& cells) const {
    return !(cells[0].starts_with('#') && cells.size() != width) && cells != header;
}

bool CsvLayout::fits(const Cells& cells) const {
    // Empty cells at the end shift nothing, in a row or in the header.
    const auto empty_from = [](const Cells& row, std::size_t place) {
        return place < row.size() && std::all_of(row.begin() + static_cast<std::ptrdiff_t>(place), row.end(),
                                                 [](const std::string& cell) { return cell.empty(); });
    };
    return cells.size() == width || empty_from(cells, width) || empty_from(header, cells.size());
}

bool CsvLayout::selects(const Cells& cells) const {
    return std::ranges::all_of(selections, [&](const auto& one) {
        return one.first < cells.size() && cells[one.first] == one.second;
    });
}

CsvLayout find_layout(std::string_view text, const std::string& file, const Options& options) {
    std::optional<CsvLayout> named = by_header(text, options);
    CsvLayout layout = named ? std::move(*named) : by_shape(text);
    if (layout.width < 2) {
        refuse(file, 0,
               "this is no recording in CSV, NMEA or GPX: it is text with no columns between commas, "
               "semicolons or tabs");
    }
    const ColumnFinder finder(layout, file, options);
    find_columns(layout, finder, options);
    for (const Selection& selection : options.where) {
        layout.selections.emplace_back(finder.place_of(selection.column, "where"), selection.value);
    }
    for (std::size_t place = 0; place < layout.header.size(); ++place) {
        if (is_among(folded(layout.header[place]), identity_names)) {
            layout.identities.push_back(place);
        }
    }
    return layout;
}

}  // namespace headway::recording
