#pragma once

#include <optional>
#include <vector>

#include "sim/world/monitors/deadlock_monitor.hpp"
#include "sim/world/monitors/overlap_monitor.hpp"
#include "sim/world/monitors/point_monitor.hpp"
#include "sim/world/monitors/train_monitor.hpp"

namespace headway {

/// What a train's unit and driver publish in one cycle.
struct Beliefs {
    const PositionEstimate& estimate;
    const std::optional<Authority>& authority;
    Time contact_deadline;
    bool waits_for_authority;
};

/// The truth of one mission, with the monitors that hold the controllers' beliefs against it.
/// A cycle is: each body advances, then `judge_impacts` for each, then `judge_train` for each.
class World {
public:
    /// `bodies` are by train. None is on the track until it enters.
    World(const Layout& layout, std::vector<Body> bodies, Time cycle);

    void enter(TrainId train, Time now);
    void leave(TrainId train);

    /// Starts a throw. Returns when the point is detected as locked.
    Time move_point(Time now, const PointCommand& command);
    void judge_view(Time now, const TracksideView& view);
    void judge_impacts(TrainId train, Time now);
    void judge_train(TrainId train, Time now, const Beliefs& beliefs);
    void judge_contact(TrainId train, Time now, Time deadline);

    [[nodiscard]] Body& body(TrainId train) { return bodies_[train.index]; }
    [[nodiscard]] const Body& body(TrainId train) const { return bodies_[train.index]; }
    [[nodiscard]] const HazardLog& hazards() const { return log_; }

private:
    Scene scene() { return {*layout_, bodies_, present_}; }
    void judge_reported_overlap(Time now, const TracksideView& view);

    const Layout* layout_;
    Time cycle_;
    std::vector<Body> bodies_;
    std::vector<TrainId> present_;
    PointMachines points_;
    TracksideViews views_;
    std::vector<TrainId> reported_;  ///< The trains that the RBC sees in its area.

    HazardLog log_;
    std::vector<TrainMonitor> trains_;
    OverlapMonitor overlaps_;
    AuthorityMonitor authorities_;
    PointMonitor point_monitor_;
    DeadlockMonitor deadlocks_;
    PairEpisodes reported_overlaps_;
};

}  // namespace headway
