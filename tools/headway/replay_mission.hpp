#pragma once

#include <vector>

#include "tools/headway/arguments.hpp"

namespace headway {
class LogReader;
}

// The part of `headway replay` that takes the log of a simulated mission.
namespace headway::cli {

std::vector<Flag> mission_flags();
Exit replay_mission(LogReader& log, const Arguments& arguments);

}  // namespace headway::cli
