#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "sim/world/monitors/authority_monitor.hpp"
#include "sim/world/point_machines.hpp"

namespace headway {

/// `point_incorrect`. A train is wrecked where it meets blades that lie wrong or that move under it.
class PointMonitor {
public:
    explicit PointMonitor(std::size_t trains) : next_(trains) {}

    /// When a train comes onto the track.
    void judge_entry(const Scene& scene, const PointMachines& points, TrainId train, Time now,
                     HazardLog& log);
    /// When a point starts to move.
    void judge_throw(const Scene& scene, const TracksideViews& views, PointId point, Time now,
                     HazardLog& log);
    /// When an authority has changed.
    void judge_grant(const Scene& scene, const PointMachines& points, const TracksideView& view, Time now,
                     HazardLog& log);

    /// For the body's latest cycle.
    void judge_motion(const Scene& scene, const PointMachines& points, TrainId train, HazardLog& log) {
        const Metres way = next_[train.index].toe - scene.body(train).step().end_front;
        if (way < 0_m || way.si < log.least(Hazard::point_incorrect)) [[unlikely]] {
            approach(scene, points, train, log);
        }
    }

private:
    /// The first passage whose toe the front has not passed.
    struct Next {
        std::size_t passage = 0;
        Metres toe = Metres::infinite();
    };

    void approach(const Scene& scene, const PointMachines& points, TrainId train, HazardLog& log);
    void aim_at(const Route& route, TrainId train, std::size_t passage);
    void judge_moving(const Scene& scene, const TracksideView& view, const Passage& passage, Time now,
                      HazardLog& log);
    void report(const Scene& scene, TrainId train, const Passage& passage, Time time, Metres excess,
                HazardLog& log);

    std::vector<Next> next_;
    /// Each train counts once for each throw of a point.
    std::vector<std::pair<PointId, TrainId>> reported_;
};

}  // namespace headway
