#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "analysis/work/stopwatch.hpp"
#include "config/load.hpp"
#include "config/problem.hpp"
#include "mission/log/recorded_run.hpp"
#include "mission/output_file.hpp"
#include "sim/world/promises/promise.hpp"
#include "tools/headway/commands.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/explore_result.hpp"
#include "tools/headway/signals.hpp"

namespace headway::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t highest_limit = 1'000'000'000;
constexpr double bytes_per_gigabyte = 1e9;
constexpr double most_gigabytes = 1e4;
constexpr std::size_t traces_of_each_kind = 5;
constexpr Seconds progress_interval = 2_s;

ExploreRequest request_of(const Arguments& arguments) {
    ExploreRequest request{.merges = !arguments.has("--no-merge")};
    request.most_states = arguments.whole_number("--states", 1, highest_limit).value_or(request.most_states);
    if (const auto gigabytes = arguments.positive_number("--memory", most_gigabytes, "GB")) {
        request.most_bytes = static_cast<std::uint64_t>(*gigabytes * bytes_per_gigabyte);
    }
    request.goes_on = [clock = Stopwatch{},
                       next = progress_interval](const ExploreProgress& progress) mutable {
        if (clock.elapsed() >= next) {
            next = min(2.0 * next, next + 30_s);
            tell(fmt::format("{} states so far, {} of them open; at {:g} s of the mission", progress.states,
                             progress.open, progress.reached.seconds().si));
        }
        return !stop_was_asked();
    };
    return request;
}

/// Before the search, so that a bad folder costs none. Old logs would pass for findings of this one.
void prepare(const std::string& folder) {
    prepare_folder(folder);
    for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
        if (entry.path().extension() == ".hwlog") {
            throw InputError(entry.path().string(), 0,
                             "this log is there already; keep the traces in another folder, or remove it");
        }
    }
}

std::vector<Finding> findings_of(const Scenario& scenario, const Exploration& found) {
    std::vector<Finding> findings;
    for (const auto& [hazard, trace] : found.hazards) {
        const HazardInfo kind = info(scenario, hazard);
        findings.push_back({std::string(kind.name), std::string(name_of(kind.hazard_class)), &trace});
    }
    for (const auto& [promise, trace] : found.broken) {
        findings.push_back({"broken-" + scenario.promises->promises[promise].name, "promise", &trace});
    }
    for (const Terminal kind : {Terminal::wreck, Terminal::deadlock, Terminal::livelock}) {
        const std::vector<Trace>& traces = found.of(kind).traces;
        for (std::size_t index = 0; index < std::min(traces.size(), traces_of_each_kind); ++index) {
            findings.push_back({fmt::format("{}-{}", name_of(kind), index + 1), "terminal", &traces[index]});
        }
    }
    return findings;
}

Exit execute(const Arguments& arguments) {
    const Input input = input_of(arguments);
    ExploreResult result{request_of(arguments)};
    const auto plan = make_plan(load_scenario(input.file, input.settings, Purpose::exploring));
    const Scenario& scenario = scenario_of(*plan);
    tell_warnings(scenario);
    const std::optional<std::string> folder = arguments.text("--keep-logs");
    if (folder) {
        prepare(*folder);
    }
    catch_stop_signals();
    result.found = explore(plan, result.request);
    result.findings = findings_of(scenario, result.found);
    for (Finding& finding : result.findings) {
        if (folder) {
            finding.log = (fs::path(*folder) / (finding.name + ".hwlog")).string();
            play_logged({plan, 0, 0, Engine::direct, finding.trace->course()}, finding.log);
        }
    }
    print(input.json ? explore_json(input, scenario, result) : explore_text(input, scenario, result));
    return Exit::done;
}

}  // namespace

std::string_view name_of(Terminal kind) {
    constexpr std::array<std::string_view, terminal_kinds> names{"finished", "horizon", "wreck", "deadlock",
                                                                 "livelock"};
    return names.at(static_cast<std::size_t>(kind));
}

Command explore_command() {
    return {
        "explore", "Play every mission of a small scenario, under a budget of faults",
        "scenarios/wu/explore.yaml --keep-logs traces",
        scenario_flags({{"--keep-logs", "FOLDER", "Write a shortest trace of each finding there, as a log"},
                        {"--states", "N", "Stop at so many states (default 2e7)"},
                        {"--memory", "GB", "Stop before the process takes more (default 4)"},
                        {"--no-merge", "", "Take no two states for equal, to check the merging"}}),
        execute};
}

}  // namespace headway::cli
