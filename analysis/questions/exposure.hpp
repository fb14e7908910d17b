#pragma once

#include "mission/result.hpp"

namespace headway {

inline constexpr Seconds one_hour{3600};

/// The train-time of a mission before `until`: for each train, from its entry to its arrival or the end of
/// the mission, whether it moves or stands.
Seconds exposure_of(const MissionResult& result, Time until = Time::never());

}  // namespace headway
