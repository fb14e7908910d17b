#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "mission/log/reader.hpp"
#include "tools/headway/commands.hpp"
#include "tools/headway/field.hpp"
#include "tools/headway/input.hpp"
#include "tools/headway/realtime.hpp"
#include "tools/headway/replay_mission.hpp"

namespace headway::cli {
namespace {

/// A flag that would do nothing is refused, since the user expects something of it.
void refuse(const std::vector<Flag>& flags, const Arguments& arguments, std::string_view why) {
    for (const Flag& flag : flags) {
        if (arguments.has(flag.long_name())) {
            throw UsageError(fmt::format("{} {}; leave it out", flag.long_name(), why));
        }
    }
}

Exit execute(const Arguments& arguments) {
    const std::string& file = arguments.all("FILE").front();
    if (std::error_code unreadable; std::filesystem::is_regular_file(file, unreadable) && !is_log(file)) {
        refuse(realtime_flags(), arguments, "paces a simulated mission, and this file is no log of one");
    }
    const bool meant_as_log =
        file.ends_with(".hwlog") || std::ranges::any_of(mission_flags(), [&](const Flag& flag) {
            return arguments.has(flag.long_name());
        });
    if (!meant_as_log && !is_log(file)) {
        return replay_recording(arguments);
    }
    LogReader log(file);
    refuse(recording_flags(), arguments, "is for a field recording, and this file is a log");
    if (log.header().has_field()) {
        refuse(mission_flags(), arguments,
               "is for a simulated mission, and this is the log of a field recording");
        return replay_field_log(log, arguments);
    }
    return replay_mission(log, arguments);
}

}  // namespace

Command replay_command() {
    std::vector<Flag> flags{
        {"FILE", "", "A mission log, or a field recording (CSV, NMEA 0183 or GPX)", Flag::Count::one},
        json_flag(),
        {"--log", "FILE", "Write the log of a what-if, or of a field recording"}};
    for (const std::vector<Flag>& more : {mission_flags(), recording_flags()}) {
        flags.insert(flags.end(), more.begin(), more.end());
    }
    return {"replay", "Play a logged mission again, or put a field recording through the position filter",
            "run17.hwlog --set signalling.margin=100m", flags, execute};
}

}  // namespace headway::cli
