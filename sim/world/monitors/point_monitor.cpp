#include "sim/world/monitors/point_monitor.hpp"

#include <algorithm>

namespace headway {
namespace {

constexpr Metres resolution{hazard_resolution};

bool spans_toe(Extent body, const Passage& passage) {
    return body.rear < passage.toe - resolution && body.front > passage.toe + resolution;
}

}  // namespace

[[gnu::noinline]] void PointMonitor::report(const Scene& scene, TrainId train, const Passage& passage,
                                            Time time, Metres excess, HazardLog& log) {
    const std::pair<PointId, TrainId> key{passage.point, train};
    if (std::ranges::find(reported_, key) != reported_.end()) {
        return;
    }
    reported_.push_back(key);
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
    std::size_t index = 0;
    for (; index < route.passages.size() && route.passages[index].toe < body.front - resolution; ++index) {
        const Passage& passage = route.passages[index];
        if (spans_toe(body, passage) && !points.lies(passage.point, passage.lie, now)) {
            report(scene, train, passage, now, body.front - passage.toe, log);
            scene.body(train).wreck(body.front);
        }
    }
    next_[train.index] = {index};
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

void PointMonitor::judge_throw(Scene& scene, const TracksideViews& views, PointId point, Time now,
                               HazardLog& log) {
    std::erase_if(reported_, [&](const auto& key) { return key.first == point; });
    for (const TrainId train : scene.present) {
        for (const Passage& passage : scene.layout->route_of(train).passages) {
            if (passage.point == point) {
                next_[train.index].look_again_at = -Metres::infinite();
                judge_moving(scene, views[train.index], passage, now, log);
            }
        }
    }
}

void PointMonitor::judge_grant(Scene& scene, const PointMachines& points, const TracksideView& view, Time now,
                               HazardLog& log) {
    for (const Passage& passage : scene.layout->route_of(view.train).passages) {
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
