#pragma once

#include <optional>
#include <string>

#include "analysis/report/laps.hpp"
#include "analysis/report/mission_tables.hpp"
#include "mission/log/reader.hpp"

namespace headway::report {

// The JSON for the page, of a log that has been read to its end.

std::string mission_facts(const LogReader& log, const LapSplitter& laps, const MissionSummary& summary);
std::string recording_facts(const LogReader& log, const std::optional<hwlog::FieldResult>& result);

}  // namespace headway::report
