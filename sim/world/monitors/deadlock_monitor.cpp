#include "sim/world/monitors/deadlock_monitor.hpp"

namespace headway {

void DeadlockMonitor::mark_ring(TrainId member, bool in_ring) {
    for (TrainId at = member; trains_[at.index].in_ring != in_ring;
         at = trains_[at.index].waits_for.value_or(member)) {
        trains_[at.index].in_ring = in_ring;
    }
}

[[gnu::noinline]] void DeadlockMonitor::link(TrainId train) {
    Waiting& waiting = trains_[train.index];
    const std::optional<TrainId> next = waiting.since < Time::never() ? waiting.held_by : std::nullopt;
    if (next == waiting.waits_for) {
        return;
    }
    mark_ring(train, false);
    if (waiting.waits_for) {
        --trains_[waiting.waits_for->index].waiters;
    }
    waiting.waits_for = next;
    if (!next) {
        return;
    }
    ++trains_[next->index].waiters;
    std::optional<TrainId> at = waiting.waiters > 0 ? next : std::nullopt;
    while (at && !(*at == train) && !trains_[at->index].in_ring) {
        at = trains_[at->index].waits_for;
    }
    mark_ring(train, at == train);
}

void DeadlockMonitor::judge(const Scene& scene, const TracksideViews& views, TrainId train, Time now,
                            HazardLog& log) {
    Waiting& waiting = trains_[train.index];
    waiting.held_by = views[train.index].held_by;
    if (waiting.since == Time::never()) {
        return;
    }
    link(train);
    if (!waiting.in_ring) {
        return;
    }
    Time all_since;
    Time oldest_report = Time::never();
    TrainId keeper = train;
    TrainId at = train;
    std::size_t members = 0;
    do {
        const TracksideView& view = views[at.index];
        ++members;
        all_since = max(all_since, trains_[at.index].since);
        oldest_report = min(oldest_report, view.reported_at);
        keeper = at.index < keeper.index ? at : keeper;
        at = view.held_by.value_or(train);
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
