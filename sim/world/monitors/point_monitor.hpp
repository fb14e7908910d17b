#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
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
    void judge_entry(Scene& scene, const PointMachines& points, TrainId train, Time now, HazardLog& log);
    /// The train counts anew at every point.
    void forget(TrainId train) {
        std::erase_if(reported_, [&](const auto& pair) { return pair.second == train.index; });
    }
    /// When a point starts to move.
    void judge_throw(Scene& scene, const TracksideViews& views, PointId point,
                     const std::vector<TrainId>& trains, Time now, HazardLog& log);
    /// When an authority has changed.
    void judge_grant(Scene& scene, const PointMachines& points, const TracksideView& view, Time now,
                     HazardLog& log);

    /// While its front is not beyond this, `judge_motion` does nothing for the train.
    [[nodiscard]] Metres look_again_at(TrainId train) const { return next_[train.index].look_again_at; }
    void look_again(TrainId train) { next_[train.index].look_again_at = -Metres::infinite(); }
    /// For the body's latest cycle.
    void judge_motion(Scene& scene, const PointMachines& points, TrainId train, HazardLog& log);

private:
    struct Next {
        std::size_t passage = 0;  ///< The first whose toe the front has not passed.
        Metres look_again_at = -Metres::infinite();
    };

    void judge_moving(Scene& scene, const TracksideView& view, const Passage& passage, Time now,
                      HazardLog& log);
    void report(const Scene& scene, TrainId train, const Passage& passage, Time time, Metres excess,
                HazardLog& log);

    std::vector<Next> next_;
    /// Points and trains. Each train counts once for each throw of a point.
    std::set<std::pair<std::uint32_t, std::uint32_t>> reported_;
};

}  // namespace headway
