#pragma once

#include <string>
#include <vector>

#include "config/problem.hpp"
#include "config/scenario.hpp"

namespace headway {

/// For exploring, every source of chance must be a finite set of choices.
enum class Purpose : std::uint8_t { playing, exploring };

/// Reads and checks a scenario file. Each of `settings` is a `NAME=VALUE` of `--set`. Throws `InputError`.
Scenario load_scenario(const std::string& file, const std::vector<std::string>& settings = {},
                       Purpose purpose = Purpose::playing);

/// The same for text at hand. `file` names it in messages, and paths in it are relative to that.
Scenario parse_scenario(const std::string& text, const std::string& file = "scenario.yaml",
                        const std::vector<std::string>& settings = {}, Purpose purpose = Purpose::playing);

/// Reads a scenario again from its sources, which stand in for the files and presets of today. Only
/// `more_settings` can bring in a file from the disk.
Scenario reload_scenario(const Sources& kept, const std::vector<std::string>& more_settings = {},
                         Purpose purpose = Purpose::playing);

}  // namespace headway
