#include "sim/world/monitors/overlap_monitor.hpp"

#include "sim/world/monitors/approach.hpp"

namespace headway {
namespace {

Sweep sweep_of(const Body& body) {
    return {body.step(), body.length()};
}

void collide(const Scene& scene, TrainId first, TrainId second, Time now, Seconds contact, HazardLog& log) {
    const Sweep one = sweep_of(scene.body(first));
    const Sweep other = sweep_of(scene.body(second));
    const Separation how =
        separation(scene.layout.crossings(first, second), one.at(contact), other.at(contact));
    const bool first_caused = how.first_closes == how.second_closes
                                  ? one.step.speed_after(contact) >= other.step.speed_after(contact)
                                  : how.first_closes;
    HazardEvent event = first_caused ? scene.event(first, second, now + Time{contact})
                                     : scene.event(second, first, now + Time{contact});
    event.hazard = Hazard::overlap;
    event.excess = scene.body(event.trains.front()).braking_distance(event.speed).si;
    log.record(std::move(event));
    scene.body(first).wreck(one.at(contact).front);
    scene.body(second).wreck(other.at(contact).front);
}

}  // namespace

void OverlapMonitor::look_at(const Scene& scene, TrainId train, Time now, Seconds cycle, HazardLog& log) {
    look_again_at_[train.index] = Metres::infinite();
    for (const TrainId other : scene.present) {
        const std::vector<Crossing>& crossings = scene.layout.crossings(train, other);
        if (other == train || crossings.empty() ||
            (scene.body(train).wrecked() && scene.body(other).wrecked())) {
            continue;
        }
        const Sweep mine = sweep_of(scene.body(train));
        const Sweep theirs = sweep_of(scene.body(other));
        const auto record_so_far = [&] { return max(Metres{log.least(Hazard::overlap)}, 0_m); };
        const Metres travel =
            (mine.step.end_front - mine.step.front) + (theirs.step.end_front - theirs.step.front);
        // What is left of the gap at the end of the cycle, at the least.
        Metres left = separation(crossings, mine.at(0_s), theirs.at(0_s)).gap - travel;
        if (left <= record_so_far() && is_finite(left)) {
            const Approach approach = closest_approach(crossings, mine, theirs, cycle);
            if (approach.contact) {
                collide(scene, train, other, now, *approach.contact, log);
                continue;
            }
            log.note_margin(Hazard::overlap, max(approach.least_gap, 0_m).si);
            left = separation(crossings, mine.at(cycle), theirs.at(cycle)).gap;
        }
        if (!is_finite(left)) {
            continue;
        }
        const Metres share = max(left - record_so_far(), 0_m) / 2;
        for (const TrainId one : {train, other}) {
            look_again_at_[one.index] =
                min(look_again_at_[one.index], scene.body(one).step().end_front + share);
        }
    }
}

}  // namespace headway
