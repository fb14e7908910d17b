#include "analysis/report/report.hpp"

#include <algorithm>
#include <filesystem>

#include "analysis/report/estimate_facts.hpp"
#include "analysis/report/log_facts.hpp"
#include "analysis/report/rare_facts.hpp"
#include "analysis/report/saved.hpp"
#include "analysis/report/stpa_facts.hpp"
#include "analysis/report/sweep_facts.hpp"
#include "config/problem.hpp"
#include "config/text/files.hpp"
#include "mission/log/reader.hpp"

namespace headway::report {
namespace {

Content mission_content(LogReader& log) {
    LapSplitter laps(log);
    MissionTables tables(laps.simulation());
    while (const hwlog::Record* record = log.next()) {
        tables.add(laps.split(*record));
    }
    std::string packed = tables.finish();
    return {"mission", mission_facts(log, laps, tables.summary()), std::move(packed), log.cut_short()};
}

Content recording_content(LogReader& log) {
    constexpr std::uint32_t steps_per_degree = 100'000'000;
    Table line{{"along", thousandths}, {"latitude", steps_per_degree}, {"longitude", steps_per_degree}};
    for (const hwlog::FieldRun::Vertex& vertex : log.header().field().line()) {
        line.add({vertex.along_m(), vertex.latitude_deg(), vertex.longitude_deg()});
    }
    Table rows{{"time", millionths},     {"latitude", steps_per_degree}, {"longitude", steps_per_degree},
               {"along", thousandths},   {"across", thousandths},        {"verdict"},
               {"speed", thousandths},   {"filtered", thousandths},      {"minSafe", thousandths},
               {"maxSafe", thousandths}, {"filteredSpeed", thousandths}};
    std::optional<hwlog::FieldResult> result;
    while (const hwlog::Record* record = log.next()) {
        if (record->has_field_result()) {
            result = record->field_result();
        } else if (record->has_field_sample()) {
            const hwlog::FieldSample& row = record->field_sample();
            rows.add(
                {in_seconds(record->time_us()), value_if(row.has_latitude_deg(), row.latitude_deg()),
                 value_if(row.has_longitude_deg(), row.longitude_deg()),
                 value_if(row.has_along_m(), row.along_m()), value_if(row.has_across_m(), row.across_m()),
                 value_if(row.has_verdict(), row.verdict()), value_if(row.has_speed_mps(), row.speed_mps()),
                 value_if(row.has_filtered_m(), row.filtered_m()),
                 value_if(row.has_min_safe_m(), row.min_safe_m()),
                 value_if(row.has_max_safe_m(), row.max_safe_m()),
                 value_if(row.has_filtered_speed_mps(), row.filtered_speed_mps())});
        }
    }
    std::string packed;
    line.append_to(packed, "line");
    rows.append_to(packed, "rows");
    return {"recording", recording_facts(log, result), std::move(packed), log.cut_short()};
}

std::string start_of(std::istream& file, std::size_t size) {
    std::string text(size, '\0');
    file.read(text.data(), std::ssize(text));
    text.resize(static_cast<std::size_t>(file.gcount()));
    return text;
}

/// Only to word the refusal, so a guess will do.
std::string what_it_is(const std::string& path, std::string_view text) {
    const std::string sources =
        "; a page is made from the log of `run --log` or `replay --log`, or the saved output of "
        "`estimate --json`, `sweep --json` or `stpa --json`";
    const std::string to_log = "make a log with `headway replay RECORDING --log FILE`, and report that";
    const std::string extension = std::filesystem::path(path).extension();
    const std::string_view line = text.substr(0, text.find('\n'));
    if (text.empty()) {
        return "it is empty" + sources;
    }
    if (text.starts_with("\x1f\x8b")) {
        return "it is a gzip file; if it holds a log, unpack it first; if a recording, " + to_log;
    }
    if (text.substr(1).starts_with("HWL")) {
        return "it is a log that comes through a pipe; save it to a file first";
    }
    if (std::ranges::any_of(text, [](char letter) { return letter >= 0 && letter < '\t'; })) {
        return "it is a binary file, but no Headway log" + sources;
    }
    if (text.starts_with("<!doctype html>")) {
        return "it is a page already; open it in a browser";
    }
    if (text.find("\ncontrol_actions:") != std::string_view::npos) {
        return "it looks like an STPA analysis; make its page with `headway stpa ANALYSIS -o PAGE.html`";
    }
    if (extension == ".yaml" || extension == ".yml" || text.find("\ntrains:") != std::string_view::npos) {
        return "it looks like a scenario; play it with `headway run SCENARIO --log FILE`, and report that "
               "log";
    }
    if (line.find(", seed ") != std::string_view::npos ||
        line.find(",hazard,class,") != std::string_view::npos) {
        return "it is the table of a sweep; save the output of `sweep --json` instead";
    }
    if (line.find(" of seed ") != std::string_view::npos) {
        return "it is the text of an estimate; save the output of `estimate --json` instead";
    }
    const auto is_separator = [](char letter) { return letter == ',' || letter == ';' || letter == '\t'; };
    if (text.find("<gpx") != std::string_view::npos || text.find("$G") != std::string_view::npos ||
        std::ranges::count_if(line, is_separator) >= 2) {
        return "it looks like a field recording; " + to_log;
    }
    return "it is text, but no Headway log and no JSON" + sources;
}

}  // namespace

Content content_of_result(std::string_view json) {
    const Json result = parse_result(json);
    const Saved saved(result, "");
    if (result.at("command") == "sweep") {
        return {"sweep", sweep_facts(saved)};
    }
    if (result.at("command") == "stpa") {
        return {"stpa", stpa_facts(saved)};
    }
    return {"estimate", saved["method"].text() == "rare_event" ? rare_facts(saved) : estimate_facts(saved)};
}

Content read_content(const std::string& path) {
    if (is_log(path)) {
        LogReader log(path);
        return log.header().has_field() ? recording_content(log) : mission_content(log);
    }
    try {
        std::ifstream file = config::open_file(path);
        const std::string text = start_of(file, config::largest_file);
        const std::size_t first = text.find_first_not_of(" \t\r\n\xef\xbb\xbf");
        if (first == std::string::npos || text[first] != '{') {
            throw InputError(path, 0, what_it_is(path, text));
        }
        return content_of_result(text);
    } catch (const config::FileError& error) {
        throw InputError(path, 0, std::string("cannot read it: ") + error.what());
    } catch (const NoResult& error) {
        throw InputError(path, 0, error.what());
    }
}

}  // namespace headway::report
