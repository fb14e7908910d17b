#include "tools/headway/service_json.hpp"

#include "mission/service/meter.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/estimate_json.hpp"
#include "tools/headway/json_text.hpp"

namespace headway::cli {
namespace {

void put_minutes(Json& object, Time delay, std::optional<Time> knock_on, bool is_lower_bound) {
    object["delay_min"] = in_minutes(delay);
    object["primary_min"] = knock_on ? Json(in_minutes(delay - *knock_on)) : Json();
    object["knock_on_min"] = knock_on ? Json(in_minutes(*knock_on)) : Json();
    object["lower_bound"] = is_lower_bound;
}

Json point_object(const Scenario& scenario, const TrainSpec& train, const TimingPoint& point) {
    const Location place = scenario.routes[train.route.index].locate(point.position);
    Json object;
    object["name"] = point.name;
    object["track"] = scenario.network.tracks[place.track.index].name;
    object["position_m"] = posted_position(scenario, place).si;
    object["planned_arrival_s"] = in_seconds(point.planned_arrival);
    object["arrival_s"] = in_seconds(point.arrival);
    object["planned_departure_s"] = in_seconds(point.planned_departure);
    object["departure_s"] = in_seconds(point.departure);
    return object;
}

Json train_object(const Scenario& scenario, const TrainDelay& train) {
    const TrainSpec& spec = scenario.trains[train.train.index];
    Json object;
    object["id"] = spec.name;
    put_minutes(object, train.delay, train.knock_on, !train.arrived);
    object["undisturbed_min"] = in_minutes(train.undisturbed);
    object["punctual"] = train.punctual;
    object["category"] = name_of(train.category());
    for (const TimingPoint& point : train.points) {
        object["timing_points"].push_back(point_object(scenario, spec, point));
    }
    return object;
}

void put_figures(Json& object, const DelayFigures& figures) {
    object["delay_min"] = figure_object(figures.delay);
    object["primary_min"] = figure_object(figures.primary);
    object["knock_on_min"] = figure_object(figures.knock_on);
    object["lower_bound"] = figures.is_lower_bound;
    object["punctuality"] = figure_object(figures.punctuality);
    for (const DelayCategory category : delay_categories) {
        object["categories"][std::string(name_of(category))] =
            figure_object(figures.categories[index_of(category)]);
    }
}

}  // namespace

void put_service(Json& object, const Scenario& scenario, const MissionResult& result) {
    if (!result.service || !scenario.service) {
        return;
    }
    const ServiceResult& service = *result.service;
    Json& added = object["service"];
    added["punctual_under_min"] = in_minutes(scenario.service->punctual_under);
    put_minutes(added, service.delay, service.knock_on, service.not_arrived() > 0);
    added["punctuality"] = service.punctuality();
    added["category"] = name_of(service.category());
    for (const DelayCategory category : delay_categories) {
        added["categories"][std::string(name_of(category))] = service.categories[index_of(category)];
    }
    for (const TrainDelay& train : service.trains) {
        added["trains"].push_back(train_object(scenario, train));
    }
}

void put_service(Json& object, const Scenario& scenario, const Estimate& estimate) {
    const Tally& tally = estimate.tally;
    if (!estimate.service || !tally.service || !scenario.service) {
        return;
    }
    Json& added = object["service"];
    added["punctual_under_min"] = in_minutes(scenario.service->punctual_under);
    added["runs"] = tally.runs - tally.failed.count;
    put_figures(added, estimate.service->all);
    for (const DelayCategory category : delay_categories) {
        const CategoryRuns& runs = tally.service->missions[index_of(category)];
        Json& chance = added["missions"][std::string(name_of(category))];
        chance = figure_object(estimate.service->missions[index_of(category)]);
        chance["hits"] = runs.count;
        chance["first_run"] = or_null(runs.first);
    }
    const std::vector<TrainId> trains = running_trains(scenario);
    for (std::size_t index = 0; index < trains.size(); ++index) {
        Json train;
        train["id"] = scenario.trains[trains[index].index].name;
        put_figures(train, estimate.service->trains[index]);
        added["trains"].push_back(std::move(train));
    }
}

}  // namespace headway::cli
