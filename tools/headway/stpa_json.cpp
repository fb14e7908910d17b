#include "tools/headway/estimate_json.hpp"
#include "tools/headway/json_text.hpp"
#include "tools/headway/stpa_result.hpp"

namespace headway::cli {
namespace {

using namespace stpa;

Json or_none(const std::string& text) {
    return text.empty() ? Json() : Json(text);
}

void put_rest(Json& /*object*/, const Item& /*item*/) {}

void put_rest(Json& object, const Loss& loss) {
    object["monitors"] = loss.monitors;
    object["delay_over_min"] = loss.delay_over ? Json(in_minutes(*loss.delay_over)) : Json();
    object["severity"] = loss.severity;
}

void put_rest(Json& object, const SystemHazard& hazard) {
    object["losses"] = hazard.losses;
    object["part_of"] = or_none(hazard.part_of);
}

void put_rest(Json& object, const Arrow& arrow) {
    object["from"] = arrow.from;
    object["to"] = arrow.to;
    object["not_unsafe"] = arrow.not_unsafe;
}

void put_rest(Json& object, const UnsafeAction& unsafe) {
    object["action"] = unsafe.action;
    object["guide_words"] = unsafe.guide_words;
    object["hazards"] = unsafe.hazards;
    object["when"] = or_none(unsafe.when);
    object["trains"] = unsafe.trains;
}

void put_rest(Json& object, const Constraint& constraint) {
    object["prevents"] = constraint.prevents;
}

void put_rest(Json& object, const LossScenario& one) {
    object["uca"] = or_none(one.uca);
    object["action"] = one.action;
    object["hazards"] = one.hazards;
    object["losses"] = one.losses;
    object["causal_factors"] = one.causal_factors;
    object["tags"] = one.tags;
    object["probability"] = or_null(one.probability);
    object["basis"] = or_none(one.basis);
    object["mechanism"] = or_none(one.mechanism);
    object["not_simulated"] = or_none(one.not_simulated);
    object["no_effect"] = or_none(one.no_effect);
    object["scenario"] = one.injection ? Json(one.injection->file) : Json();
    object["same_as"] = object["followed"] = Json::array();
    for (const char* figure :
         {"rank", "uca_hits", "uca_hits_without", "hits", "hits_without", "estimate", "low", "high",
          "delay_min", "delay_without_min", "added", "risk", "changed_runs", "not_arrived_runs", "witness"}) {
        object[figure] = nullptr;
    }
}

template <class Entry>
Json list_of(const std::vector<Entry>& entries) {
    Json list = Json::array();
    for (const Entry& entry : entries) {
        list.push_back({{"id", entry.id}, {"text", entry.text}});
        put_rest(list.back(), entry);
    }
    return list;
}

Json witness_object(const ShownMission& shown) {
    Json story = Json::array();
    for (const ShownMission::Line& line : shown.story) {
        story.push_back({{"time_s", in_seconds(line.time)}, {"kind", line.kind}, {"text", line.text}});
    }
    return {{"run", shown.run},
            {"command", shown.command},
            {"log", or_null(shown.log)},
            {"page", or_null(shown.page)},
            {"story", story}};
}

void put_evidence(Json& object, const Case& one, const Arm& arm, const stpa::Evidence& seen, double runs) {
    object["rank"] = seen.rank;
    if (one.with.monitor) {
        object["uca_hits"] = seen.with.unsafe;
        object["uca_hits_without"] = seen.without.unsafe;
    }
    object["hits"] = seen.with.losses;
    object["hits_without"] = seen.without.losses;
    object["estimate"] = static_cast<double>(seen.with.losses) / runs;
    object["low"] = seen.chance.low;
    object["high"] = seen.chance.high;
    if (arm.meter != nullptr) {
        object["delay_min"] = seen.with.delay.value() / runs;
        object["delay_without_min"] = seen.without.delay.value() / runs;
        object["not_arrived_runs"] = seen.with.not_arrived;
    }
    object["added"] = figure_object(seen.added);
    object["risk"] = figure_object(seen.risk);
    object["changed_runs"] = seen.changed;
    for (const HazardInfo& kind : hazards_of(scenario_of(*arm.plan))) {
        const std::size_t index = index_of(kind.hazard);
        if (seen.with.hazards[index] + seen.without.hazards[index] > 0) {
            object["followed"].push_back({{"hazard", kind.name},
                                          {"class", name_of(kind.hazard_class)},
                                          {"runs", seen.with.hazards[index]},
                                          {"runs_without", seen.without.hazards[index]}});
        }
    }
}

Json loss_scenario_objects(const StpaResult& result) {
    const std::vector<LossScenario>& written = result.analysis().loss_scenarios;
    Json list = list_of(written);
    for (std::size_t index = 0; index < result.experiment.cases.size(); ++index) {
        const Case& one = result.experiment.cases[index];
        Json& object = list[static_cast<std::size_t>(one.written - written.data())];
        object["same_as"] = result.same_as(index);
        if (result.ranking) {
            put_evidence(object, one, result.experiment.arms[one.with.arm], result.ranking->cases[index],
                         static_cast<double>(result.ranking->runs));
            const std::optional<ShownMission>& witness = result.witnesses[index];
            object["witness"] = witness ? witness_object(*witness) : Json();
        }
    }
    return list;
}

}  // namespace

std::string stpa_json(const StpaResult& result) {
    const Analysis& all = result.analysis();
    Json object = stamp();
    object["command"] = "stpa";
    object["analysis"] = all.name;
    object["file"] = result.input.file;
    object["settings"] = result.input.settings;
    object["warnings"] = result.warnings;
    object["runs"] = result.ranking ? result.ranking->runs : 0;
    object["seed"] = result.effort.seed;
    object["ranked_by"] = all.ranks_by_delay() ? "delay_min" : "severity";
    object["gaps"] = Json::array();
    for (const Gap& gap : result.gaps) {
        object["gaps"].push_back({{"kind", gap.kind}, {"id", gap.id}, {"text", gap.text}});
    }
    object["total"] = nullptr;
    if (result.ranking) {
        object["total"] = figure_object(result.ranking->total);
        object["total"]["by_run"] = result.ranking->total_by_run;
    }
    object["losses"] = list_of(all.losses);
    object["hazards"] = list_of(all.hazards);
    object["elements"] = list_of(all.elements);
    object["control_actions"] = list_of(all.control_actions);
    object["feedback"] = list_of(all.feedback);
    object["unsafe_control_actions"] = list_of(all.unsafe_actions);
    object["constraints"] = list_of(all.constraints);
    object["causal_factors"] = list_of(all.causal_factors);
    object["mechanisms"] = list_of(all.mechanisms);
    object["loss_scenarios"] = loss_scenario_objects(result);
    return text_of(object);
}

}  // namespace headway::cli
