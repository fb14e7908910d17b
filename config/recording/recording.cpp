#include "config/recording/recording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "config/recording/draft.hpp"
#include "config/recording/text.hpp"
#include "config/text/wording.hpp"

namespace headway::recording {
namespace {

constexpr std::size_t bad_rows_shown = 5;
constexpr std::size_t sniffed_size = 4096;

bool is_binary(std::string_view start) {
    const auto controls = std::ranges::count_if(start, [](char letter) {
        return static_cast<unsigned char>(letter) < ' ' && letter != '\n' && letter != '\t';
    });
    return static_cast<std::size_t>(controls) * 50 > start.size();
}

bool is_scenario(std::string_view text) {
    constexpr std::array keys{"trains:", "line:", "tracks:", "from:", "parameters:", "base:", "horizon:"};
    while (!text.empty()) {
        const std::string_view line = take_line(text);
        if (std::ranges::any_of(keys, [&](std::string_view key) { return line.starts_with(key); })) {
            return true;
        }
    }
    return false;
}

/// What a file is that no reader here takes.
std::optional<std::string> other_kind(std::string_view text, const Options& options) {
    const std::string_view start = text.substr(0, sniffed_size);
    if (start.empty()) {
        return "empty";
    }
    if (start.starts_with("PK\x03\x04")) {
        return "a ZIP archive or a spreadsheet; unpack it, or save it as CSV";
    }
    if (start.substr(0, 5).find("HWL") != std::string_view::npos && is_binary(start)) {
        return "a mission log that is gzipped or comes through a pipe; give the log as a plain file";
    }
    if (is_binary(start)) {
        return "binary data of an unknown kind";
    }
    if (start.starts_with('{') || start.starts_with("[{") || start.starts_with("[\n")) {
        return start.find("\"coordinates\"") != std::string_view::npos
                   ? "GeoJSON; a centreline goes after " + options.name("line")
                   : "JSON, such as a saved result";
    }
    if (is_scenario(start)) {
        return "YAML, such as a scenario; 'headway run' plays one, and its --log can be replayed";
    }
    return std::nullopt;
}

void refuse_columns(const Draft& draft, const Options& options) {
    const auto names_one = [](const std::string& column) { return !column.empty() && column != "none"; };
    const bool is_gpx = draft.recording.format == "GPX";
    const std::array<std::pair<const char*, bool>, 11> given{{
        {"time_column", !options.time_column.empty()},
        {"date_column", !options.date_column.empty()},
        {"latitude_column", !options.latitude_column.empty()},
        {"longitude_column", !options.longitude_column.empty()},
        {"speed_column", names_one(options.speed_column)},
        {"odometer_column", names_one(options.odometer_column)},
        {"time_unit", options.time_unit.has_value()},
        {"speed_unit", options.speed_unit && !is_gpx},
        {"odometer_unit", options.odometer_unit.has_value()},
        {"date_order", options.date_order.has_value()},
        {"where", !options.where.empty() && !is_gpx},
    }};
    for (const auto& [key, is_given] : given) {
        if (is_given) {
            refuse(draft.recording.file, 0,
                   fmt::format("this is {}, which {} does not apply to; leave it out", draft.recording.format,
                               options.name(key)));
        }
    }
}

void read_rows(std::string_view text, const Options& options, Draft& draft) {
    const std::string_view content = config::trimmed(text);
    std::string& format = draft.recording.format;
    if (content.starts_with('<') && !looks_like_nmea(text)) {
        format = "GPX";
        refuse_columns(draft, options);
        read_gpx(text, options, draft);
    } else if (looks_like_nmea(text)) {
        format = "NMEA";
        refuse_columns(draft, options);
        read_nmea(text, draft);
    } else if (const auto kind = other_kind(content, options)) {
        refuse(draft.recording.file, 0, "this is no recording in CSV, NMEA or GPX: it is " + *kind);
    } else {
        format = "CSV";
        read_csv(text, options, draft);
    }
}

/// With most rows bad, those that were read are as likely to be misread.
void require_enough(const Recording& recording) {
    const auto fixes = static_cast<std::size_t>(
        std::ranges::count_if(recording.rows, [](const Row& row) { return row.fix.has_value(); }));
    const bool mostly_bad = recording.format != "NMEA" && recording.bad.count > recording.rows.size();
    if (fixes >= 2 && !mostly_bad) {
        return;
    }
    std::vector<Problem> problems = recording.bad.first;
    problems.push_back({config::printable(recording.file), 0,
                        fmt::format("it has {} and {}; {}", counted(fixes, "usable fix"),
                                    counted(recording.bad.count, "bad row"),
                                    fixes < 2 ? "a recording needs two fixes or more, at different times"
                                              : "mend or remove the bad ones")});
    throw InputError(std::move(problems));
}

}  // namespace

void BadRows::add(const std::string& file, int line, const std::string& cause) {
    if (++count <= bad_rows_shown) {
        first.push_back({config::printable(file), line, config::printable(cause)});
    }
}

void Draft::add(const Row& row, std::string_view time_text) {
    recording.rows.push_back(row);
    // Loggers write zeros while they have no fix.
    if (row.fix == Coordinate{}) {
        recording.rows.back().fix.reset();
    }
    if (row.time < earliest) {
        earliest = row.time;
        recording.start_time = time_text;
    }
}

Recording read_recording(const SourceFile& file, const Options& options) {
    const std::string text = plain_text(file);
    Draft draft{.recording = {.file = file.path}};
    read_rows(text, options, draft);
    require_enough(draft.recording);
    put_in_order(draft, options);
    require_enough(draft.recording);
    settle_units(draft, options);
    draft.recording.start_time = config::printable(draft.recording.start_time);
    for (std::string& note : draft.recording.notes) {
        note = config::printable(note);
    }
    return std::move(draft.recording);
}

}  // namespace headway::recording
