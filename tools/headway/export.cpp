#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "mission/export/export.hpp"
#include "mission/log/reader.hpp"
#include "mission/output_file.hpp"
#include "tools/headway/commands.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/input.hpp"
#include "tools/headway/json_text.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

constexpr double latest_s = 1e12;

TableFormat format_of(const Arguments& arguments) {
    const std::string extension = config::lower_case(
        std::filesystem::path(arguments.text("--output").value_or("")).extension().string());
    const bool named_json = extension == ".jsonl" || extension == ".ndjson" || extension == ".json";
    const std::string name = arguments.text("--format").value_or(named_json ? "jsonl" : "csv");
    return choose(name, {"csv", "jsonl"}, "format") == 0 ? TableFormat::csv : TableFormat::json_lines;
}

Selection selection_of(const Arguments& arguments, const hwlog::Header& header) {
    Selection selection;
    for (const std::string& kind : arguments.all("--kind")) {
        choose(kind, row_kinds(header), "kind");
        selection.kinds.push_back(kind);
    }
    std::vector<std::string> names;
    for (const hwlog::Train& train : header.simulation().layout().trains()) {
        names.push_back(train.name());
    }
    if (names.empty() && arguments.has("--train")) {
        throw UsageError("the log of a field recording names no train; leave out --train");
    }
    for (const std::string& name : arguments.all("--train")) {
        selection.trains.emplace_back(choose(name, names, "train"));
    }
    if (const auto from = arguments.number_from_zero("--from", latest_s, "seconds")) {
        selection.from = Time{Seconds{*from}};
    }
    if (const auto to = arguments.number_from_zero("--to", latest_s, "seconds")) {
        selection.to = Time{Seconds{*to}};
    }
    if (selection.to < selection.from) {
        throw UsageError("--to lies before --from; swap them");
    }
    return selection;
}

/// What `--scenario` or `--source` asks for, if either does.
std::optional<std::string> input_text(const Arguments& arguments, const hwlog::Header& header) {
    const std::vector<const char*> flags{"--scenario", "--source", "--format", "--kind",
                                         "--train",    "--from",   "--to"};
    if (!arguments.has("--scenario") && !arguments.has("--source")) {
        return std::nullopt;
    }
    if (std::ranges::count_if(flags, [&](const char* flag) { return arguments.has(flag); }) > 1) {
        throw UsageError("--scenario and --source each write one file whole; give no other flag but -o");
    }
    std::vector<std::string> paths;
    std::string listing = "# Read from these; --source PATH writes one as it was:\n";
    for (const hwlog::SourceFile& file : header.files()) {
        paths.push_back(file.path());
        listing += "#   " + printable(file.path()) + "\n";
    }
    if (const std::optional<std::string> path = arguments.text("--source")) {
        return header.files(static_cast<int>(choose(*path, paths, "source"))).content();
    }
    return listing + header.simulation().resolved_scenario();
}

Exit execute(const Arguments& arguments) {
    const std::optional<std::string> output = arguments.text("--output");
    if (arguments.has("--json") && !output) {
        throw UsageError("--json prints a summary, so give -o FILE; for rows in JSON, write --format jsonl");
    }
    LogReader log(arguments.all("LOG").front());
    const std::optional<std::string> whole = input_text(arguments, log.header());
    const Selection selection = selection_of(arguments, log.header());
    const TableFormat format = format_of(arguments);
    std::optional<OutputFile> file;
    if (output) {
        refuse_to_overwrite(*output, {log.path()});
        refuse_other_kind(*output,
                          whole ? FileKind{"an exported scenario", "# Read from these", {}}
                                : FileKind{"a table", "time_s", {".csv", ".jsonl", ".ndjson", ".json"}});
        file.emplace(*output);
    }
    const auto write = [&](std::string_view text) { file ? file->write(text) : print(text); };
    std::optional<std::uint64_t> rows;
    if (whole) {
        write(*whole);
    } else {
        rows = export_rows(log, selection, format, write);
    }
    if (file) {
        file->finish();
    }

    const std::optional<std::string> cut_short = rows ? log.cut_short() : std::nullopt;
    if (cut_short) {
        tell("warning: " + *cut_short);
    }
    if (arguments.has("--json")) {
        Json object = stamp();
        object["command"] = "export";
        object["file"] = log.path();
        object["output"] = *output;
        object["rows"] = or_null(rows);
        object["cut_short"] = rows ? Json(cut_short.has_value()) : Json();
        print(text_of(object));
    } else if (output) {
        print(fmt::format("Wrote {}{}\n", rows ? counted(*rows, "row") + " to " : "", printable(*output)));
    }
    return Exit::done;
}

}  // namespace

Command export_command() {
    return {"export",
            "Write a log as CSV or JSON Lines",
            "run17.hwlog --kind state --train express --from 100 --to 200 -o express.csv",
            {{"LOG", "", "A mission log", Flag::Count::one},
             {"-o,--output", "FILE", "Where to write (default: standard output)"},
             {"--format", "NAME", "csv or jsonl (default: by the output's extension, else csv)"},
             {"--kind", "KIND",
              fmt::format("Only rows of this kind; may be repeated: {}", fmt::join(row_kinds(), ", ")),
              Flag::Count::any},
             {"--train", "NAME", "Only rows of this train; may be repeated", Flag::Count::any},
             {"--from", "SECONDS", "Only rows from this time on"},
             {"--to", "SECONDS", "Only rows up to this time"},
             {"--scenario", "", "Write the resolved scenario instead, and list the files that it read"},
             {"--source", "PATH", "Write one of those files instead"},
             json_flag()},
            execute};
}

}  // namespace headway::cli
