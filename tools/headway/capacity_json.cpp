#include <array>

#include "tools/headway/capacity_result.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/json_text.hpp"

namespace headway::cli {
namespace {

Json place_object(const Scenario& scenario, TrainId train, Metres on_route) {
    const Location place = scenario.routes[scenario.trains[train.index].route.index].locate(on_route);
    return {{"track", scenario.network.tracks[place.track.index].name},
            {"position_m", posted_position(scenario, place).si}};
}

Json binding_object(const Scenario& scenario, TrainPair pair, const Binding& binding) {
    const auto train_object = [&](Runner runner) {
        const TrainView& view = binding.look.of(runner);
        const TrainId train = train_in(pair, runner);
        return Json{
            {"on_track", view.on_track},
            {"front", place_object(scenario, train, view.front)},
            {"rear", place_object(scenario, train, view.front - scenario.trains[train.index].vehicle.length)},
            {"speed_kmh", to_kmh(view.speed)}};
    };
    const std::optional<Metres>& end = binding.end_of_authority;
    return {
        {"hindered", binding.hindered == Runner::leader ? "leader" : "follower"},
        {"time_s", in_seconds(binding.look.time)},
        {"end_of_authority", end ? place_object(scenario, train_in(pair, binding.hindered), *end) : Json()},
        {"leader", train_object(Runner::leader)},
        {"follower", train_object(Runner::follower)}};
}

Json stair_object(const Scenario& scenario, const PairHeadway& found, const Stair& stair) {
    Json object = place_object(scenario, found.pair.follower, stair.stretch.rear);
    object["from_m"] = stair.stretch.rear.si;
    object["to_m"] = stair.stretch.front.si;
    object["freed_s"] = in_seconds(stair.freed);
    object["needed_s"] = in_seconds(stair.needed);
    object["headway_s"] = in_seconds(found.headway.value() - (stair.needed - stair.freed));
    return object;
}

Json pair_object(const Scenario& scenario, const PairHeadway& found) {
    constexpr std::array<const char*, 3> findings{"found", "independent", "blocked"};
    Json object;
    object["leader"] = scenario.trains[found.pair.leader.index].name;
    object["follower"] = scenario.trains[found.pair.follower.index].name;
    object["finding"] = findings.at(static_cast<std::size_t>(found.finding));
    object["headway_s"] = in_seconds(found.headway);
    object["trains_per_hour"] = or_null(trains_per_hour(found.headway));
    object["follower_departs_s"] = in_seconds(found.follower_departs);
    object["planned_headway_s"] = in_seconds(found.planned);
    object["buffer_s"] =
        found.planned && found.headway ? in_seconds(*found.planned - *found.headway) : Json();
    object["resolution_s"] = in_seconds(found.resolution);
    object["trials"] = found.trials;
    object["binding"] = found.binding ? binding_object(scenario, found.pair, *found.binding) : Json();
    for (const char* list : {"hazards", "free_below", "stairway"}) {
        object[list] = Json::array();
    }
    for (const Hazard hazard : found.hazards) {
        object["hazards"].push_back(info(scenario, hazard).name);
    }
    for (const HeadwayRange& range : found.free_below) {
        object["free_below"].push_back({{"from_s", in_seconds(range.from)}, {"to_s", in_seconds(range.to)}});
    }
    for (const Stair& stair : found.stairway) {
        object["stairway"].push_back(stair_object(scenario, found, stair));
    }
    return object;
}

}  // namespace

std::string capacity_json(const Input& input, const Scenario& scenario, const CapacityResult& result) {
    const std::optional<Sequence> sequence = sequence_of(result.pairs);
    Json object = preamble("capacity", input, scenario);
    object["step_s"] = in_seconds(result.search.step);
    object["headway_s"] = sequence ? in_seconds(Time{sequence->mean_headway}) : Json();
    object["trains_per_hour"] = sequence ? or_null(trains_per_hour(Time{sequence->mean_headway})) : Json();
    object["occupancy"] = sequence ? or_null(sequence->occupancy) : Json();
    for (const PairHeadway& found : result.pairs) {
        object["pairs"].push_back(pair_object(scenario, found));
    }
    return text_of(object);
}

}  // namespace headway::cli
