#pragma once

#include <cstdint>

#include "comms/messages.hpp"
#include "onboard/decision.hpp"
#include "sim/core/hazard.hpp"

namespace headway {

/// What became of a radio message at an instant.
enum class Fate : std::uint8_t { sent, received, lost };

enum class LockStep : std::uint8_t { requested, granted, released };

/// Watches a mission as it runs. Watching never changes it.
class Observer {
public:
    Observer() = default;
    Observer(const Observer&) = delete;
    Observer& operator=(const Observer&) = delete;
    Observer(Observer&&) = delete;
    Observer& operator=(Observer&&) = delete;
    virtual ~Observer() = default;

    /// At its onset. The result has its final excess.
    virtual void on_hazard(const HazardEvent& /*event*/) {}
    virtual void on_uplink(Time /*time*/, const Uplink& /*message*/, Fate /*fate*/) {}
    virtual void on_downlink(Time /*time*/, const Downlink& /*message*/, Fate /*fate*/) {}
    virtual void on_decision(Time /*time*/, TrainId /*train*/, const Decision& /*decision*/) {}
    /// The interlocking takes a request for a point, grants it, or takes its release.
    virtual void on_lock(Time /*time*/, PointId /*point*/, TrainId /*train*/, LockStep /*step*/) {}
    /// A point starts to move towards `lie`, or is locked there.
    virtual void on_point(Time /*time*/, PointId /*point*/, Lie /*lie*/, bool /*locked*/) {}
};

}  // namespace headway
