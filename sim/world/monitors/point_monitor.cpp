#include "sim/world/monitors/point_monitor.hpp"

#include <algorithm>

namespace headway {
namespace {

constexpr Metres resolution{hazard_resolution};

bool spans_toe(Extent body, const Passage& passage) {
    return body.rear < passage.toe - resolution && body.front > passage.toe + resolution;
}

}  // namespace

void PointMonitor::report(const Scene& scene, TrainId train, const Passage& passage, Time time, Metres excess,
                          HazardLog& log) {
    const std::pair<PointId, TrainId> key{passage.point, train};
    if (std::ranges::find(reported_, key) != reported_.end()) {
        return;
    }
    reported_.push_back(key);
    HazardEvent event = scene.event(train, time);
    event.hazard = Hazard::point_incorrect;
    event.where = scene.layout.route_of(train).locate(passage.toe);
    event.point = passage.point;
    event.excess = excess.si;
    log.record(std::move(event));
}

void PointMonitor::aim_at(const Route& route, TrainId train, std::size_t passage) {
    next_[train.index] = {passage,
                          passage < route.passages.size() ? route.passages[passage].toe : Metres::infinite()};
}

void PointMonitor::judge_entry(const Scene& scene, const PointMachines& points, TrainId train, Time now,
                               HazardLog& log) {
    const Route& route = scene.layout.route_of(train);
    const Extent body = scene.extent(train, now);
    std::size_t index = 0;
    for (; index < route.passages.size() && route.passages[index].toe < body.front - resolution; ++index) {
        const Passage& passage = route.passages[index];
        if (spans_toe(body, passage) && !points.lies(passage.point, passage.lie, now)) {
            report(scene, train, passage, now, body.front - passage.toe, log);
            scene.body(train).wreck(body.front);
        }
    }
    aim_at(route, train, index);
}

void PointMonitor::judge_moving(const Scene& scene, const TracksideView& view, const Passage& passage,
                                Time now, HazardLog& log) {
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

void PointMonitor::judge_throw(const Scene& scene, const TracksideViews& views, PointId point, Time now,
                               HazardLog& log) {
    std::erase_if(reported_, [&](const auto& key) { return key.first == point; });
    for (const TrainId train : scene.present) {
        for (const Passage& passage : scene.layout.route_of(train).passages) {
            if (passage.point == point) {
                judge_moving(scene, views[train.index], passage, now, log);
            }
        }
    }
}

void PointMonitor::judge_grant(const Scene& scene, const PointMachines& points, const TracksideView& view,
                               Time now, HazardLog& log) {
    for (const Passage& passage : scene.layout.route_of(view.train).passages) {
        if (points.moves(passage.point, now)) {
            judge_moving(scene, view, passage, now, log);
        }
    }
}

void PointMonitor::approach(const Scene& scene, const PointMachines& points, TrainId train, HazardLog& log) {
    const Route& route = scene.layout.route_of(train);
    Body& body = scene.body(train);
    for (std::size_t index = next_[train.index].passage; index < route.passages.size(); ++index) {
        const Passage& passage = route.passages[index];
        const Metres way = passage.toe - body.step().end_front;
        if (way >= -resolution) {
            if (!points.lies(passage.point, passage.lie, body.step().start)) {
                log.note_margin(Hazard::point_incorrect, max(way, 0_m).si);
            }
            return;
        }
        const Time time = scene.time_at(train, passage.toe);
        if (!points.lies(passage.point, passage.lie, time)) {
            const Speed speed = body.step().speed_after((time - body.step().start).seconds());
            report(scene, train, passage, time, body.braking_distance(speed), log);
            body.wreck(passage.toe);
        }
        aim_at(route, train, index + 1);
    }
}

}  // namespace headway
