#include "sim/world/monitors/scene.hpp"

namespace headway {

Layout::Layout(const Network& network, const std::vector<Route>& routes, MonitorParameters parameters)
    : network_(&network),
      routes_(&routes),
      parameters_(std::move(parameters)),
      crossings_(routes),
      patches_(network) {}

Extent Scene::extent(TrainId train, Time time) const {
    const MotionStep& step = body(train).step();
    const Metres front = step.front_after((time - step.start).seconds());
    return {front - body(train).length(), front};
}

[[gnu::noinline]] HazardEvent Scene::event(TrainId train, Time time) const {
    const MotionStep& step = body(train).step();
    return {.time = time,
            .where = layout->route_of(train).locate(extent(train, time).front),
            .trains = {train},
            .speed = step.speed_after((time - step.start).seconds())};
}

HazardEvent Scene::event(TrainId train, TrainId other, Time time) const {
    HazardEvent both = event(train, time);
    both.trains.push_back(other);
    return both;
}

[[gnu::noinline]] HazardEvent Scene::passing(TrainId train, Metres position) const {
    return event(train, time_at(train, position));
}

Time Scene::time_at(TrainId train, Metres position) const {
    const MotionStep& step = body(train).step();
    return step.start + Time{step.time_to(min(position, step.end_front))};
}

}  // namespace headway
