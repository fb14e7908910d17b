#include "tools/headway/arguments.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "analysis/cores.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

constexpr std::uint64_t default_runs = 1000;
constexpr std::uint64_t most_runs = 1'000'000'000'000;
constexpr std::uint64_t most_jobs = 4096;
constexpr std::uint64_t any_number = std::numeric_limits<std::uint64_t>::max();
constexpr double highest_speed_kmh = 1000;
constexpr double longest_budget_s = 1e9;

/// The flags as typed. CLI11's own conversions would take 010 for 8, and nan for a speed.
struct Flags {
    Input input;
    std::string seed = "1";
    std::string run = "0";
    std::string engine = "simgrid";
    bool verbose = false;
    std::optional<std::string> runs;
    std::optional<std::string> jobs;
    std::optional<std::string> budget;
    std::vector<std::string> hazards;
    std::string speed;
    std::optional<std::string> train;
};

template <class Number>
std::optional<Number> read_number(const std::string& text) {
    Number number{};
    const char* end = text.data() + text.size();
    const auto read = std::from_chars(text.data(), end, number);
    return read.ec == std::errc{} && read.ptr == end ? std::optional(number) : std::nullopt;
}

/// Also takes the form 1e6, as far as a double holds every whole number.
std::uint64_t whole_number(const char* flag, const std::string& text, std::uint64_t low, std::uint64_t high) {
    std::optional<std::uint64_t> whole = read_number<std::uint64_t>(text);
    const double real = read_number<double>(text).value_or(-1);
    if (!whole && real >= 0 && real < 0x1p53 && real == std::floor(real)) {
        whole = static_cast<std::uint64_t>(real);
    }
    if (!whole || *whole < low || *whole > high) {
        throw UsageError(
            fmt::format("{} takes a whole number from {} to {}, not '{}'", flag, low, high, text));
    }
    return *whole;
}

double positive_number(const char* flag, const std::string& text, double high, const char* unit) {
    const double number = read_number<double>(text).value_or(0);
    if (number > 0 && number <= high) {
        return number;
    }
    throw UsageError(
        fmt::format("{} takes a bare number of {}, above 0 and up to {}, not '{}'", flag, unit, high, text));
}

std::vector<std::string> hazard_names() {
    std::vector<std::string> names;
    names.reserve(all_hazards.size());
    for (const HazardInfo& kind : all_hazards) {
        names.emplace_back(kind.name);
    }
    return names;
}

std::vector<Hazard> chosen_hazards(const std::vector<std::string>& names) {
    PerHazard<bool> named{};
    for (const std::string& name : names) {
        named[choose(name, hazard_names(), "hazard")] = true;
    }
    std::vector<Hazard> hazards;
    for (const HazardInfo& kind : all_hazards) {
        if (names.empty() || named[index_of(kind.hazard)]) {
            hazards.push_back(kind.hazard);
        }
    }
    return hazards;
}

CLI::Option* add_value(CLI::App& command, const char* flag, const char* type, std::string& value,
                       const std::string& help) {
    return command.add_option(flag, value, help)->type_name(type);
}

void add_value(CLI::App& command, const char* flag, const char* type, std::optional<std::string>& value,
               const std::string& help) {
    command.add_option(flag)->description(help)->type_name(type)->each(
        [&value](const std::string& text) { value = text; });
}

void add_values(CLI::App& command, const char* flag, const char* type, std::vector<std::string>& values,
                const std::string& help) {
    command.add_option(flag)->description(help)->type_name(type)->take_all()->each(
        [&values](const std::string& text) { values.push_back(text); });
}

CLI::App& add_command(CLI::App& app, Flags& flags, const char* name, const char* job, const char* example) {
    CLI::App& command = *app.add_subcommand(name, job);
    command.footer(fmt::format("Example:\n  headway {} {}", name, example));
    add_value(command, "SCENARIO", "", flags.input.file, "A scenario file (YAML)")->required();
    add_values(command, "--set", "NAME=VALUE", flags.input.settings,
               "Override a parameter, or a key by its dotted path; may be repeated");
    command.add_flag("--json", flags.input.json, "Print one JSON object on standard output");
    return command;
}

void declare_commands(CLI::App& app, Flags& flags) {
    const std::string seed_help = "Of all that is left to chance (default 1)";

    CLI::App& run = add_command(app, flags, "run", "Play one mission, and show its hazards and its trains",
                                "scenarios/three-trains.yaml --seed 1 --run 17 -v");
    add_value(run, "--seed", "N", flags.seed, seed_help);
    add_value(run, "--run", "K", flags.run, "Which run of that seed, as estimate numbers them (default 0)");
    add_value(run, "--engine", "NAME", flags.engine,
              "simgrid (default) or direct; both give the same mission");
    run.add_flag("-v,--verbose", flags.verbose,
                 "Follow messages, points and interventions on standard error");

    CLI::App& estimate = add_command(app, flags, "estimate", "Estimate the chance of each hazard per mission",
                                     "scenarios/three-trains.yaml --runs 10000 --set margins=none");
    add_value(estimate, "--runs", "N", flags.runs,
              fmt::format("How many missions (default {}; with --budget, no limit)", default_runs));
    add_value(estimate, "--seed", "N", flags.seed, seed_help);
    add_value(estimate, "--jobs", "N", flags.jobs,
              "Threads (default: one for each usable core); the result is the same");
    add_values(estimate, "--hazard", "NAME", flags.hazards, "Show only this hazard; may be repeated");
    add_value(estimate, "--budget", "SECONDS", flags.budget,
              "Start no run after this time; the intervals widen to allow for that");

    CLI::App& curves =
        add_command(app, flags, "curves", "Show a train's supervision limits for its first stop",
                    "scenarios/braking-curves.yaml --speed 120 --set lambda_pct=135");
    add_value(curves, "--speed", "KMH", flags.speed, "The train's speed, in km/h")->required();
    add_value(curves, "--train", "NAME", flags.train, "Which train (default: the first)");

    add_command(app, flags, "check", "List all the errors of a scenario, and run nothing",
                "scenarios/three-trains.yaml --set radio.uplink.loss=0.1");
}

EstimateCommand estimate_command(const Flags& flags, std::uint64_t seed) {
    BatchOptions batch{.runs = default_runs, .jobs = usable_cores()};
    if (flags.budget) {
        batch.budget = Seconds{positive_number("--budget", *flags.budget, longest_budget_s, "seconds")};
        batch.runs = most_runs;
    }
    if (flags.runs) {
        batch.runs = whole_number("--runs", *flags.runs, 1, most_runs);
    }
    if (flags.jobs) {
        batch.jobs = static_cast<unsigned>(whole_number("--jobs", *flags.jobs, 1, most_jobs));
    }
    return {flags.input, seed, batch, chosen_hazards(flags.hazards)};
}

Command command_from(const std::string& name, const Flags& flags) {
    const std::uint64_t seed = whole_number("--seed", flags.seed, 0, any_number);
    if (name == "run") {
        const bool direct = choose(flags.engine, {"simgrid", "direct"}, "engine") == 1;
        return RunCommand{flags.input, seed, whole_number("--run", flags.run, 0, any_number),
                          direct ? Engine::direct : Engine::simgrid, flags.verbose};
    }
    if (name == "estimate") {
        return estimate_command(flags, seed);
    }
    if (name == "curves") {
        return CurvesCommand{flags.input, positive_number("--speed", flags.speed, highest_speed_kmh, "km/h"),
                             flags.train};
    }
    return CheckCommand{flags.input};
}

/// Throws for the first word that `app` itself did not take, with the nearest that it would have taken.
void refuse_extras(const CLI::App& app) {
    std::vector<std::string> commands;
    for (const CLI::App* command : app.get_subcommands([](const CLI::App*) { return true; })) {
        commands.push_back(command->get_name());
    }
    std::vector<std::string> flags;
    for (const CLI::Option* option : app.get_options()) {
        if (option->nonpositional()) {
            flags.push_back(option->get_name());
        }
    }
    for (const std::string& word : app.remaining()) {
        if (word == "--") {
            continue;
        }
        if (word.starts_with('-')) {
            choose(word.substr(0, word.find('=')), flags, "flag");
        } else if (!commands.empty() && app.get_subcommands().empty()) {
            choose(word, commands, "command");
        }
        throw UsageError(
            fmt::format("'{}' is one argument too many: give one command and one scenario, and "
                        "put quotes around a value that holds a space",
                        word));
    }
}

void refuse_all_extras(const CLI::App& app) {
    refuse_extras(app);
    for (const CLI::App* command : app.get_subcommands()) {
        refuse_extras(*command);
    }
}

}  // namespace

Command parse_arguments(const std::vector<std::string>& words) {
    Flags flags;
    flags.input.program = words.empty() ? "headway" : words.front();
    CLI::App app("Simulates a moving-block railway, and estimates how often it is unsafe.", "headway");
    app.allow_extras();
    app.require_subcommand(0, 1);
    app.set_version_flag("--version", "headway " HEADWAY_VERSION, "Print the version and exit");
    app.footer(
        "Example:\n  headway estimate scenarios/three-trains.yaml --runs 1000\n\n"
        "Each command has its own --help.\n"
        "Exit status: 0 the job ran, hazards or not; 2 bad input or usage; 3 anything else.");
    declare_commands(app, flags);
    try {
        std::vector<std::string> last_first(words.rbegin(), words.rend() - (words.empty() ? 0 : 1));
        app.parse(last_first);
    } catch (const CLI::CallForHelp&) {
        return PrintCommand{app.help()};
    } catch (const CLI::CallForVersion& version) {
        return PrintCommand{std::string(version.what()) + "\n"};
    } catch (const CLI::ParseError& error) {
        // A misspelt flag is the better explanation of a missing one.
        refuse_all_extras(app);
        throw UsageError(fmt::format("{}; see --help", error.what()));
    }
    refuse_all_extras(app);
    if (app.get_subcommands().empty()) {
        throw UsageError("give a command: run, estimate, curves or check; see --help");
    }
    return command_from(app.get_subcommands().front()->get_name(), flags);
}

std::size_t choose(const std::string& name, const std::vector<std::string>& names, const std::string& kind) {
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) {
        throw UsageError(fmt::format("unknown {} '{}'; {}", kind, name, config::advice(name, names)));
    }
    return static_cast<std::size_t>(found - names.begin());
}

std::string repeat_command(const EstimateCommand& command, std::uint64_t run) {
    const Input& input = command.input;
    std::string line = fmt::format("{} run {} --seed {} --run {}", shell_word(input.program),
                                   shell_word(input.file.starts_with('-') ? "./" + input.file : input.file),
                                   command.seed, run);
    for (const std::string& setting : input.settings) {
        line += " --set " + shell_word(setting);
    }
    return line;
}

}  // namespace headway::cli
