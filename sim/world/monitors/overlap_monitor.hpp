#pragma once

#include <optional>
#include <vector>

#include "sim/world/monitors/hazard_log.hpp"
#include "sim/world/monitors/scene.hpp"

namespace headway {

/// `overlap`. Bodies that touch are wrecked there.
class OverlapMonitor {
public:
    explicit OverlapMonitor(std::size_t trains) : marks_(trains) {}

    /// While its front is not beyond this, the train need not be judged against those that it last was.
    [[nodiscard]] Metres look_again_at(TrainId train) const { return marks_[train.index].first; }
    /// Beyond that: the one train that it need be judged against, if all others are still far enough.
    [[nodiscard]] std::optional<TrainId> only_due(TrainId train, Metres front) const {
        const Marks& marks = marks_[train.index];
        return front <= marks.others ? std::optional(marks.nearest) : std::nullopt;
    }
    void look_again(TrainId train) { marks_[train.index] = {}; }

    // After all bodies have moved through the cycle that starts `now`.
    void judge(Scene& scene, TrainId train, const std::vector<TrainId>& others, Time now, Seconds cycle,
               HazardLog& log);
    void judge_pair(Scene& scene, TrainId train, TrainId other, Time now, Seconds cycle, HazardLog& log);

private:
    /// While neither train of a pair is beyond its mark for the other, their gap is not below the least so
    /// far.
    struct Marks {
        Metres first = -Metres::infinite();   ///< Not beyond the mark for any train.
        Metres others = -Metres::infinite();  ///< Not beyond the mark for any but `nearest`.
        TrainId nearest;

        void set(TrainId other, Metres mark);
    };

    std::vector<Marks> marks_;  ///< By train.
};

}  // namespace headway
