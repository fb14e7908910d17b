#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "mission/log/sink.hpp"
#include "mission/mission.hpp"

namespace headway {

/// One mission, and how to play it.
struct RunOrder {
    std::shared_ptr<const Plan> plan;
    std::uint64_t seed = 0;
    std::uint64_t run = 0;
    Engine engine = Engine::direct;
    Course course;
    Pace* pace = nullptr;  ///< Null plays it at full speed, to its end.
};

/// Plays the mission, and gives `sink` its whole log.
MissionResult play_recorded(const RunOrder& order, RecordSink& sink, Observer* observer = nullptr);

/// Plays the mission, and writes its log to `file` if there is one. That may be no file of the scenario.
MissionResult play_logged(const RunOrder& order, const std::optional<std::string>& file,
                          Observer* observer = nullptr);

}  // namespace headway
