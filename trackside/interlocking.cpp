#include "trackside/interlocking.hpp"

#include <algorithm>

namespace headway {

Interlocking::Interlocking(const Network& network) {
    for (const Point& point : network.points) {
        points_.push_back({.detected = point.initial_lie});
    }
}

Interlocking::Answer Interlocking::receive(const PointRequest& request) {
    Control& control = points_[request.point.index];
    control.queue.push_back(request);
    return serve(control);
}

Interlocking::Answer Interlocking::receive(const PointRelease& release) {
    Control& control = points_[release.point.index];
    const auto request = std::ranges::find(control.queue, release.train, &PointRequest::train);
    if (request == control.queue.end()) {
        return {};
    }
    if (request == control.queue.begin()) {
        control.granted = false;
    }
    control.queue.erase(request);
    return serve(control);
}

Interlocking::Answer Interlocking::receive(const PointDetection& detection) {
    Control& control = points_[detection.point.index];
    control.detected = detection.lie;
    return serve(control);
}

Interlocking::Answer Interlocking::receive(const PointLost& loss) {
    points_[loss.point.index].detected.reset();
    return {};
}

Interlocking::Answer Interlocking::receive(const PointOccupancy& occupancy) {
    Control& control = points_[occupancy.point.index];
    control.occupied = occupancy.occupied;
    return serve(control);
}

Interlocking::Answer Interlocking::serve(Control& control) {
    if (control.granted || control.queue.empty() || !control.detected) {
        return {};
    }
    const PointRequest& first = control.queue.front();
    if (*control.detected != first.lie) {
        if (control.occupied) {
            return {};
        }
        control.detected.reset();
        return {.command = PointCommand{first.point, first.lie}};
    }
    control.granted = true;
    return {.grant = PointGrant{first.point, first.train}};
}

}  // namespace headway
