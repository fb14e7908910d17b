#include "analysis/report/log_facts.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <nlohmann/json.hpp>

namespace headway::report {
namespace {

// It writes a number that is not finite as null.
using Json = nlohmann::json;

template <class Items, class Convert>
Json list_of(const Items& items, Convert convert) {
    Json list = Json::array();
    for (const auto& item : items) {
        list.push_back(convert(item));
    }
    return list;
}

template <class Items>
Json list_of(const Items& items) {
    return list_of(items, [](const auto& item) { return Json(item); });
}

Json null_unless(bool present, Json value) {
    return present ? std::move(value) : Json();
}

Json stretch_of(const hwlog::Track::Stretch& stretch) {
    return {{"from", stretch.from_m()}, {"to", stretch.to_m()}};
}

Json track_of(const hwlog::Track& track) {
    const auto stop_of = [](const hwlog::Track::Stop& stop) {
        return Json{{"name", stop.name()}, {"position", stop.position_m()}};
    };
    const auto limit_of = [](const hwlog::Track::SpeedLimit& limit) {
        return Json{{"from", limit.from_m()}, {"speed", limit.speed_mps()}};
    };
    return {{"name", track.name()},
            {"length", track.length_m()},
            {"origin", track.origin_m()},
            {"speedLimits", list_of(track.speed_limits(), limit_of)},
            {"stops", list_of(track.stops(), stop_of)},
            {"balises", list_of(track.balises_m())},
            {"tunnels", list_of(track.tunnels(), stretch_of)},
            {"radioHoles", list_of(track.radio_holes(), stretch_of)},
            {"bufferStops", Json::array({track.buffer_stop_at_begin(), track.buffer_stop_at_end()})}};
}

Json end_of(const hwlog::TrackEnd& end) {
    return {{"track", end.track()}, {"atEnd", end.at_end()}};
}

Json joint_of(const hwlog::Joint& joint) {
    return Json::array({end_of(joint.first()), end_of(joint.second())});
}

Json point_of(const hwlog::Point& point) {
    return {{"name", point.name()},
            {"toe", end_of(point.toe())},
            {"legs", Json::array({end_of(point.normal()), end_of(point.reverse())})},
            {"fouling", point.fouling_distance_m()},
            {"initialLie", static_cast<int>(point.initial_lie())}};
}

Json route_of(const hwlog::Route& route) {
    return list_of(route.legs(), [](const hwlog::Leg& leg) {
        return Json{{"track", leg.track()}, {"down", leg.down()}, {"from", leg.from_m()}, {"to", leg.to_m()}};
    });
}

Json train_of(const hwlog::Train& train) {
    return {{"name", train.name()},
            {"route", train.route()},
            {"length", train.length_m()},
            {"recorded", null_unless(train.has_recorded_s(), train.recorded_s())},
            {"role", train.has_role() ? train.role() : "train"},
            {"fitted", !train.unfitted()},
            {"formedFrom", list_of(train.formed_from())},
            {"joins", null_unless(train.has_joins(), train.joins())}};
}

Json kind_of(const hwlog::HazardKind& kind) {
    return {{"name", kind.name()},
            {"class", kind.hazard_class()},
            {"unit", kind.unit()},
            {"meaning", null_unless(kind.has_meaning(), kind.meaning())}};
}

Json section_of(const hwlog::Section& section) {
    const auto part_of = [](const hwlog::Section::Part& part) {
        return Json{{"track", part.track()}, {"from", part.from_m()}, {"to", part.to_m()}};
    };
    return {{"name", section.name()}, {"parts", list_of(section.parts(), part_of)}};
}

Json fault_of(const hwlog::Fault& fault) {
    return {{"name", fault.name()}, {"meaning", fault.meaning()}};
}

Json restriction_of(const hwlog::Restriction& restriction) {
    return {{"track", restriction.track()},
            {"from", restriction.from_m()},
            {"to", restriction.to_m()},
            {"speed", restriction.speed_mps()}};
}

Json layout_of(const hwlog::Layout& layout) {
    return {{"tracks", list_of(layout.tracks(), track_of)},
            {"joints", list_of(layout.joints(), joint_of)},
            {"points", list_of(layout.points(), point_of)},
            {"routes", list_of(layout.routes(), route_of)},
            {"trains", list_of(layout.trains(), train_of)},
            {"hazards", list_of(layout.hazards(), kind_of)},
            {"sections", list_of(layout.sections(), section_of)},
            {"faults", list_of(layout.faults(), fault_of)},
            {"restrictions", list_of(layout.restrictions(), restriction_of)}};
}

Json hazard_of(const hwlog::Hazard& hazard) {
    return {{"name", hazard.name()},
            {"time", in_seconds(hazard.began_us())},
            {"end", null_unless(hazard.has_ended_us(), in_seconds(hazard.ended_us()))},
            {"track", hazard.track()},
            {"position", hazard.position_m()},
            {"trains", list_of(hazard.trains())},
            {"point", null_unless(hazard.has_point(), hazard.point())},
            {"speed", hazard.speed_mps()},
            {"excess", hazard.excess()}};
}

Json deed_of(const hwlog::Record& record) {
    const hwlog::Deed& deed = record.deed();
    return {{"time", in_seconds(record.time_us())},
            {"train", null_unless(record.has_train(), record.train())},
            {"who", deed.who()},
            {"action", deed.action()},
            {"step", static_cast<int>(deed.step())},
            {"error", null_unless(deed.has_error(), deed.error())}};
}

Json time_unless(bool present, std::int64_t microseconds) {
    return null_unless(present, in_seconds(microseconds));
}

Json delay_of(const hwlog::Delay& delay) {
    const auto timing_of = [](const hwlog::Delay::TimingPoint& point) {
        return Json{
            {"name", point.name()},
            {"position", point.position_m()},
            {"plannedArrival", time_unless(point.has_planned_arrival_us(), point.planned_arrival_us())},
            {"arrival", time_unless(point.has_arrival_us(), point.arrival_us())},
            {"plannedDeparture", time_unless(point.has_planned_departure_us(), point.planned_departure_us())},
            {"departure", time_unless(point.has_departure_us(), point.departure_us())}};
    };
    return {{"arrived", delay.arrived()},
            {"delay", in_seconds(delay.delay_us())},
            {"knockOn", time_unless(delay.has_knock_on_us(), delay.knock_on_us())},
            {"punctual", delay.punctual()},
            {"category", delay.category()},
            {"points", list_of(delay.points(), timing_of)}};
}

Json service_of(const hwlog::Service& service) {
    return {{"delay", in_seconds(service.delay_us())},
            {"knockOn", time_unless(service.has_knock_on_us(), service.knock_on_us())},
            {"category", service.category()},
            {"punctualUnder", in_seconds(service.punctual_under_us())}};
}

Json journey_of(const hwlog::Result::Journey& journey) {
    return {{"outcome", journey.outcome()},
            {"firstMovement",
             null_unless(journey.has_first_movement_us(), in_seconds(journey.first_movement_us()))},
            {"arrival", null_unless(journey.has_arrival_us(), in_seconds(journey.arrival_us()))},
            {"distance", journey.distance_m()},
            {"maxSpeed", journey.max_speed_mps()},
            {"warnings", journey.warnings()},
            {"serviceBrakes", journey.service_interventions()},
            {"emergencyBrakes", journey.emergency_interventions()},
            {"messages", journey.messages()},
            {"messagesLost", journey.messages_lost()},
            {"laps", null_unless(journey.has_laps(), journey.laps())},
            {"stranded", journey.stranded()},
            {"delay", null_unless(journey.has_delay(), delay_of(journey.delay()))}};
}

Json promise_of(const hwlog::Promises::Promise& promise) {
    return {{"name", promise.name()},
            {"from", promise.from()},
            {"to", promise.to()},
            {"body", promise.body()},
            {"given", list_of(promise.given())},
            {"verdict", promise.verdict()},
            {"broken", promise.broken()},
            {"excused", promise.excused()}};
}

Json breach_of(const hwlog::Promises::Breach& breach) {
    return {{"promise", breach.promise()},
            {"subject", breach.subject()},
            {"time", in_seconds(breach.began_us())},
            {"end", time_unless(breach.has_ended_us(), breach.ended_us())},
            {"excusedBy", list_of(breach.excused_by())}};
}

Json explanation_of(const hwlog::Promises::Explanation& explanation) {
    const auto injected_of = [](const hwlog::Promises::Injected& injected) {
        return Json{{"what", injected.what()},
                    {"confirmed", injected.confirmed()},
                    {"otherHazard", injected.other_hazard()}};
    };
    return {{"hazard", explanation.hazard()},
            {"chain", list_of(explanation.chain())},
            {"causes", list_of(explanation.causes())},
            {"injected", list_of(explanation.injected(), injected_of)}};
}

Json promises_of(const hwlog::Promises& promises) {
    return {{"promises", list_of(promises.promises(), promise_of)},
            {"breaches", list_of(promises.breaches(), breach_of)},
            {"explanation", null_unless(promises.has_explanation(), explanation_of(promises.explanation()))}};
}

Json result_of(const hwlog::Result& result) {
    return {{"digest", fmt::format("{:016x}", result.digest())},
            {"end", result.end()},
            {"leastMargins", list_of(result.least_margins())},
            {"journeys", list_of(result.journeys(), journey_of)},
            {"promises", null_unless(result.has_promises(), promises_of(result.promises()))},
            {"service", null_unless(result.has_service(), service_of(result.service()))}};
}

Json result_of(const hwlog::FieldResult& result) {
    const auto gap_of = [](const hwlog::FieldResult::Gap& gap) {
        return Json{{"from", in_seconds(gap.from_us())}, {"to", in_seconds(gap.to_us())}};
    };
    return {
        {"fixes", result.fixes()},
        {"rejected", result.rejected()},
        {"distance", result.distance_m()},
        {"maxSpeed", result.max_speed_mps()},
        {"crossTrackMedian", null_unless(result.has_cross_track_median_m(), result.cross_track_median_m())},
        {"crossTrackP95", null_unless(result.has_cross_track_p95_m(), result.cross_track_p95_m())},
        {"badRows", result.bad_rows()},
        {"repeats", result.repeats()},
        {"odometerDistance", null_unless(result.has_odometer_distance_m(), result.odometer_distance_m())},
        {"gaps", list_of(result.gaps(), gap_of)},
        {"notes", list_of(result.notes())}};
}

std::string with_header(Json facts, std::string_view kind, const LogReader& log) {
    facts["kind"] = kind;
    facts["name"] = log.header().name();
    facts["version"] = log.header().version();
    facts["log"] = std::filesystem::path(log.path()).filename().string();
    facts["files"] = list_of(log.header().files(), [](const hwlog::SourceFile& file) { return file.path(); });
    return facts.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace

std::string mission_facts(const LogReader& log, const LapSplitter& laps, const MissionSummary& summary) {
    const hwlog::Simulation& simulation = laps.simulation();
    Json facts;
    // As text, because JavaScript would round them.
    facts["seed"] = std::to_string(simulation.seed());
    // Seed and run alone give another mission than the witness.
    facts["run"] =
        std::to_string(simulation.run()) + (simulation.course().has_trace() ? " (a trace of chosen draws)"
                                            : simulation.has_course()       ? " (rare-event witness)"
                                                                            : "");
    facts["settings"] = list_of(simulation.settings());
    facts["warnings"] = list_of(simulation.warnings());
    facts["scenario"] = simulation.resolved_scenario();
    facts["cycle"] = in_seconds(simulation.cycle_us());
    facts["duration"] = in_seconds(summary.end_us);
    facts["layout"] = layout_of(simulation.layout());
    facts["origins"] = list_of(laps.origins());
    facts["hazards"] =
        summary.result ? list_of(summary.result->hazards(), hazard_of) : list_of(summary.onsets, hazard_of);
    facts["deeds"] = list_of(summary.deeds, deed_of);
    facts["result"] = summary.result ? result_of(*summary.result) : Json();
    facts["thinning"] = {{"cycles", summary.cycles},
                         {"kept", summary.cycles_kept},
                         {"position", summary.tolerance_m},
                         {"speed", summary.tolerance_m * Thinner::speed_per_metre}};
    return with_header(std::move(facts), "mission", log);
}

std::string recording_facts(const LogReader& log, const std::optional<hwlog::FieldResult>& result) {
    Json facts;
    facts["hasCentreline"] = log.header().field().has_centreline();
    facts["options"] = list_of(log.header().field().options(), [](const hwlog::FieldRun::Option& option) {
        return fmt::format("{}={}", option.key(), option.value());
    });
    facts["startTime"] = log.header().field().start_time();
    facts["result"] = result ? result_of(*result) : Json();
    return with_header(std::move(facts), "recording", log);
}

}  // namespace headway::report
