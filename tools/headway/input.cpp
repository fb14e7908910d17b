#include "tools/headway/input.hpp"

#include <fmt/core.h>

#include <limits>

#include "config/load.hpp"
#include "mission/log/reader.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {

std::vector<Flag> scenario_flags(const std::vector<Flag>& own) {
    std::vector<Flag> flags{
        {"SCENARIO", "", "A scenario file (YAML)", Flag::Count::one},
        {"--set", "NAME=VALUE", "Override a parameter, or a key by its dotted path; may be repeated",
         Flag::Count::any},
        json_flag()};
    flags.insert(flags.end(), own.begin(), own.end());
    return flags;
}

Input input_of(const Arguments& arguments) {
    return {arguments.program, arguments.all("SCENARIO").front(), arguments.all("--set"),
            arguments.has("--json")};
}

Flag json_flag() {
    return {"--json", "", "Print one JSON object on standard output"};
}

Flag verbose_flag() {
    return {"-v,--verbose", "", "Follow messages, points and interventions on standard error"};
}

Flag seed_flag() {
    return {"--seed", "N", "Of all that is left to chance (default 1)"};
}

std::uint64_t seed_of(const Arguments& arguments) {
    return arguments.whole_number("--seed", 0, std::numeric_limits<std::uint64_t>::max()).value_or(1);
}

Flag engine_flag() {
    return {"--engine", "NAME",
            "simgrid (default) or direct; both give the same mission; shared cells need simgrid"};
}

Engine engine_of(const Arguments& arguments) {
    const std::string name = arguments.text("--engine").value_or("simgrid");
    return choose(name, {"simgrid", "direct"}, "engine") == 1 ? Engine::direct : Engine::simgrid;
}

Scenario load_quietly(const Input& input) {
    if (is_log(input.file)) {
        throw InputError(input.file, 0,
                         "this is a log, not a scenario; `headway replay` plays it, and `headway export "
                         "--scenario` shows its scenario");
    }
    return load_scenario(input.file, input.settings);
}

Scenario load(const Input& input) {
    Scenario scenario = load_quietly(input);
    tell_warnings(scenario);
    return scenario;
}

void tell_warnings(const Scenario& scenario) {
    for (const std::string& warning : scenario.warnings) {
        tell("warning: " + warning);
    }
}

TrainId choose_train(const std::string& name, const Scenario& scenario) {
    std::vector<std::string> names;
    names.reserve(scenario.trains.size());
    for (const TrainSpec& train : scenario.trains) {
        names.push_back(train.name);
    }
    return TrainId{choose(name, names, "train")};
}

std::string repeat_command(const Input& input, std::uint64_t seed, std::uint64_t run) {
    std::string line =
        fmt::format("{} run {} --seed {} --run {}", shell_word(input.program),
                    shell_word(input.file.starts_with('-') ? "./" + input.file : input.file), seed, run);
    for (const std::string& setting : input.settings) {
        line += " --set " + shell_word(setting);
    }
    return line;
}

}  // namespace headway::cli
