#include "all_pairs.hpp"

#include <algorithm>

#include "sim/world/monitors/approach.hpp"

namespace headway::testing {
namespace {

constexpr Metres touch{hazard_resolution};

bool spans(Extent body, Metres toe) {
    return body.rear < toe - touch && body.front > toe + touch;
}

template <class Episodes>
void close_all_of(TrainId train, Episodes& episodes) {
    std::erase_if(episodes, [&](const auto& one) {
        return one.first.first == train.index || one.first.second == train.index;
    });
}

}  // namespace

AllPairs::AllPairs(const Layout& layout, const Margins& known) : log_(known), views_(layout.train_count()) {
    for (std::size_t first = 0; first < layout.train_count(); ++first) {
        crossings_.emplace_back();
        for (std::size_t second = 0; second < layout.train_count(); ++second) {
            crossings_.back().push_back(
                find_crossings(layout.route_of(TrainId{first}), layout.route_of(TrainId{second})));
        }
    }
}

const std::vector<Crossing>& AllPairs::crossings(TrainId first, TrainId second) const {
    return crossings_[first.index][second.index];
}

void AllPairs::report(TrainId train, PointId point, Time time, Metres excess) {
    if (!std::exchange(counted_at_point_[{point.index, train.index}], true)) {
        log_.record(
            {.hazard = Hazard::point_incorrect, .time = time, .trains = {train}, .excess = excess.si});
    }
}

void AllPairs::judge_moving(Scene& scene, TrainId train, const Passage& passage, Time now) {
    const Extent swept{scene.extent(train, now).rear, scene.body(train).step().end_front};
    const std::optional<Authority>& authority = views_[train.index].authority;
    const Metres reach = authority ? max(swept.front, authority->supervised_location) : swept.front;
    const Metres margin = max(passage.zone.rear - reach, swept.rear - passage.zone.front);
    log_.note_margin(Hazard::point_incorrect, margin.si);
    if (margin < -touch) {
        report(train, passage.point, now, -margin);
        if (spans(swept, passage.toe)) {
            scene.body(train).wreck(max(scene.extent(train, now).front, passage.toe));
        }
    }
}

void AllPairs::judge_toes(Scene& scene, const PointMachines& points, TrainId train) {
    Body& body = scene.body(train);
    for (const Passage& passage : scene.layout->route_of(train).passages) {
        if (passage.toe < body.step().front - touch) {
            continue;
        }
        const Metres way = passage.toe - body.step().end_front;
        if (way >= -touch) {
            if (!points.lies(passage.point, passage.lie, body.step().start)) {
                log_.note_margin(Hazard::point_incorrect, max(way, 0_m).si);
            }
            return;
        }
        const Time time = scene.time_at(train, passage.toe);
        if (!points.lies(passage.point, passage.lie, time)) {
            report(train, passage.point, time, body.braking_distance(scene.event(train, time).speed));
            body.wreck(passage.toe);
        }
    }
}

void AllPairs::judge_authority(const Scene& scene, TrainId holder, TrainId other, Time time) {
    if (holder == other) {
        return;
    }
    const std::optional<Authority>& authority = views_[holder.index].authority;
    const Metres front = scene.extent(holder, time).front;
    Metres margin = Metres::infinite();
    for (const Crossing& crossing : crossings(holder, other)) {
        if (authority && authority->supervised_location > front) {
            const Separation apart =
                separation(crossing, {front, authority->supervised_location}, scene.extent(other, time));
            margin = apart.first_closes || apart.gap < 0_m ? min(margin, apart.gap) : margin;
        }
    }
    log_.judge(Hazard::unsafe_authority, unsafe_[{holder.index, other.index}], margin.si,
               [&] { return scene.event(holder, other, time); });
}

void AllPairs::judge_grant(Scene& scene, const PointMachines& points, TrainId holder, Time now) {
    for (const TrainId other : scene.present) {
        judge_authority(scene, holder, other, now);
    }
    for (const Passage& passage : scene.layout->route_of(holder).passages) {
        if (points.moves(passage.point, now)) {
            judge_moving(scene, holder, passage, now);
        }
    }
}

void AllPairs::enter(Scene scene, const PointMachines& points, TrainId train, Time now) {
    const Extent body = scene.extent(train, now);
    for (const Passage& passage : scene.layout->route_of(train).passages) {
        if (spans(body, passage.toe) && !points.lies(passage.point, passage.lie, now)) {
            report(train, passage.point, now, body.front - passage.toe);
            scene.body(train).wreck(body.front);
        }
    }
    if (views_[train.index].authority) {
        judge_grant(scene, points, train, now);
    }
}

void AllPairs::leave(TrainId train) {
    close_all_of(train, unsafe_);
}

void AllPairs::move_point(Scene scene, PointId point, Time now) {
    std::erase_if(counted_at_point_, [&](const auto& one) { return one.first.first == point.index; });
    for (const TrainId train : scene.present) {
        for (const Passage& passage : scene.layout->route_of(train).passages) {
            if (passage.point == point) {
                judge_moving(scene, train, passage, now);
            }
        }
    }
}

void AllPairs::view(Scene scene, const PointMachines& points, const TracksideView& view, Time now) {
    const TracksideView before = std::exchange(views_[view.train.index], view);
    if (!view.reported) {
        close_all_of(view.train, reported_);
    }
    for (const TracksideView& theirs : views_) {
        if (!view.reported || !theirs.reported || theirs.train == view.train) {
            continue;
        }
        Metres gap = Metres::infinite();
        for (const Crossing& crossing : crossings(view.train, theirs.train)) {
            gap = min(gap, separation(crossing, *view.reported, *theirs.reported).gap);
        }
        log_.judge(Hazard::reported_overlap, reported_[std::minmax(view.train.index, theirs.train.index)],
                   gap.si, [&] { return scene.event(view.train, theirs.train, now); });
    }
    if (before.authority != view.authority && std::ranges::count(scene.present, view.train) > 0) {
        judge_grant(scene, points, view.train, now);
    }
}

bool AllPairs::any_meets_a_wreck(const Scene& scene, Seconds cycle) const {
    const auto sweep = [&](TrainId train) {
        return Sweep{scene.body(train).step(), scene.body(train).length()};
    };
    for (const TrainId wreck : scene.present) {
        for (const TrainId other : scene.present) {
            if (scene.body(wreck).wrecked() && !scene.body(other).wrecked() &&
                closest_approach(crossings(wreck, other), sweep(wreck), sweep(other), cycle).contact) {
                return true;
            }
        }
    }
    return false;
}

bool AllPairs::judge_overlaps(Scene& scene, Time now, Seconds cycle) {
    const Scene before = scene;
    std::vector<int> hits(scene.bodies.size());
    for (const TrainId first : scene.present) {
        for (const TrainId second : scene.present) {
            const Body& mine = before.body(first);
            const Body& theirs = before.body(second);
            if (second.index <= first.index || (mine.wrecked() && theirs.wrecked())) {
                continue;
            }
            const Sweep one{mine.step(), mine.length()};
            const Sweep other{theirs.step(), theirs.length()};
            Seconds contact = Seconds::infinite();
            for (const Crossing& crossing : crossings(first, second)) {
                const Approach approach = closest_approach({crossing}, one, other, cycle);
                log_.note_margin(Hazard::overlap, max(approach.least_gap, 0_m).si);
                contact = min(contact, approach.contact.value_or(contact));
            }
            if (is_finite(contact)) {
                log_.record(
                    {.hazard = Hazard::overlap, .time = now + Time{contact}, .trains = {first, second}});
                scene.body(first).wreck(one.at(contact).front);
                scene.body(second).wreck(other.at(contact).front);
                ++hits[first.index];
                ++hits[second.index];
            }
        }
    }
    return std::ranges::max(hits) == 0 || (std::ranges::max(hits) == 1 && !any_meets_a_wreck(scene, cycle));
}

bool AllPairs::cycle(Scene scene, const PointMachines& points, const std::vector<TrainId>& ticking, Time now,
                     Time cycle) {
    for (const TrainId train : ticking) {
        judge_toes(scene, points, train);
    }
    const bool is_plain = judge_overlaps(scene, now, cycle.seconds());
    for (const TrainId train : ticking) {
        for (const TrainId holder : scene.present) {
            judge_authority(scene, holder, train, now + cycle);
        }
    }
    return is_plain;
}

Metres AllPairs::gap_ahead(const Scene& scene, TrainId train, Time time) {
    const Route& route = scene.layout->route_of(train);
    const Metres front = scene.extent(train, time).front;
    Metres gap = Metres::infinite();
    const auto block = [&](Metres one, Metres other) {
        gap = max(one, other) > front ? min(gap, max(min(one, other) - front, 0_m)) : gap;
    };
    for (const TrainId other : scene.present) {
        if (other == train) {
            continue;
        }
        const Extent body = scene.extent(other, time);
        const auto is_on = [&](Extent part) {
            return body.front > part.rear + touch && body.rear < part.front - touch;
        };
        for (const Leg& theirs : scene.layout->route_of(other).legs) {
            if (const Leg* mine = is_on(theirs.reach) ? route.leg_on(theirs.track) : nullptr) {
                block(mine->on_route(theirs.on_track(max(body.rear, theirs.reach.rear))),
                      mine->on_route(theirs.on_track(min(body.front, theirs.reach.front))));
            }
        }
        for (const Passage& theirs : scene.layout->route_of(other).passages) {
            const auto mine = std::ranges::find(route.passages, theirs.point, &Passage::point);
            if (is_on(theirs.zone) && mine != route.passages.end() && mine->lie != theirs.lie) {
                block(mine->zone.rear, mine->zone.front);
            }
        }
    }
    return gap;
}

}  // namespace headway::testing
