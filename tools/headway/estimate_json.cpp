#include "tools/headway/estimate_json.hpp"

#include <cmath>

#include "tools/headway/describe.hpp"
#include "tools/headway/json_text.hpp"

namespace headway::cli {
namespace {

void put_examples(Json& object, const EstimateRequest& request, const RunSet& runs) {
    object["first_runs"] = runs.first;
    object["repeat"] =
        runs.first.empty() ? Json() : Json(repeat_command(request.input, request.seed, runs.first.front()));
}

Json run_set_object(const EstimateRequest& request, const RunSet& runs) {
    Json object;
    object["count"] = runs.count;
    put_examples(object, request, runs);
    return object;
}

Json risk_object(const EstimateRequest& request, const Risk& risk) {
    Json object;
    object["hits"] = risk.hits.count;
    object["estimate"] = risk.estimate;
    object["low"] = risk.interval.low;
    object["high"] = risk.interval.high;
    object["high_with_cut_off"] = risk.high_with_cut_off;
    object["events_per_run"] = or_null(risk.events_per_run);
    object["events_per_run_standard_error"] = or_null(risk.events_per_run_error);
    put_examples(object, request, risk.hits);
    return object;
}

Json hazard_object(const EstimateRequest& request, const Estimate& estimate, const HazardInfo& kind) {
    const Closest& closest = estimate.tally.closest[index_of(kind.hazard)];
    Json object = risk_object(request, estimate.hazards[index_of(kind.hazard)]);
    object["class"] = name_of(kind.hazard_class);
    put_amount(object, "least_margin", kind, closest.margin);
    object["closest_run"] = std::isinf(closest.margin) ? Json() : Json(closest.run);
    const Unit unit = unit_of(kind);
    Json& sample = object[std::string("margin_sample").append(unit.key_suffix)] = Json::array();
    for (const auto& [run, margins] : estimate.tally.margin_sample) {
        sample.push_back(margins[index_of(kind.hazard)] * unit.per_si);
    }
    return object;
}

}  // namespace

std::string estimate_json(const EstimateRequest& request, const Scenario& scenario, const Estimate& estimate,
                          const std::vector<KeptLog>& logs) {
    const Tally& tally = estimate.tally;
    Json object = preamble("estimate", request.input, scenario);
    object["seed"] = request.seed;
    object["method"] = "monte_carlo";
    object["interval"] = estimate.interval_method == IntervalMethod::clopper_pearson ? "clopper_pearson"
                                                                                     : "confidence_sequence";
    object["confidence"] = confidence;
    object["runs"] = tally.runs;
    object["partial"] = estimate.end == StageEnd::interrupted;
    object["train_seconds"] = tally.train_seconds().si;
    object["failed"] = run_set_object(request, tally.failed);
    object["failed"]["first_error"] = tally.failed.count > 0 ? Json(tally.first_failure) : Json();
    object["cut_off"] = run_set_object(request, tally.cut_off);
    object["stranded"] = run_set_object(request, tally.stranded);
    object["margin_sample_runs"] = tally.margin_sample.size();
    object["logs"] = Json::array();
    for (const KeptLog& log : logs) {
        Json& added = object["logs"].emplace_back();
        added["run"] = log.run;
        added["file"] = log.file;
        for (const HazardInfo& kind : log.hazards) {
            added["hazards"].push_back(kind.name);
        }
    }
    object["any_safety_hazard"] = risk_object(request, estimate.any_safety_hazard);
    for (const HazardInfo& kind : request.hazards) {
        object["hazards"][std::string(kind.name)] = hazard_object(request, estimate, kind);
    }
    return text_of(object);
}

}  // namespace headway::cli
