#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "analysis/cores.hpp"
#include "analysis/report/report.hpp"
#include "analysis/stpa/in_parallel.hpp"
#include "analysis/stpa/starter.hpp"
#include "analysis/work/stopwatch.hpp"
#include "config/load.hpp"
#include "mission/output_file.hpp"
#include "tools/headway/commands.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/launcher.hpp"
#include "tools/headway/stpa_result.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t most_jobs = 4096;
constexpr Seconds progress_interval = 5_s;

void write_file(const std::string& path, std::string_view content) {
    OutputFile file(path);
    file.write(content);
    file.finish();
}

void refuse_beside(const Arguments& arguments, const char* flag, const std::vector<const char*>& others) {
    for (const char* other : others) {
        if (arguments.has(flag) && arguments.has(other)) {
            throw UsageError(fmt::format("{} has no use for {}; leave one of them out", flag, other));
        }
    }
}

std::string as_seen_from(const std::string& file, const std::string& path) {
    return fs::proximate(path, fs::absolute(file).parent_path()).generic_string();
}

Exit start_analysis(const std::string& file, const std::string& scenario) {
    if (std::error_code ignored; fs::exists(fs::symlink_status(file, ignored))) {
        throw InputError(file, 0, "this file is there already; give the new analysis another name");
    }
    write_file(file, stpa::starter_for(make_plan(load({.file = scenario})), as_seen_from(file, scenario)));
    print(fmt::format("Wrote {}. `headway stpa {} --check` lists what it still needs.\n", printable(file),
                      shell_word(file)));
    return Exit::done;
}

stpa::Ids chosen(const Arguments& arguments, const stpa::Analysis& analysis) {
    stpa::Ids ids;
    std::ranges::transform(analysis.loss_scenarios, std::back_inserter(ids), &stpa::Item::id);
    for (const std::string& id : arguments.all("--only")) {
        if (const stpa::LossScenario& one = analysis.loss_scenarios[choose(id, ids, "loss scenario")];
            !one.injection) {
            throw UsageError(fmt::format("{} is not simulated: {}", id, printable(one.not_simulated)));
        }
    }
    return arguments.all("--only");
}

stpa::Effort effort_of(const Arguments& arguments, const stpa::Analysis& analysis) {
    const std::uint64_t runs = arguments.whole_number("--runs", 2, stpa::most_runs).value_or(analysis.runs);
    const auto jobs =
        arguments.whole_number("--jobs", 1, most_jobs).value_or(within_allocation(usable_cores()));
    return {runs, seed_of(arguments), static_cast<unsigned>(jobs),
            [runs, clock = Stopwatch{}, next = progress_interval](std::uint64_t done) mutable {
                if (clock.elapsed() >= next && done < runs) {
                    next = min(2.0 * next, next + 60_s);
                    const double share = static_cast<double>(done) / static_cast<double>(runs);
                    tell(fmt::format("{} of {} runs, about {:.0f} s left", done, runs,
                                     clock.elapsed().si * (1 / share - 1)));
                }
            }};
}

bool ends_in(const std::string& file, std::string_view ending) {
    return config::lower_case(file).ends_with(ending);
}

/// Before the runs, so that a bad name costs none.
void check_outputs(const Arguments& arguments, const StpaResult& result) {
    std::vector<std::string> inputs{result.input.file};
    for (const stpa::Arm& arm : result.experiment.arms) {
        std::ranges::transform(scenario_of(*arm.plan).sources.files, std::back_inserter(inputs),
                               &SourceFile::path);
    }
    for (const std::string& file : arguments.all("--output")) {
        if (!ends_in(file, ".html") && !ends_in(file, ".json")) {
            throw UsageError(
                fmt::format("-o takes a name that ends in .html or .json, not {}; tables go to --csv FOLDER",
                            config::quote(file)));
        }
        refuse_to_overwrite(file, inputs);
        const OutputFile trial(file);
    }
    for (const char* flag : {"--csv", "--keep-logs"}) {
        if (const std::optional<std::string> folder = arguments.text(flag)) {
            prepare_folder(*folder);
        }
    }
}

void play(const Arguments& arguments, StpaResult& result) {
    const stpa::Ranking& ranking = result.ranking.emplace(rank(result.experiment, result.effort));
    const std::vector<std::string>& outputs = arguments.all("--output");
    const auto page =
        std::ranges::find_if(outputs, [](const std::string& file) { return ends_in(file, ".html"); });
    result.witnesses.resize(ranking.cases.size());
    stpa::in_parallel(ranking.cases.size(), result.effort.jobs, [&](std::size_t index) {
        if (const std::optional<std::uint64_t> run = ranking.cases[index].witness) {
            ShownMission& shown =
                result.witnesses[index].emplace(show(result, index, *run, arguments.text("--keep-logs")));
            if (shown.page && page != outputs.end()) {
                shown.page = as_seen_from(*page, *shown.page);
            }
        }
    });
}

void write_outputs(const Arguments& arguments, const std::string& json) {
    for (const std::string& file : arguments.all("--output")) {
        write_file(file, ends_in(file, ".json") ? json : report::page_of(report::content_of_result(json)));
    }
    if (const std::optional<std::string> folder = arguments.text("--csv")) {
        for (const auto& [name, table] : stpa_tables(json)) {
            write_file((fs::path(*folder) / name).string(), table);
        }
    }
}

Exit execute(const Arguments& arguments) {
    const Input input{arguments.program, arguments.all("ANALYSIS").front(), arguments.all("--set"),
                      arguments.has("--json")};
    refuse_beside(arguments, "--check", {"--runs", "--seed", "--jobs", "--keep-logs"});
    refuse_beside(arguments, "--start-from",
                  {"--runs", "--seed", "--jobs", "--keep-logs", "--only", "--check", "--strict", "--output",
                   "--csv", "--set", "--json"});
    if (const std::optional<std::string> scenario = arguments.text("--start-from")) {
        return start_analysis(input.file, *scenario);
    }
    const stpa::Analysis analysis = stpa::load_analysis(input.file, input.settings);
    StpaResult result{input, effort_of(arguments, analysis), prepare(analysis, chosen(arguments, analysis))};
    result.warnings = analysis.warnings;
    std::ranges::copy(result.experiment.warnings, std::back_inserter(result.warnings));
    for (const std::string& warning : result.warnings) {
        tell("warning: " + printable(warning));
    }
    check_outputs(arguments, result);
    if (!arguments.has("--check") && !result.experiment.cases.empty()) {
        play(arguments, result);
    }
    result.gaps = gaps_of(result.experiment, result.ranking ? &*result.ranking : nullptr);
    const std::string json = stpa_json(result);
    write_outputs(arguments, json);
    print(input.json ? json : stpa_text(result));
    return arguments.has("--strict") && !result.gaps.empty() ? Exit::check_failed : Exit::done;
}

}  // namespace

Command stpa_command() {
    return {
        "stpa",
        "Check an STPA, play its loss scenarios, and rank them",
        "scenarios/aantjes/stpa.yaml -o stpa.html",
        {{"ANALYSIS", "", "An analysis file (YAML)", Flag::Count::one},
         {"--set", "NAME=VALUE", "Override a parameter or a key of the analysis; may be repeated",
          Flag::Count::any},
         json_flag(),
         {"--runs", "N", "For each loss scenario (default: the file's 'runs', or 100)"},
         seed_flag(),
         {"--jobs", "N", "Threads (default: one for each core); the result is the same"},
         {"--only", "ID", "Play only this loss scenario; may be repeated", Flag::Count::any},
         {"--check", "", "Check the file and its scenarios, and play nothing"},
         {"--strict", "", "Exit with status 1 if the analysis has a gap"},
         {"--start-from", "SCENARIO", "Write a new ANALYSIS with the control structure of this scenario"},
         {"-o,--output", "FILE", "Also write the result as .html or .json; may be repeated",
          Flag::Count::any},
         {"--csv", "FOLDER", "Write the tables there"},
         {"--keep-logs", "FOLDER", "Write the log and the page of a mission for each loss scenario there"}},
        execute};
}

}  // namespace headway::cli
