#pragma once

#include <cstdint>
#include <vector>

#include "tools/headway/input.hpp"

namespace headway::cli {

// What was asked for. A JSON result repeats it.

struct RunRequest {
    Input input;
    std::uint64_t seed = 0;
    std::uint64_t run = 0;
    Engine engine = Engine::simgrid;
};

struct ReplayRequest {
    RunRequest run;  ///< Its settings are those of the log, and then `changes`.
    std::vector<std::string> changes;
};

struct CurvesRequest {
    Input input;
    double speed_kmh = 0;  ///< As typed, so that the output repeats it exactly.
};

}  // namespace headway::cli
