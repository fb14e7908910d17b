#include "sim/world/monitors/reported_monitor.hpp"

namespace headway {

[[gnu::noinline]] void ReportedMonitor::judge(const Scene& scene, const TracksideViews& views, TrainId train,
                                              const std::vector<TrainId>& others, Time now, HazardLog& log) {
    const std::optional<Extent>& mine = views[train.index].reported;
    look_again_at_[train.index] = Metres::infinite();
    for (const TrainId other : others) {
        const std::optional<Extent>& theirs = views[other.index].reported;
        if (other == train || !mine || !theirs) {
            continue;
        }
        // What is kept for two trains is meant to overlap where one runs on sight.
        if (views[train.index].on_sight || views[other.index].on_sight ||
            scene.layout->are_related(train, other)) {
            part(train, other);
            look_again_at_[train.index] = look_again_at_[other.index] = -Metres::infinite();
            continue;
        }
        const Separation apart = separation(scene.layout->crossings(train, other), *mine, *theirs);
        const bool in_order = train.index < other.index;
        episodes_.judge(log, Hazard::reported_overlap, in_order ? train : other, in_order ? other : train,
                        apart.gap.si, [&] {
                            return apart.first_closes ? scene.event(train, other, now)
                                                      : scene.event(other, train, now);
                        });
        if (is_finite(apart.gap)) {
            const Metres spare = apart.gap - max(Metres{log.least(Hazard::reported_overlap)}, 0_m);
            const Metres share = spare > 0_m ? spare / 2 : -Metres::infinite();
            look_again_at_[train.index] = min(look_again_at_[train.index], mine->front + share);
            look_again_at_[other.index] = min(look_again_at_[other.index], theirs->front + share);
        }
    }
}

}  // namespace headway
