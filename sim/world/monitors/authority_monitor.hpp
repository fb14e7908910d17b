#pragma once

#include <vector>

#include "sim/core/records.hpp"
#include "sim/world/monitors/hazard_log.hpp"
#include "sim/world/monitors/scene.hpp"

namespace headway {

/// By train: what the RBC last published.
using TracksideViews = std::vector<TracksideView>;

/// `unsafe_authority`: another body lies between a train's true front and the supervised location that the
/// RBC has granted it, whether or not that authority reaches the train.
class AuthorityMonitor {
public:
    explicit AuthorityMonitor(std::size_t trains) : look_again_at_(trains, -Metres::infinite()) {}

    /// When the authority of `holder` has changed.
    void judge_grant(const Scene& scene, const TracksideViews& views, TrainId holder,
                     const std::vector<TrainId>& others, Time now, HazardLog& log);

    /// While its front is not beyond this, the train needs no `judge_motion`.
    [[nodiscard]] Metres look_again_at(TrainId train) const { return look_again_at_[train.index]; }
    /// After all bodies have moved through the cycle that ends at `end`.
    void judge_motion(const Scene& scene, const TracksideViews& views, TrainId train,
                      const std::vector<TrainId>& holders, Time end, HazardLog& log);

    void look_again(TrainId train) { look_again_at_[train.index] = -Metres::infinite(); }
    /// The two are far apart, or one has left.
    void part(TrainId one, TrainId other) { episodes_.close(one, other); }

private:
    void judge_pair(const Scene& scene, const TracksideView& holder, TrainId other, Time time,
                    HazardLog& log);

    /// By train. Up to there, its front enters no authority and sets no new least margin.
    std::vector<Metres> look_again_at_;
    PairEpisodes episodes_;
};

}  // namespace headway
