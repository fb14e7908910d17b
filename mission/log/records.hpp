#pragma once

#include "config/scenario.hpp"
#include "mission/log/log.pb.h"
#include "mission/observer.hpp"
#include "mission/result.hpp"

// Between a mission's values and the messages of log.proto. `write` expects an empty message.
namespace headway::records {

void write(const UnitCycle& cycle, hwlog::Readings& out);
void write(const OnboardUnit& unit, Intervention intervention, hwlog::Belief& out);
void write(const Body& body, bool on_track, hwlog::Truth& out);
void write(const Occupancy& report, hwlog::Occupancy& out);
void write(const SpeedLimits& limits, hwlog::Limits& out);
void write(const Decision& decision, hwlog::Decision& out);
void write(const RbcInput& input, const Rbc::Output& output, hwlog::RbcTurn& out);
void write(const Scenario& scenario, const HazardEvent& event, hwlog::Hazard& out);
void write(const Scenario& scenario, const MissionResult& result, hwlog::Result& out);

/// Refills `out`.
void read(Time time, const hwlog::Readings& readings, SensorReadings& out);
RbcInput input_of(const hwlog::RbcTurn& turn);

}  // namespace headway::records
