#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

#include "analysis/batch.hpp"
#include "mission/mission.hpp"

namespace headway::cli {

/// A flag or a value that makes no sense. `what()` says what to write instead.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// What every command takes.
struct Input {
    std::string program;  ///< As it was called.
    std::string file;
    std::vector<std::string> settings;
    bool json = false;
};

struct RunCommand {
    Input input;
    std::uint64_t seed = 0;
    std::uint64_t run = 0;
    Engine engine = Engine::simgrid;
    bool verbose = false;
};

struct EstimateCommand {
    Input input;
    std::uint64_t seed = 0;
    BatchOptions batch;
    std::vector<Hazard> hazards;  ///< Those to show, in the order of `all_hazards`.
};

struct CurvesCommand {
    Input input;
    double speed_kmh = 0;  ///< As typed, so that the output repeats it exactly.
    std::optional<std::string> train;
};

struct CheckCommand {
    Input input;
};

/// The answer to `--help` or `--version`.
struct PrintCommand {
    std::string text;
};

using Command = std::variant<RunCommand, EstimateCommand, CurvesCommand, CheckCommand, PrintCommand>;

/// `words` starts with the program's name. Throws `UsageError`.
Command parse_arguments(const std::vector<std::string>& words);

/// The place of `name` among `names`. If it is not there, throws a `UsageError` that offers the nearest.
std::size_t choose(const std::string& name, const std::vector<std::string>& names, const std::string& kind);

/// The shell command that plays one run of an estimate.
std::string repeat_command(const EstimateCommand& command, std::uint64_t run);

}  // namespace headway::cli
