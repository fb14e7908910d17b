#pragma once

#include <optional>
#include <vector>

#include "config/scenario.hpp"
#include "mission/log/log.pb.h"
#include "mission/log/sink.hpp"
#include "mission/observer.hpp"

namespace headway {

/// Turns what a mission does into records, all but its header and its result.
class Recorder final : public Observer {
public:
    Recorder(RecordSink& sink, const Scenario& scenario)
        : sink_(sink), scenario_(scenario), limits_logged_(scenario.trains.size()) {}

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
    struct LimitsLogged {
        Time next;
        std::optional<Authority> authority;
    };

    hwlog::Record& begin(Time time, std::optional<TrainId> train);
    void log_limits(Time time, TrainId train, const UnitCycle& cycle);

    RecordSink& sink_;
    const Scenario& scenario_;
    hwlog::Record record_;
    hwlog::Record cycle_;  ///< Apart from the others, so that its parts are allocated once.
    std::vector<LimitsLogged> limits_logged_;
};

}  // namespace headway
