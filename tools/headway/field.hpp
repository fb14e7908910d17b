#pragma once

#include <vector>

#include "tools/headway/arguments.hpp"

namespace headway {
class LogReader;
}

// The part of `headway replay` that takes field recordings.
namespace headway::cli {

std::vector<Flag> recording_flags();
Exit replay_recording(const Arguments& arguments);
/// A log that `replay_recording` wrote.
Exit replay_field_log(LogReader& log, const Arguments& arguments);

}  // namespace headway::cli
