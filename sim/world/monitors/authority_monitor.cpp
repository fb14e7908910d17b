#include "sim/world/monitors/authority_monitor.hpp"

namespace headway {

[[gnu::noinline]] void AuthorityMonitor::judge_pair(const Scene& scene, const TracksideView& holder,
                                                    TrainId other, Time time, HazardLog& log) {
    const Extent body = scene.extent(other, time);
    const Extent whole{scene.extent(holder.train, time).front,
                       holder.authority ? holder.authority->supervised_location : -Metres::infinite()};
    const Metres record = max(Metres{log.least(Hazard::unsafe_authority)}, 0_m);
    Metres margin = Metres::infinite();
    Metres free_run = Metres::infinite();
    const auto judge_part = [&](Extent granted) {
        if (granted.front <= granted.rear) {
            return;
        }
        for (const Crossing& crossing :
             not_passed(scene.layout->crossings(holder.train, other), granted.rear)) {
            if (crossing.way_from(granted.front) > max(max(margin, free_run + record), 0_m)) {
                break;
            }
            const Separation apart = separation(crossing, granted, body);
            // The distance from a follower is no margin of the authority ahead.
            const bool ahead = apart.first_closes || apart.gap < 0_m;
            if (ahead) {
                margin = min(margin, apart.gap);
            }
            if (apart.second_closes) {
                free_run = min(free_run, ahead ? max(apart.gap - record, 0_m) : apart.gap);
            }
        }
    };
    if (const std::optional<Extent>& on_sight = holder.on_sight) {
        judge_part({whole.rear, min(whole.front, on_sight->rear)});
        judge_part({max(whole.rear, on_sight->front), whole.front});
    } else {
        judge_part(whole);
    }
    episodes_.judge(log, Hazard::unsafe_authority, holder.train, other, margin.si,
                    [&] { return scene.event(holder.train, other, time); });
    Metres& mark = look_again_at_[other.index];
    mark = margin < 0_m ? -Metres::infinite() : min(mark, body.front + free_run);
}

void AuthorityMonitor::judge_grant(const Scene& scene, const TracksideViews& views, TrainId holder,
                                   const std::vector<TrainId>& others, Time now, HazardLog& log) {
    for (const TrainId other : others) {
        if (!(other == holder)) {
            judge_pair(scene, views[holder.index], other, now, log);
        }
    }
}

void AuthorityMonitor::judge_motion(const Scene& scene, const TracksideViews& views, TrainId train,
                                    const std::vector<TrainId>& holders, Time end, HazardLog& log) {
    look_again_at_[train.index] = Metres::infinite();
    for (const TrainId holder : holders) {
        if (!(holder == train)) {
            judge_pair(scene, views[holder.index], train, end, log);
        }
    }
}

}  // namespace headway
