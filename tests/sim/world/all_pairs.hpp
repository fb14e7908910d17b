#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "sim/world/world.hpp"

namespace headway::testing {

/// The monitors by their definitions: every pair, every crossing and every cycle, with nothing skipped.
/// Each call takes the scene as it is before the `World` judges it.
class AllPairs {
public:
    AllPairs(const Layout& layout, const Margins& known);

    void enter(Scene scene, const PointMachines& points, TrainId train, Time now);
    void leave(TrainId train);
    void move_point(Scene scene, PointId point, Time now);
    void view(Scene scene, const PointMachines& points, const TracksideView& view, Time now);
    /// False if one body touches two in this cycle, since the result then depends on which pair is taken
    /// first.
    bool cycle(Scene scene, const PointMachines& points, const std::vector<TrainId>& ticking, Time now,
               Time cycle);

    [[nodiscard]] const HazardLog& log() const { return log_; }
    /// The signal `gap`, track by track.
    [[nodiscard]] static Metres gap_ahead(const Scene& scene, TrainId train, Time time);

private:
    using Pair = std::pair<std::size_t, std::size_t>;

    [[nodiscard]] const std::vector<Crossing>& crossings(TrainId first, TrainId second) const;
    void report(TrainId train, PointId point, Time time, Metres excess);
    void judge_moving(Scene& scene, TrainId train, const Passage& passage, Time now);
    void judge_toes(Scene& scene, const PointMachines& points, TrainId train);
    void judge_grant(Scene& scene, const PointMachines& points, TrainId holder, Time now);
    void judge_authority(const Scene& scene, TrainId holder, TrainId other, Time time);
    [[nodiscard]] bool any_meets_a_wreck(const Scene& scene, Seconds cycle) const;
    bool judge_overlaps(Scene& scene, Time now, Seconds cycle);

    std::vector<std::vector<std::vector<Crossing>>> crossings_;
    HazardLog log_;
    std::vector<TracksideView> views_;
    std::map<Pair, Episode> unsafe_;
    std::map<Pair, Episode> reported_;
    std::map<Pair, bool> counted_at_point_;
};

}  // namespace headway::testing
