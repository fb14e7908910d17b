#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include "sim/core/crossing_table.hpp"
#include "sim/core/hazard.hpp"
#include "sim/core/patches.hpp"
#include "sim/world/body.hpp"
#include "sim/world/monitors/monitor_parameters.hpp"

namespace headway {

/// What the monitors know of a railway beforehand. Fixed for all missions.
class Layout {
public:
    struct Train {
        RouteId route;
        /// The speed above which it is `overspeed`, by the position of the front.
        Profile<Speed> allowed_speed;
    };

    Layout(const Network& network, const std::vector<Route>& routes, MonitorParameters parameters);

    void add_train(Train train) { trains_.push_back(std::move(train)); }
    /// Two trains that are meant to touch: one joins the other, is formed from it, or is split from it.
    void relate(TrainId one, TrainId other) {
        related_.emplace(one.index, other.index);
        related_.emplace(other.index, one.index);
    }
    [[nodiscard]] bool are_related(TrainId one, TrainId other) const {
        return !related_.empty() && related_.contains({one.index, other.index});
    }

    [[nodiscard]] const Network& network() const { return *network_; }
    [[nodiscard]] const MonitorParameters& parameters() const { return parameters_; }
    [[nodiscard]] std::size_t train_count() const { return trains_.size(); }
    [[nodiscard]] const Train& train(TrainId id) const { return trains_[id.index]; }
    [[nodiscard]] const Route& route_of(TrainId id) const { return (*routes_)[train(id).route.index]; }
    [[nodiscard]] const std::vector<Crossing>& crossings(TrainId first, TrainId second) const {
        return crossings_.between(train(first).route, train(second).route);
    }
    [[nodiscard]] const Patches& patches() const { return patches_; }

private:
    const Network* network_;
    const std::vector<Route>* routes_;
    MonitorParameters parameters_;
    CrossingTable crossings_;
    Patches patches_;
    std::vector<Train> trains_;
    std::set<std::pair<std::uint32_t, std::uint32_t>> related_;
};

/// Where the trains truly are. A monitor changes it only to wreck one.
struct Scene {
    const Layout* layout;
    std::vector<Body> bodies;      ///< By train, on the track or not.
    std::vector<TrainId> present;  ///< The trains on the track, in the scenario's order.
    std::vector<TrainId> joining;  ///< Those whose route to the train that they join has been set.

    [[nodiscard]] Body& body(TrainId train) { return bodies[train.index]; }
    [[nodiscard]] const Body& body(TrainId train) const { return bodies[train.index]; }
    /// For an instant that is not before the body's latest cycle.
    [[nodiscard]] Extent extent(TrainId train, Time time) const;
    /// An event at the train's front.
    [[nodiscard]] HazardEvent event(TrainId train, Time time) const;
    [[nodiscard]] HazardEvent event(TrainId train, TrainId other, Time time) const;
    /// An event as the front passes `position` in the latest cycle.
    [[nodiscard]] HazardEvent passing(TrainId train, Metres position) const;
    /// When the front is at `position` in the latest cycle, or the cycle's start if it was beyond already.
    [[nodiscard]] Time time_at(TrainId train, Metres position) const;
};

}  // namespace headway
