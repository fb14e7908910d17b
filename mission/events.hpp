#pragma once

#include <cstdint>
#include <variant>

#include "comms/voice.hpp"
#include "sim/world/detection/detectors.hpp"
#include "trackside/interlocking.hpp"
#include "trackside/rbc.hpp"

namespace headway {

/// A message that leaves the RBC when its processing is done.
struct Outgoing {
    Downlink message;
};

/// A message that has crossed the air, and that a failure has held up since.
struct Belated {
    Uplink message;
};

/// A report on its way to the next relay. After the last, it travels as itself.
struct Relayed {
    Occupancy report;
    Relay to = Relay::interlocking;
};

/// It is void if a fork has drawn another time.
struct FaultTimer {
    std::uint32_t fault = 0;
};

/// The dispatcher looks at the screen.
struct DispatcherTurn {};

/// All that passes between actors, and their timers.
using Event =
    std::variant<Uplink, Downlink, Outgoing, KeepAlive, PointRequest, PointRelease, PointGrant, PointCommand,
                 PointDetection, Passing, DetectorTimer, Relayed, Occupancy, Recheck, Obstruction, Belated,
                 FaultTimer, Order, BorderCall, DispatcherTurn, DriversReport, DispatchersWord>;

}  // namespace headway
