#include "tools/headway/field.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "mission/log/comparer.hpp"
#include "mission/log/reader.hpp"
#include "mission/log/writer.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/field_input.hpp"
#include "tools/headway/field_json.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

using recording::Gap;

std::string rows_text(const recording::Recording& read) {
    std::string text = std::to_string(read.rows.size()) + " used";
    const auto add = [&](std::size_t count, std::string_view what) {
        text += count > 0 ? fmt::format(", {} {}", count, what) : "";
    };
    add(read.out_of_order, "put in order");
    add(read.repeats, "repeated");
    add(read.unselected, "not selected");
    add(read.bad.count, "bad");
    return text;
}

std::string columns_text(const recording::Recording& read) {
    config::Names names;
    for (const auto& [what, column] : read.columns) {
        names.push_back(what == column ? what : fmt::format("{} from {}", what, config::quote(column)));
    }
    return config::listed(names, ", ");
}

std::string gaps_text(const std::vector<Gap>& gaps) {
    if (gaps.empty()) {
        return "none";
    }
    Time sum;
    for (const Gap& gap : gaps) {
        sum += gap.to - gap.from;
    }
    const Gap& longest =
        *std::ranges::max_element(gaps, {}, [](const Gap& gap) { return gap.to - gap.from; });
    return fmt::format("{}, of {:.1f} s in all; the longest from {:.1f} s to {:.1f} s", gaps.size(),
                       sum.seconds().si, longest.from.seconds().si, longest.to.seconds().si);
}

std::string journey_text(const FieldInput& input, const recording::Journey& journey) {
    const recording::Recording& read = journey.recording;
    const recording::Assumptions assumed = options_of(input).assumed;
    Table table("ll");
    if (!read.columns.empty()) {
        table.add({"columns", columns_text(read)});
    }
    table.add({"rows", rows_text(read)});
    table.add({"fixes", fmt::format("{}, every {:.3g} s; {} rejected", journey.fixes,
                                    journey.interval.seconds().si, journey.rejected)});
    table.add({"gaps", gaps_text(journey.gaps)});
    if (const auto& cross = journey.cross_track) {
        table.add({"cross-track error", fmt::format("median {:.2f} m, 95 % within {:.2f} m, largest {:.2f} m",
                                                    cross->median.si, cross->p95.si, cross->largest.si)});
    }
    const std::optional<Metres>& counted_way = journey.odometer_distance;
    table.add(
        {"distance",
         fmt::format("{:.0f} m{}", journey.distance.si,
                     counted_way ? fmt::format("; the odometer counted {:.0f} m", counted_way->si) : "")});
    table.add({"top speed", fmt::format("{:.1f} km/h", to_kmh(journey.max_speed))});
    table.add({"assumed sigmas", fmt::format("{:g} m slow over {:g} s, {:g} m white, {:g} m across the line",
                                             assumed.slow_sigma.si, assumed.correlation_time.si,
                                             assumed.white_sigma.si, assumed.across_sigma.si)});
    return fmt::format("{}: {}, {:.1f} s from {}, along {}\n\n{}\n{}", printable(read.file), read.format,
                       read.rows.back().time.seconds().si, read.start_time,
                       input.files.size() > 1 ? printable(input.files[1].path) : "the path travelled",
                       table.text(), notes_text(journey.notes));
}

}  // namespace

std::vector<Flag> recording_flags() {
    std::vector<Flag> flags = option_flags(Assuming::errors);
    flags.insert(flags.begin(),
                 {"--line", "GEOJSON", "The centreline of a recording (default: the path travelled)"});
    return flags;
}

Exit replay_recording(const Arguments& arguments) {
    std::vector<std::string> paths = arguments.all("FILE");
    if (const std::optional<std::string> line = arguments.text("--line")) {
        paths.push_back(*line);
    }
    const std::optional<std::string> log = arguments.text("--log");
    if (log) {
        refuse_to_overwrite(*log, paths);
    }
    FieldInput input{.options = given_options(arguments, Assuming::errors)};
    std::ranges::transform(paths, std::back_inserter(input.files), source_file);
    const recording::Journey journey = follow(input);
    tell_bad_rows(journey.recording);
    if (log) {
        LogWriter writer(*log);
        record(input, journey, writer);
        writer.finish();
    }
    print(arguments.has("--json") ? journey_json(input, journey, nullptr, nullptr)
                                  : journey_text(input, journey));
    return Exit::done;
}

Exit replay_field_log(LogReader& log, const Arguments& arguments) {
    if (arguments.has("--log")) {
        throw UsageError("--log would only copy this log; leave it out");
    }
    const FieldInput input = field_input_of(log);
    const recording::Journey journey = follow(input);
    tell_bad_rows(journey.recording);
    LogComparer comparer(log);
    record(input, journey, comparer);
    const Agreement agreement = agreement_of(log, comparer.finish());
    print(arguments.has("--json") ? journey_json(input, journey, &log, &agreement)
                                  : journey_text(input, journey) + "\n" + agreement.verdict("The replay"));
    return agreement.exit();
}

}  // namespace headway::cli
