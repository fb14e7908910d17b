#include "sim/world/monitors/deadlock_monitor.hpp"

namespace headway {

void DeadlockMonitor::judge(const Scene& scene, const TracksideViews& views, TrainId train, Time now,
                            HazardLog& log) {
    Time all_since;
    Time oldest_report = Time::never();
    TrainId keeper = train;
    TrainId at = train;
    std::size_t members = 0;
    do {
        const TracksideView& view = views[at.index];
        if (trains_[at.index].since == Time::never() || !view.held_by || ++members > scene.present.size()) {
            return;
        }
        all_since = max(all_since, trains_[at.index].since);
        oldest_report = min(oldest_report, view.reported_at);
        keeper = at.index < keeper.index ? at : keeper;
        at = *view.held_by;
    } while (!(at == train));

    // A train that has not been heard may yet free the others.
    if (oldest_report < all_since) {
        return;
    }
    const Time deadline = all_since + scene.layout->parameters().deadlock_after;
    log.judge(Hazard::deadlock, trains_[keeper.index].episode, (deadline - oldest_report).seconds().si, [&] {
        HazardEvent event = scene.event(keeper, now);
        while (event.trains.size() < members) {
            event.trains.push_back(views[event.trains.back().index].held_by.value_or(keeper));
        }
        return event;
    });
}

}  // namespace headway
