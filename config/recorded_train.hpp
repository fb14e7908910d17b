#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/scenario.hpp"
#include "config/text/field.hpp"

namespace headway::config {

/// From a train's `recording`. Nothing if it has none, or a faulty one.
std::optional<RecordedMotion> read_recorded_motion(const Field& field);

/// Reports a recording that the train's route or timetable leaves no room for.
void check_recording_fits(const Section& keys, const TrainSpec& train, const Route& route);

}  // namespace headway::config
