#include "config/loose_bodies.hpp"

#include <algorithm>

namespace headway::config {
namespace {

/// It never asks to come in. It keeps the model's forces for each tonne.
TrainSpec loose_body(const TrainSpec& model, std::string name, Role role, Metres length) {
    TrainSpec body{.name = std::move(name),
                   .route = model.route,
                   .timetable = {.start = model.timetable.start},
                   .vehicle = model.vehicle,
                   .train_data = model.train_data};
    body.role = role;
    body.timetable.enter = body.timetable.departure = Time::never();
    body.timetable.ending = Ending::stays;
    body.vehicle.length = body.train_data.length = length;
    body.localiser.source = PositionSource::perfect;
    body.sensors.balises.fitted = false;
    return body;
}

std::optional<TrainId> add(const Field& blamed, TrainSpec body, Scenario& scenario) {
    if (std::ranges::count(scenario.trains, body.name, &TrainSpec::name) > 0) {
        blamed.refuse("this brings " + quote(body.name) +
                      " onto the track, and so does a train or another fault; rename or remove one of them");
        return std::nullopt;
    }
    scenario.trains.push_back(std::move(body));
    return TrainId{scenario.trains.size() - 1};
}

}  // namespace

std::optional<TrainId> add_wagons(const Section& keys, TrainId train, Scenario& scenario) {
    const TrainSpec& whole = scenario.trains[train.index];
    const std::optional<Metres> length = keys["length"].as<Metres>({2 * parting_gap.si});
    if (!length) {
        return std::nullopt;
    }
    if (*length > whole.vehicle.length - parting_gap) {
        keys["length"].refuse("train " + quote(whole.name) + " is " + text_of(whole.vehicle.length) +
                              " long; write the length of the wagons that it loses");
        return std::nullopt;
    }
    TrainSpec wagons = loose_body(whole, "wagons of " + whole.name, Role::wagons, *length - parting_gap);
    wagons.parted_from = train;
    return add(keys["component"], std::move(wagons), scenario);
}

std::optional<TrainId> add_obstacle(const Section& keys, const std::vector<TrackStretch>& place,
                                    const std::string& name, const Layout& layout, Scenario& scenario) {
    if (place.size() != 1) {
        keys["place"].refuse("an obstacle lies on one stretch; write another fault for each further one");
        return std::nullopt;
    }
    const auto [track, extent] = place.front();
    TrainSpec obstacle =
        loose_body(scenario.trains.front(), name, Role::obstacle, extent.front - extent.rear);
    obstacle.is_detected = false;
    keys["detected"].read(obstacle.is_detected);
    if (obstacle.is_detected && scenario.detection.sections.empty()) {
        keys["detected"].refuse("no section could detect it; add 'detection', or remove this key");
    }
    obstacle.route = RouteId{scenario.routes.size()};
    obstacle.timetable.start = extent.front;
    // On the level, so that it lies still whatever brakes its model has.
    scenario.routes.push_back(build_route(layout.network, {track}, Direction::up));
    scenario.routes.back().features.gradient = {};
    return add(keys["component"], std::move(obstacle), scenario);
}

}  // namespace headway::config
