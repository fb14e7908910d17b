#pragma once

#include <optional>

#include "sim/core/readings.hpp"
#include "sim/world/failures/failures.hpp"

namespace headway {

/// What failures make of one train's readings.
class FaultySensors {
public:
    /// In each cycle from the one in which any of them fails. `speed` is the true one.
    void distort(const Failures& failures, TrainId train, Speed speed, SensorReadings& readings);

private:
    void distort(const Malfunction& odometer, OdometerReading& reading);
    void distort(const Malfunction& receiver, Speed speed, GnssFix& fix);

    std::optional<Metres> counted_;  ///< By a sound odometer, in the cycle before.
    Metres miscounted_;              ///< It stays after a repair.
    std::optional<GnssFix> held_;
};

}  // namespace headway
