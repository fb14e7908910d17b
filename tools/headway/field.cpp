#include "tools/headway/field.hpp"

namespace headway::cli {

std::vector<Flag> recording_flags() {
    return {};
}

Exit replay_recording(const Arguments& /*arguments*/) {
    throw UsageError("this is not a mission log, and field recordings cannot be read");
}

Exit replay_field_log(LogReader& /*log*/, const Arguments& /*arguments*/) {
    throw UsageError("field recordings cannot be read");
}

}  // namespace headway::cli
