#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "config/scenario.hpp"
#include "mission/mission.hpp"
#include "tools/headway/arguments.hpp"

namespace headway::cli {

/// What every command on a scenario takes.
struct Input {
    std::string program;  ///< As it was called.
    std::string file;
    std::vector<std::string> settings;
    bool json = false;
};

/// Those of an `Input`, and then `own`.
std::vector<Flag> scenario_flags(const std::vector<Flag>& own = {});
Input input_of(const Arguments& arguments);

Flag json_flag();
Flag verbose_flag();
Flag seed_flag();
std::uint64_t seed_of(const Arguments& arguments);
Flag engine_flag();
Engine engine_of(const Arguments& arguments);

/// Loads a command's scenario, and tells its warnings.
Scenario load(const Input& input);
Scenario load_quietly(const Input& input);
void tell_warnings(const Scenario& scenario);

TrainId choose_train(const std::string& name, const Scenario& scenario);

/// The shell command that plays one run.
std::string repeat_command(const Input& input, std::uint64_t seed, std::uint64_t run);

}  // namespace headway::cli
