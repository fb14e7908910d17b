#pragma once

#include <optional>
#include <vector>

#include "sim/core/ids.hpp"
#include "sim/core/time.hpp"

namespace headway {

// What sensors hand to controllers. Positions are along the train's route; `time` is when it was measured.

struct OdometerReading {
    Time time;
    Metres distance;  ///< Counted since the start.
    Speed speed;
};

struct BaliseReading {
    Time time;
    Metres location;  ///< As surveyed.
};

struct GnssFix {
    Time time;
    Metres along;
    Metres across;
    std::optional<Speed> speed;
    /// The errors that the receiver expects here: the slow one along the track, the white one, and the
    /// whole of it across the track.
    Metres slow_sigma;
    Seconds correlation_time;
    Metres white_sigma;
    Metres across_sigma = Metres::infinite();
};

/// A reading without error.
struct ReferenceReading {
    Time time;
    Metres front;
    Speed speed;
};

/// What a driver sees in the train's way.
struct Sighting {
    Metres way;
    std::optional<TrainId> body;  ///< Nothing for a point.
};

/// All that became available in one cycle. Kept and refilled, so that no cycle allocates. Lists are in order
/// of time.
struct SensorReadings {
    bool standing = true;  ///< From the standstill detector, at the end of the cycle.
    bool whole = true;     ///< From the integrity monitor.
    std::optional<OdometerReading> odometer;
    std::vector<BaliseReading> balises;
    std::vector<GnssFix> fixes;
    std::optional<ReferenceReading> reference;
};

}  // namespace headway
