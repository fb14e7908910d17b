#pragma once

#include <vector>

#include "sim/world/monitors/authority_monitor.hpp"

namespace headway {

/// `reported_overlap`: two trains overlap as the RBC sees them.
class ReportedMonitor {
public:
    explicit ReportedMonitor(std::size_t trains) : look_again_at_(trains, -Metres::infinite()) {}

    /// Whether the train's new place can begin or end an event, or set a least margin.
    [[nodiscard]] bool matters(const TracksideView& before, const TracksideView& view) const {
        return view.reported && (!before.reported || view.reported->rear < before.reported->rear ||
                                 view.reported->front > look_again_at_[view.train.index]);
    }
    void judge(const Scene& scene, const TracksideViews& views, TrainId train,
               const std::vector<TrainId>& others, Time now, HazardLog& log);

    void look_again(TrainId train) { look_again_at_[train.index] = -Metres::infinite(); }
    /// The two are far apart, or the RBC no longer sees one.
    void part(TrainId one, TrainId other) { episodes_.close(one, other); }

private:
    /// By train. While neither of two reported fronts is beyond this, their gap is not below the least so
    /// far.
    std::vector<Metres> look_again_at_;
    PairEpisodes episodes_;
};

}  // namespace headway
