#include "sim/world/monitors/point_monitor.hpp"

#include <algorithm>

namespace headway {
namespace {

constexpr Metres resolution{hazard_resolution};

bool spans_toe(Extent body, const Passage& passage) {
    return body.rear < passage.toe - resolution && body.front > passage.toe + resolution;
}

/// The passages at which a moving point might be a hazard to the train, or set the least margin.
std::span<const Passage> passages_near(const Scene& scene, const TracksideView& view, const HazardLog& log) {
    const Body& body = scene.body(view.train);
    const Metres record = Metres{std::max(log.least(Hazard::point_incorrect), 0.0)} + resolution;
    const Metres front = body.step().end_front;
    const Metres reach = view.authority ? max(front, view.authority->supervised_location) : front;
    return passages_within(scene.layout->route_of(view.train),
                           {body.step().front - body.length() - record, reach + record});
}

}  // namespace

[[gnu::noinline]] void PointMonitor::report(const Scene& scene, TrainId train, const Passage& passage,
                                            Time time, Metres excess, HazardLog& log) {
    if (!reported_.emplace(passage.point.index, train.index).second) {
        return;
    }
    HazardEvent event = scene.event(train, time);
    event.hazard = Hazard::point_incorrect;
    event.where = scene.layout->route_of(train).locate(passage.toe);
    event.point = passage.point;
    event.excess = excess.si;
    log.record(std::move(event));
}

void PointMonitor::judge_entry(Scene& scene, const PointMachines& points, TrainId train, Time now,
                               HazardLog& log) {
    const Route& route = scene.layout->route_of(train);
    const Extent body = scene.extent(train, now);
    for (const Passage& passage : passages_within(route, body)) {
        if (spans_toe(body, passage) && !points.lies(passage.point, passage.lie, now)) {
            report(scene, train, passage, now, body.front - passage.toe, log);
            scene.body(train).wreck(body.front);
        }
    }
    const auto next = std::ranges::partition_point(
        route.passages, [&](const Passage& passage) { return passage.toe < body.front - resolution; });
    next_[train.index] = {static_cast<std::size_t>(next - route.passages.begin())};
}

void PointMonitor::judge_moving(Scene& scene, const TracksideView& view, const Passage& passage, Time now,
                                HazardLog& log) {
    // The rest of this cycle was judged with the point at rest, so it counts as covered already.
    Body& body = scene.body(view.train);
    const Extent swept{scene.extent(view.train, now).rear, body.step().end_front};
    const Metres reach = view.authority ? max(swept.front, view.authority->supervised_location) : swept.front;
    const Metres margin = max(passage.zone.rear - reach, swept.rear - passage.zone.front);
    log.note_margin(Hazard::point_incorrect, margin > -resolution ? max(margin, 0_m).si : margin.si);
    if (margin < -resolution) {
        report(scene, view.train, passage, now, -margin, log);
        if (spans_toe(swept, passage)) {
            body.wreck(max(scene.extent(view.train, now).front, passage.toe));
        }
    }
}

void PointMonitor::judge_throw(Scene& scene, const TracksideViews& views, PointId point,
                               const std::vector<TrainId>& trains, Time now, HazardLog& log) {
    reported_.erase(reported_.lower_bound({point.index, 0}), reported_.lower_bound({point.index + 1, 0}));
    for (const TrainId train : trains) {
        const std::vector<Passage>& passages = scene.layout->route_of(train).passages;
        if (const std::size_t next = next_[train.index].passage;
            next < passages.size() && passages[next].point == point) {
            look_again(train);
        }
        for (const Passage& passage : passages_near(scene, views[train.index], log)) {
            if (passage.point == point) {
                judge_moving(scene, views[train.index], passage, now, log);
            }
        }
    }
}

void PointMonitor::judge_grant(Scene& scene, const PointMachines& points, const TracksideView& view, Time now,
                               HazardLog& log) {
    for (const Passage& passage : passages_near(scene, view, log)) {
        if (points.moves(passage.point, now)) {
            judge_moving(scene, view, passage, now, log);
        }
    }
}

void PointMonitor::judge_motion(Scene& scene, const PointMachines& points, TrainId train, HazardLog& log) {
    Body& body = scene.body(train);
    if (body.step().end_front <= look_again_at(train)) {
        return;
    }
    const Route& route = scene.layout->route_of(train);
    Next& next = next_[train.index];
    for (; next.passage < route.passages.size(); ++next.passage) {
        const Passage& passage = route.passages[next.passage];
        const Metres way = passage.toe - body.step().end_front;
        if (way >= -resolution) {
            next.look_again_at = passage.toe;
            if (!points.lies(passage.point, passage.lie, body.step().start)) {
                log.note_margin(Hazard::point_incorrect, max(way, 0_m).si);
                next.look_again_at -= Metres{std::max(log.least(Hazard::point_incorrect), 0.0)};
            }
            return;
        }
        const Time time = scene.time_at(train, passage.toe);
        if (!points.lies(passage.point, passage.lie, time)) {
            const Speed speed = body.step().speed_after((time - body.step().start).seconds());
            report(scene, train, passage, time, body.braking_distance(speed), log);
            body.wreck(passage.toe);
        }
    }
    next.look_again_at = Metres::infinite();
}

}  // namespace headway
