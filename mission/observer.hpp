#pragma once

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "comms/messages.hpp"
#include "onboard/cab.hpp"
#include "onboard/decision.hpp"
#include "sim/core/controls.hpp"
#include "sim/core/hazard.hpp"
#include "sim/core/human_error.hpp"
#include "sim/core/readings.hpp"
#include "sim/world/failures/fault.hpp"
#include "trackside/rbc.hpp"

namespace headway {

class Body;
class OnboardUnit;

/// What became of a radio message at an instant.
enum class Fate : std::uint8_t { sent, received, lost };

enum class LockStep : std::uint8_t { requested, granted, released };

enum class LapStep : std::uint8_t {
    cleared,      ///< A wreck is taken off the track.
    comes_again,  ///< A train is made anew for its next lap.
    left,         ///< Only an unfitted train, which has no cycle after that.
};

/// An on-board unit after a cycle, with all that went into it.
struct UnitCycle {
    const OnboardUnit& unit;
    const SensorReadings& readings;
    Acceleration acceleration;
    Desk desk = Desk::open;
    std::optional<Speed> runs_in_at;
    Intervention intervention = Intervention::none;
    bool decided = false;  ///< Decisions follow.
    Key key = Key::none;
};

/// The first stands for the RBC's start.
using RbcInput = std::variant<std::monostate, Uplink, PointGrant, KeepAlive, Occupancy, Recheck, Obstruction,
                              Order, BorderCall>;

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
    /// Before the monitors have judged the body's step.
    virtual void on_cycle(Time /*time*/, TrainId /*train*/, const UnitCycle& /*cycle*/, const Body& /*body*/,
                          bool /*on_track*/) {}
    virtual void on_rbc(Time /*time*/, const RbcInput& /*input*/, const Rbc::Output& /*output*/) {}
    /// A relay passes on what a section shows.
    virtual void on_occupancy(Time /*time*/, Relay /*relay*/, const Occupancy& /*report*/) {}
    /// `fault` is its place in the scenario.
    virtual void on_fault(Time /*time*/, std::size_t /*fault*/, Health /*health*/) {}
    virtual void on_deed(const Deed& /*deed*/) {}
    virtual void on_lap(Time /*time*/, TrainId /*train*/, LapStep /*step*/) {}
};

/// Passes everything on to several.
class Observers final : public Observer {
public:
    /// Null is left out.
    explicit Observers(std::vector<Observer*> members);
    /// Null if there is none, since a mission that nobody watches is faster.
    Observer* unless_empty() { return members_.empty() ? nullptr : this; }

    void on_hazard(const HazardEvent& event) override;
    void on_uplink(Time time, const Uplink& message, Fate fate) override;
    void on_downlink(Time time, const Downlink& message, Fate fate) override;
    void on_decision(Time time, TrainId train, const Decision& decision) override;
    void on_lock(Time time, PointId point, TrainId train, LockStep step) override;
    void on_point(Time time, PointId point, Lie lie, bool locked) override;
    void on_cycle(Time time, TrainId train, const UnitCycle& cycle, const Body& body, bool on_track) override;
    void on_rbc(Time time, const RbcInput& input, const Rbc::Output& output) override;
    void on_occupancy(Time time, Relay relay, const Occupancy& report) override;
    void on_fault(Time time, std::size_t fault, Health health) override;
    void on_deed(const Deed& deed) override;
    void on_lap(Time time, TrainId train, LapStep step) override;

private:
    template <class Method, class... Values>
    void tell(Method method, const Values&... values) {
        for (Observer* member : members_) {
            (member->*method)(values...);
        }
    }

    std::vector<Observer*> members_;
};

}  // namespace headway
