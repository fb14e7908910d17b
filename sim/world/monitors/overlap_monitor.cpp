#include "sim/world/monitors/overlap_monitor.hpp"

#include <algorithm>
#include <utility>

#include "sim/world/monitors/approach.hpp"

namespace headway {
namespace {

Sweep sweep_of(const Body& body) {
    return {body.step(), body.length()};
}

[[gnu::cold, gnu::noinline]] void collide(Scene& scene, TrainId first, TrainId second, Time now,
                                          Seconds contact, HazardLog& log) {
    const Sweep one = sweep_of(scene.body(first));
    const Sweep other = sweep_of(scene.body(second));
    const Separation how =
        separation(scene.layout->crossings(first, second), one.at(contact), other.at(contact));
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

/// Stops both where they touch, if that is an authorised coupling.
[[gnu::cold, gnu::noinline]] bool couples(Scene& scene, TrainId first, TrainId second, Seconds contact) {
    const Sweep one = sweep_of(scene.body(first));
    const Sweep other = sweep_of(scene.body(second));
    const auto joins = [&](TrainId train) { return train == first || train == second; };
    if (!scene.layout->are_related(first, second) || std::ranges::none_of(scene.joining, joins) ||
        one.step.speed_after(contact) + other.step.speed_after(contact) >
            scene.layout->parameters().coupling_speed) {
        return false;
    }
    scene.body(first).halt(one.at(contact).front);
    scene.body(second).halt(other.at(contact).front);
    return true;
}

/// Between trains that are meant to touch, the gap is a margin only while it closes too fast for that.
[[gnu::cold, gnu::noinline]] bool closes_fast(const Scene& scene, TrainId first, TrainId second,
                                              Seconds cycle) {
    const auto gap = [&](Seconds time) {
        return separation(scene.layout->crossings(first, second), sweep_of(scene.body(first)).at(time),
                          sweep_of(scene.body(second)).at(time))
            .gap;
    };
    return gap(0_s) - gap(cycle) > scene.layout->parameters().coupling_speed * cycle;
}

}  // namespace

void OverlapMonitor::Marks::set(TrainId other, Metres mark) {
    if (other == nearest) {
        first = min(mark, others);
    } else if (mark < first) {
        *this = {mark, first, other};
    } else {
        others = min(others, mark);
    }
}

[[gnu::flatten, gnu::noinline]] void OverlapMonitor::judge_pair(Scene& scene, TrainId train, TrainId other,
                                                                Time now, Seconds cycle, HazardLog& log) {
    const Body& mine = scene.body(train);
    const Body& theirs = scene.body(other);
    Metres share = Metres::infinite();
    if (!mine.wrecked() || !theirs.wrecked()) {
        const auto record_so_far = [&] { return max(Metres{log.least(Hazard::overlap)}, 0_m); };
        const Approach approach = closest_approach(scene.layout->crossings(train, other), sweep_of(mine),
                                                   sweep_of(theirs), cycle, record_so_far());
        if (approach.contact) {
            if (!couples(scene, train, other, *approach.contact)) {
                collide(scene, train, other, now, *approach.contact, log);
            }
            // Their rears have not got as far as other marks of this cycle count on.
            look_again(train);
            look_again(other);
        } else {
            if (!scene.layout->are_related(train, other) || closes_fast(scene, train, other, cycle)) {
                log.note_margin(Hazard::overlap, max(approach.least_gap, 0_m).si);
            }
            share = is_finite(approach.left) ? max(approach.left - record_so_far(), 0_m) / 2 : share;
        }
    }
    marks_[train.index].set(other, mine.step().end_front + share);
    marks_[other.index].set(train, theirs.step().end_front + share);
}

void OverlapMonitor::judge(Scene& scene, TrainId train, const std::vector<TrainId>& others, Time now,
                           Seconds cycle, HazardLog& log) {
    marks_[train.index] = {Metres::infinite(), Metres::infinite(), train};
    for (const TrainId other : others) {
        if (!(other == train)) {
            judge_pair(scene, train, other, now, cycle, log);
        }
    }
}

}  // namespace headway
