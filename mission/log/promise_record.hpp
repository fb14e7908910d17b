#pragma once

#include "config/scenario.hpp"
#include "mission/log/log.pb.h"
#include "mission/result.hpp"

namespace headway::records {

/// Nothing for a scenario with no promises.
void write_promises(const Scenario& scenario, const MissionResult& result, hwlog::Result& out);

}  // namespace headway::records
