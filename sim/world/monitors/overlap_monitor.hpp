#pragma once

#include <vector>

#include "sim/world/monitors/hazard_log.hpp"
#include "sim/world/monitors/scene.hpp"

namespace headway {

/// `overlap`. Bodies that touch are wrecked there.
class OverlapMonitor {
public:
    explicit OverlapMonitor(std::size_t trains) : marks_(trains) {}

    /// While its front is not beyond this, `judge` does nothing for the train.
    [[nodiscard]] Metres look_again_at(TrainId train) const { return marks_[train.index].first; }
    /// After all bodies have moved through the cycle that starts `now`.
    void judge(Scene& scene, TrainId train, Time now, Seconds cycle, HazardLog& log);

private:
    /// While neither train of a pair is beyond its mark for the other, their gap is not below the least so
    /// far.
    struct Marks {
        Metres first = -Metres::infinite();   ///< Not beyond the mark for any train.
        Metres others = -Metres::infinite();  ///< Not beyond the mark for any but `nearest`.
        TrainId nearest;

        void set(TrainId other, Metres mark);
    };

    void judge_pair(Scene& scene, TrainId train, TrainId other, Time now, Seconds cycle, HazardLog& log);

    std::vector<Marks> marks_;  ///< By train.
};

}  // namespace headway
