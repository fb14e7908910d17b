#include "tools/headway/json.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "tools/headway/describe.hpp"
#include "tools/headway/limits.hpp"

namespace headway::cli {
namespace {

// It writes a number that is not finite as null.
using Json = nlohmann::ordered_json;

/// Rises when a key goes or changes its meaning, not when one is added.
constexpr int format_version = 1;

std::string text_of(const Json& object) {
    constexpr bool ascii_only = true;
    return object.dump(2, ' ', ascii_only, Json::error_handler_t::replace) + "\n";
}

Json stamp() {
    Json object;
    object["format"] = format_version;
    object["version"] = HEADWAY_VERSION;
    return object;
}

Json preamble(const char* command, const Input& input, const Scenario& scenario) {
    Json object = stamp();
    object["command"] = command;
    object["scenario"] = scenario.name;
    object["file"] = input.file;
    object["settings"] = input.settings;
    object["warnings"] = scenario.warnings;
    return object;
}

template <class Value>
Json or_null(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

/// By division, which gives 0.3 and not 0.30000000000000004.
Json in_seconds(std::optional<Time> time) {
    return time ? Json(static_cast<double>(time->microseconds) / 1e6) : Json();
}

void put_amount(Json& object, std::string_view key, Hazard hazard, double si) {
    const Unit unit = unit_of(hazard);
    object[std::string(key).append(unit.key_suffix)] = si * unit.per_si;
}

void put_place(Json& object, const Scenario& scenario, const Location& location) {
    object["track"] = scenario.network.tracks.at(location.track.index).name;
    object["position_m"] = posted_position(scenario, location).si;
}

Json event_object(const Scenario& scenario, const HazardEvent& event) {
    Json object;
    object["hazard"] = info(event.hazard).name;
    object["class"] = label_of(info(event.hazard).hazard_class);
    object["time_s"] = in_seconds(event.time);
    put_place(object, scenario, event.where);
    object["trains"] = Json::array();
    for (const TrainId train : event.trains) {
        object["trains"].push_back(scenario.trains.at(train.index).name);
    }
    object["point"] = event.point ? Json(scenario.network.points.at(event.point->index).name) : Json();
    object["speed_kmh"] = to_kmh(event.speed);
    put_amount(object, "excess", event.hazard, event.excess);
    return object;
}

Json train_object(const TrainSpec& spec, const TrainResult& train) {
    Json object;
    object["id"] = spec.name;
    object["outcome"] = name_of(train.outcome);
    object["first_movement_s"] = in_seconds(train.first_movement);
    object["arrival_s"] = in_seconds(train.arrival);
    object["running_time_s"] = in_seconds(running_time(train));
    object["moving_s"] = in_seconds(train.moving);
    object["distance_m"] = train.distance.si;
    object["worst_stop_error_m"] = train.worst_stop_error ? Json(train.worst_stop_error->si) : Json();
    object["stranded"] = train.stranded;
    object["max_speed_kmh"] = to_kmh(train.max_speed);
    object["warnings"] = train.warnings;
    object["service_interventions"] = train.service_interventions;
    object["emergency_interventions"] = train.emergency_interventions;
    object["messages"] = train.messages;
    object["messages_lost"] = train.messages_lost;
    return object;
}

void put_examples(Json& object, const EstimateCommand& command, const RunSet& runs) {
    object["first_runs"] = runs.first;
    object["repeat"] = runs.first.empty() ? Json() : Json(repeat_command(command, runs.first.front()));
}

Json run_set_object(const EstimateCommand& command, const RunSet& runs) {
    Json object;
    object["count"] = runs.count;
    put_examples(object, command, runs);
    return object;
}

Json risk_object(const EstimateCommand& command, const Risk& risk) {
    Json object;
    object["hits"] = risk.hits.count;
    object["estimate"] = risk.estimate;
    object["low"] = risk.interval.low;
    object["high"] = risk.interval.high;
    object["high_with_cut_off"] = risk.high_with_cut_off;
    object["events_per_run"] = or_null(risk.events_per_run);
    object["events_per_run_standard_error"] = or_null(risk.events_per_run_error);
    put_examples(object, command, risk.hits);
    return object;
}

Json hazard_object(const EstimateCommand& command, const Estimate& estimate, Hazard hazard) {
    const Closest& closest = estimate.batch.tally.closest[index_of(hazard)];
    Json object = risk_object(command, estimate.hazards[index_of(hazard)]);
    object["class"] = label_of(info(hazard).hazard_class);
    put_amount(object, "least_margin", hazard, closest.margin);
    object["closest_run"] = std::isinf(closest.margin) ? Json() : Json(closest.run);
    return object;
}

}  // namespace

std::string run_json(const RunCommand& command, const Scenario& scenario, const MissionResult& result) {
    Json object = preamble("run", command.input, scenario);
    object["seed"] = command.seed;
    object["run"] = command.run;
    object["engine"] = label_of(command.engine);
    object["digest"] = digest_text(result.digest);
    object["duration_s"] = in_seconds(result.duration);
    object["end"] = name_of(result.end);
    const PerHazard<std::uint64_t> counts = count_events(result);
    for (const HazardInfo& kind : all_hazards) {
        const std::size_t index = index_of(kind.hazard);
        object["hazards"][std::string(kind.name)] = counts[index];
        put_amount(object["least_margins"], kind.name, kind.hazard, result.least_margin[index]);
    }
    object["events"] = Json::array();
    for (const HazardEvent& event : result.events) {
        object["events"].push_back(event_object(scenario, event));
    }
    object["trains"] = Json::array();
    for (std::size_t index = 0; index < result.trains.size(); ++index) {
        object["trains"].push_back(train_object(scenario.trains.at(index), result.trains[index]));
    }
    return text_of(object);
}

// No wall-clock time and no thread count: the same question gives the same bytes.
std::string estimate_json(const EstimateCommand& command, const Scenario& scenario,
                          const Estimate& estimate) {
    const Tally& tally = estimate.batch.tally;
    Json object = preamble("estimate", command.input, scenario);
    object["seed"] = command.seed;
    object["method"] = "monte_carlo";
    object["interval"] = estimate.interval_method == IntervalMethod::clopper_pearson ? "clopper_pearson"
                                                                                     : "confidence_sequence";
    object["confidence"] = confidence;
    object["runs"] = tally.runs;
    object["partial"] = estimate.batch.end == BatchEnd::interrupted;
    object["train_seconds"] = tally.train_seconds().si;
    object["failed"] = run_set_object(command, tally.failed);
    object["failed"]["first_error"] = tally.failed.count > 0 ? Json(tally.first_failure) : Json();
    object["cut_off"] = run_set_object(command, tally.cut_off);
    object["stranded"] = run_set_object(command, tally.stranded);
    object["any_safety_hazard"] = risk_object(command, estimate.any_safety_hazard);
    for (const Hazard hazard : command.hazards) {
        object["hazards"][std::string(info(hazard).name)] = hazard_object(command, estimate, hazard);
    }
    return text_of(object);
}

std::string curves_json(const CurvesCommand& command, const Scenario& scenario, TrainId train,
                        const StopLimits& limits) {
    const TrainSpec& spec = scenario.trains.at(train.index);
    Json object = preamble("curves", command.input, scenario);
    object["train"] = spec.name;
    object["speed_kmh"] = command.speed_kmh;
    put_place(object["target"], scenario, scenario.routes.at(spec.route.index).locate(limits.target));
    for (const LimitName& limit : limit_names) {
        object["limits_m"][std::string(limit.name)] = (limits.*limit.distance).si;
    }
    return text_of(object);
}

std::string check_json(const CheckCommand& command, const Scenario& scenario) {
    Json object = preamble("check", command.input, scenario);
    object["errors"] = Json::array();
    object["tracks"] = scenario.network.tracks.size();
    object["points"] = scenario.network.points.size();
    object["trains"] = scenario.trains.size();
    return text_of(object);
}

std::string errors_json(const std::vector<Problem>& problems) {
    Json object = stamp();
    for (const Problem& problem : problems) {
        Json error;
        error["file"] = problem.file.empty() ? Json() : Json(problem.file);
        error["line"] = problem.line == 0 ? Json() : Json(problem.line);
        error["message"] = problem.message;
        object["errors"].push_back(error);
    }
    return text_of(object);
}

}  // namespace headway::cli
