#pragma once

#include <optional>
#include <string>

#include "mission/log/recorded_run.hpp"

namespace headway {

/// Of a mission with promises that has ended. It plays the mission again without each injected cause.
std::optional<Explanation> explain(const RunOrder& order, const MissionResult& result);

/// The name of its train or section.
const std::string& subject_of(const Scenario& scenario, const Breach& breach);

}  // namespace headway
