#include "tools/headway/json.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/tally.hpp"
#include "tools/headway/availability.hpp"
#include "tools/headway/cell_loads.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/json_text.hpp"
#include "tools/headway/limits.hpp"
#include "tools/headway/promises.hpp"
#include "tools/headway/realtime.hpp"
#include "tools/headway/service_json.hpp"

namespace headway::cli {
namespace {

void put_place(Json& object, const Scenario& scenario, const Location& location) {
    object["track"] = scenario.network.tracks.at(location.track.index).name;
    object["position_m"] = posted_position(scenario, location).si;
}

/// At a border, the one that the first train is entering.
Json section_at(const Scenario& scenario, const HazardEvent& event) {
    // More than a train runs in the microsecond to which times are rounded.
    constexpr Metres rounding{1e-3};
    const Route& route = scenario.routes.at(scenario.trains.at(event.trains.front().index).route.index);
    const Leg* leg = route.leg_on(event.where.track);
    if (leg == nullptr) {
        return {};
    }
    const Location place = route.locate(leg->on_route(event.where.position) + rounding);
    const auto holds = [&](const TrackStretch& part) {
        return part.track == place.track && part.extent.rear <= place.position &&
               place.position <= part.extent.front;
    };
    for (const DetectionSection& section : scenario.detection.sections) {
        if (std::ranges::any_of(section.parts, holds)) {
            return section.name;
        }
    }
    return {};
}

Json event_object(const Scenario& scenario, const HazardEvent& event) {
    const HazardInfo kind = info(scenario, event.hazard);
    Json object;
    object["hazard"] = kind.name;
    object["class"] = name_of(kind.hazard_class);
    object["time_s"] = in_seconds(event.time);
    if (is_declared(event.hazard)) {
        object["end_s"] = in_seconds(event.end);
    }
    put_place(object, scenario, event.where);
    object["section"] = section_at(scenario, event);
    object["trains"] = Json::array();
    for (const TrainId train : event.trains) {
        object["trains"].push_back(scenario.trains.at(train.index).name);
    }
    object["point"] = event.point ? Json(scenario.network.points.at(event.point->index).name) : Json();
    object["speed_kmh"] = to_kmh(event.speed);
    put_amount(object, "excess", kind, event.excess);
    return object;
}

Json train_object(const TrainSpec& spec, const TrainResult& train) {
    Json object;
    object["id"] = spec.name;
    object["role"] = name_of(spec.role);
    object["fitted"] = spec.role == Role::train && spec.is_fitted;
    object["laps"] = train.laps;
    object["outcome"] = name_of(train.outcome);
    object["mode"] = label_of(train.mode);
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

Json error_objects(const Scenario& scenario, const MissionResult& result) {
    Json list = Json::array();
    for (auto deed = result.errors.begin(); deed != result.errors.end(); ++deed) {
        if (deed->step != Deed::Step::error) {
            continue;
        }
        const auto next = std::find_if(deed + 1, result.errors.end(), [&](const Deed& later) {
            return later.act == deed->act && later.train == deed->train;
        });
        const bool is_put_right = next != result.errors.end() && next->step == Deed::Step::put_right;
        Json object;
        object["time_s"] = in_seconds(deed->time);
        object["who"] = doer_of(deed->act);
        object["train"] = deed->train ? Json(scenario.trains.at(deed->train->index).name) : Json();
        object["action"] = name_of(deed->act);
        object["error"] = name_of(deed->error.value_or(ErrorKind::omitted));
        object["put_right_s"] = is_put_right ? Json(in_seconds(next->time)) : Json();
        list.push_back(object);
    }
    return list;
}

Json run_preamble(const char* command, const RunRequest& request, const Scenario& scenario) {
    Json object = preamble(command, request.input, scenario);
    object["seed"] = request.seed;
    object["run"] = request.run;
    return object;
}

void put_mission(Json& object, const Scenario& scenario, const MissionResult& result) {
    object["digest"] = digest_text(result.digest);
    object["duration_s"] = in_seconds(result.duration);
    object["end"] = name_of(result.end);
    const PerHazard<std::uint64_t> counts = count_events(result);
    for (const HazardInfo& kind : hazards_of(scenario)) {
        const std::size_t index = index_of(kind.hazard);
        object["hazards"][std::string(kind.name)] = counts[index];
        put_amount(object["least_margins"], kind.name, kind, result.least_margin[index]);
    }
    object["cells"] = cell_objects(scenario, result);
    object["events"] = Json::array();
    for (const HazardEvent& event : result.events) {
        object["events"].push_back(event_object(scenario, event));
    }
    object["trains"] = Json::array();
    for (std::size_t index = 0; index < result.trains.size(); ++index) {
        object["trains"].push_back(train_object(scenario.trains.at(index), result.trains[index]));
    }
    object["errors"] = error_objects(scenario, result);
    put_service(object, scenario, result);
    put_availability(object, scenario, result);
    put_promises(object, scenario, result);
}

void put_pacing(Json& object, const std::optional<PacingReport>& report) {
    if (!report) {
        return;
    }
    const Lateness& lateness = report->lateness;
    const auto in_milliseconds = [&](Time late) {
        return lateness.count() > 0 ? Json(static_cast<double>(late.microseconds) / 1e3) : Json();
    };
    Json& own = object["realtime"];
    own["factor"] = report->pacing.factor;
    own["when_late"] = label_of(report->pacing.when_late);
    own["late_after_ms"] = 1000 * report->pacing.tolerance.si;
    own["wall_s"] = in_seconds(Time(report->elapsed));
    own["instants"] = lateness.count();
    own["lateness_ms"] = {{"median", in_milliseconds(lateness.percentile(50))},
                          {"p99", in_milliseconds(lateness.percentile(99))},
                          {"worst", in_milliseconds(lateness.worst())}};
    own["too_late"] = report->too_late;
    own["slipped_s"] = in_seconds(Time(report->slipped));
    own["stopped_by"] = report->failed ? Json("lateness") : report->was_stopped ? Json("signal") : Json();
}

Json replay_object(const ReplayRequest& request, const Scenario& scenario, const Agreement& agreement) {
    Json object = run_preamble("replay", request.run, scenario);
    if (agreement.cut_short) {
        object["warnings"].push_back(*agreement.cut_short);
    }
    object["changes"] = request.changes;
    put_agreement(object, agreement);
    return object;
}

}  // namespace

Json preamble(const char* command, const Input& input, const Scenario& scenario) {
    Json object = stamp();
    object["command"] = command;
    object["scenario"] = scenario.name;
    object["file"] = input.file;
    object["settings"] = input.settings;
    object["warnings"] = scenario.warnings;
    return object;
}

void put_amount(Json& object, std::string_view key, const HazardInfo& kind, double si) {
    const Unit unit = unit_of(kind);
    object[std::string(key).append(unit.key_suffix)] = si * unit.per_si;
}

std::string run_json(const RunRequest& request, const Scenario& scenario, const MissionResult& result,
                     const std::optional<PacingReport>& pacing) {
    Json object = run_preamble("run", request, scenario);
    object["engine"] = label_of(request.engine);
    put_mission(object, scenario, result);
    put_pacing(object, pacing);
    return text_of(object);
}

std::string replay_json(const ReplayRequest& request, const Scenario& scenario, const MissionResult& result,
                        const Agreement& agreement, const std::optional<PacingReport>& pacing) {
    Json object = replay_object(request, scenario, agreement);
    object["engine"] = label_of(request.run.engine);
    put_mission(object, scenario, result);
    put_pacing(object, pacing);
    return text_of(object);
}

std::string what_if_json(const ReplayRequest& request, const Played& before, const Played& after,
                         const Agreement& agreement, const std::optional<PacingReport>& pacing) {
    Json object = replay_object(request, after.scenario, agreement);
    object["engine"] = label_of(request.run.engine);
    put_mission(object, after.scenario, after.result);
    put_mission(object["before"], before.scenario, before.result);
    put_pacing(object, pacing);
    return text_of(object);
}

std::string controller_json(const ReplayRequest& request, const Scenario& scenario,
                            std::optional<TrainId> train, const Agreement& agreement) {
    Json object = replay_object(request, scenario, agreement);
    object["controller"] = train ? "onboard" : "rbc";
    object["train"] = train ? Json(scenario.trains.at(train->index).name) : Json();
    object["differing_records"] = agreement.differing;
    return text_of(object);
}

// No wall-clock time and no thread count: the same question gives the same bytes.
std::string curves_json(const CurvesRequest& request, const Scenario& scenario, TrainId train,
                        const StopLimits& limits) {
    const TrainSpec& spec = scenario.trains.at(train.index);
    Json object = preamble("curves", request.input, scenario);
    object["train"] = spec.name;
    object["speed_kmh"] = request.speed_kmh;
    put_place(object["target"], scenario, scenario.routes.at(spec.route.index).locate(limits.target));
    for (const LimitName& limit : limit_names) {
        object["limits_m"][std::string(limit.name)] = (limits.*limit.distance).si;
    }
    return text_of(object);
}

std::string check_json(const Input& input, const Scenario& scenario) {
    Json object = preamble("check", input, scenario);
    object["errors"] = Json::array();
    object["tracks"] = scenario.network.tracks.size();
    object["points"] = scenario.network.points.size();
    object["trains"] = train_count(scenario);
    object["sections"] = scenario.detection.sections.size();
    object["faults"] = scenario.faults.size();
    put_promises(object, scenario);
    object["declared_hazards"] = Json::object();
    for (const HazardInfo& kind : hazards_of(scenario)) {
        if (is_declared(kind.hazard)) {
            object["declared_hazards"][std::string(kind.name)] = {{"class", name_of(kind.hazard_class)},
                                                                  {"meaning", kind.meaning},
                                                                  {"unit", unit_of(kind).symbol}};
        }
    }
    return text_of(object);
}

std::string shard_json(std::uint64_t shard, std::uint64_t shards, const std::string& file,
                       std::uint64_t units, bool partial) {
    Json object = stamp();
    object["shard"] = shard;
    object["shards"] = shards;
    object["checkpoint"] = file;
    object["units"] = units;
    object["partial"] = partial;
    return text_of(object);
}

std::string errors_json(const std::vector<Problem>& problems) {
    Json object = stamp();
    for (const Problem& problem : problems) {
        Json error;
        error["file"] = problem.file.empty() ? Json() : Json(problem.file);
        error["line"] = problem.line == 0 ? Json() : Json(problem.line);
        if (problem.column > 0) {
            error["column"] = problem.column;
        }
        error["message"] = problem.message;
        object["errors"].push_back(error);
    }
    return text_of(object);
}

}  // namespace headway::cli
