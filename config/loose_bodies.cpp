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

/// Over all its tracks, also those beyond its end. Nothing where a loop leaves the way back in doubt.
std::optional<Route> reversed(const Route& route, const Network& network) {
    std::vector<TrackId> tracks;
    std::transform(route.legs.rbegin(), route.legs.rend(), std::back_inserter(tracks),
                   [](const Leg& leg) { return leg.track; });
    const Direction first = route.legs.back().direction == Direction::up ? Direction::down : Direction::up;
    try {
        Route back = build_route(network, tracks, first);
        const auto is_opposed = [](const Leg& one, const Leg& other) {
            return one.direction != other.direction;
        };
        return std::equal(route.legs.rbegin(), route.legs.rend(), back.legs.begin(), is_opposed)
                   ? std::optional(std::move(back))
                   : std::nullopt;
    } catch (const RouteError&) {
        return std::nullopt;
    }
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

std::optional<TrainId> add_runaway(const Section& keys, TrainId train, const Layout& layout,
                                   Scenario& scenario) {
    const TrainSpec& own = scenario.trains[train.index];
    std::optional<Route> back = reversed(scenario.routes[own.route.index], layout.network);
    if (!back) {
        keys["behaviour"].refuse("the route of " + quote(own.name) +
                                 " begins on a loop; begin it after that");
        return std::nullopt;
    }
    if (back->features.gradient.lowest(-Metres::infinite(), back->length) >= 0) {
        keys["behaviour"].refuse("the route of " + quote(own.name) + " rises nowhere; give it a 'gradient'");
        return std::nullopt;
    }
    TrainSpec runaway = loose_body(own, own.name + " rolling back", Role::runaway, own.vehicle.length);
    runaway.parted_from = train;
    runaway.route = RouteId{scenario.routes.size()};
    // It takes over what was drawn for the train.
    runaway.vehicle.brake_strength = runaway.vehicle.build_up_factor = distribution::Fixed{1};
    // Nothing reads its curves, but they must exist on any descent.
    const SpeedSteps<Acceleration> ample{2.0 * standard_gravity};
    runaway.train_data.brakes = GammaBrakes{ample, ample};
    runaway.train_data.slippery_rail = false;
    back->features.announced_adhesion = {};
    scenario.routes.push_back(std::move(*back));
    return add(keys["component"], std::move(runaway), scenario);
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
