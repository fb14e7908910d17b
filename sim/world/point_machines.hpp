#pragma once

#include <vector>

#include "sim/core/point_signals.hpp"

namespace headway {

class StateKey;

/// How the points truly lie. A sound machine obeys every command, whatever stands on it.
class PointMachines {
public:
    explicit PointMachines(const Network& network) : network_(&network) {
        for (const Point& point : network.points) {
            blades_.push_back({point.initial_lie, point.initial_lie});
        }
    }

    /// Starts the throw. Returns when the point is detected as locked.
    Time obey(Time now, const PointCommand& command) {
        Blades& blades = blades_[command.point.index];
        blades.lie = command.lie;
        blades.settled_at = now + network_->points[command.point.index].throw_time;
        return now + time_to_lock(command.point);
    }
    /// The throw under way takes so much longer. With `Time::never()`, the blades stay loose.
    void delay(PointId point, Time time) { blades_[point.index].settled_at += time; }

    /// What the machine is to report, and when, whether its blades follow or not.
    void promise(const PointCommand& command, Time due) {
        blades_[command.point.index].ordered = command.lie;
        blades_[command.point.index].reports_at = due;
    }
    [[nodiscard]] bool is_promised(const PointDetection& detection, Time now) const {
        const Blades& blades = blades_[detection.point.index];
        return blades.ordered == detection.lie && blades.reports_at == now;
    }

    [[nodiscard]] Time time_to_lock(PointId point) const {
        return network_->points[point.index].throw_time + network_->points[point.index].locking_time;
    }
    [[nodiscard]] Lie ordered(PointId point) const { return blades_[point.index].ordered; }
    /// Or is on its way to.
    [[nodiscard]] Lie lie(PointId point) const { return blades_[point.index].lie; }
    /// For a time that is not before the latest command.
    [[nodiscard]] bool moves(PointId point, Time time) const {
        return time < blades_[point.index].settled_at;
    }
    [[nodiscard]] bool lies(PointId point, Lie lie, Time time) const {
        return blades_[point.index].lie == lie && !moves(point, time);
    }
    void describe(StateKey& key) const;

private:
    struct Blades {
        Lie lie;
        Lie ordered;
        Time settled_at;
        Time reports_at;
    };

    const Network* network_;
    std::vector<Blades> blades_;
};

}  // namespace headway
