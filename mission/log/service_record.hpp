#pragma once

#include "config/scenario.hpp"
#include "mission/log/log.pb.h"
#include "mission/result.hpp"

namespace headway::records {

/// Adds the result's service, if it has one, to a message that has its journeys.
void write_service(const Scenario& scenario, const MissionResult& result, hwlog::Result& out);

}  // namespace headway::records
