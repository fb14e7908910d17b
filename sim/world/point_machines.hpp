#pragma once

#include <vector>

#include "sim/core/point_signals.hpp"

namespace headway {

/// How the points truly lie. A machine obeys every command, whatever stands on it.
class PointMachines {
public:
    explicit PointMachines(const Network& network) : network_(&network) {
        for (const Point& point : network.points) {
            blades_.push_back({point.initial_lie, Time{}});
        }
    }

    /// Starts the throw. Returns when the point is detected as locked.
    Time obey(Time now, const PointCommand& command) {
        const Point& point = network_->points[command.point.index];
        blades_[command.point.index] = {command.lie, now + point.throw_time};
        return now + point.throw_time + point.locking_time;
    }

    /// For a time that is not before the latest command.
    [[nodiscard]] bool moves(PointId point, Time time) const {
        return time < blades_[point.index].settled_at;
    }
    [[nodiscard]] bool lies(PointId point, Lie lie, Time time) const {
        return blades_[point.index].lie == lie && !moves(point, time);
    }

private:
    struct Blades {
        Lie lie;
        Time settled_at;
    };

    const Network* network_;
    std::vector<Blades> blades_;
};

}  // namespace headway
