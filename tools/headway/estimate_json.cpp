#include "tools/headway/estimate_json.hpp"

#include <cmath>

#include "analysis/questions/exposure.hpp"
#include "tools/headway/availability.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/estimate_words.hpp"
#include "tools/headway/json_text.hpp"
#include "tools/headway/promises.hpp"
#include "tools/headway/service_json.hpp"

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
    object["per_train_hour"] = figure_object(risk.per_train_hour);
    object["mean_time_to_first_s"] = figure_object(risk.mean_time_to_first);
    object["hazard_free_time_s"] = figure_object(risk.hazard_free_time);
    put_examples(object, request, risk.hits);
    return object;
}

Json spread_object(const Spread& spread, double per_si = 1) {
    Json object;
    object["runs_without"] = spread.runs_without;
    for (const Quantile& quantile : spread.quantiles) {
        object["quantiles"].push_back(
            {{"level", quantile.level},
             {"estimate", quantile.estimate ? Json(*quantile.estimate * per_si) : Json()},
             {"low", quantile.interval.low * per_si},
             {"high", quantile.interval.high * per_si}});
    }
    return object;
}

Json traffic_object(const Scenario& scenario, const Traffic& traffic) {
    Json object;
    object["trains_per_hour"] = figure_object(traffic.trains_per_hour);
    object["arrivals_per_run"] = traffic.arrivals_per_run;
    object["mean_running_time_s"] = figure_object(traffic.mean_running_time);
    object["least_headway_s"] = spread_object(traffic.least_headway);
    object["mean_headway_s"] = spread_object(traffic.mean_headway);
    for (std::size_t train = 0; train < traffic.running_times.size(); ++train) {
        object["trains"].push_back({{"id", scenario.trains[train].name},
                                    {"running_time_s", spread_object(traffic.running_times[train])}});
    }
    return object;
}

Json reason_of(Obstacle obstacle) {
    return obstacle == Obstacle::none ? Json() : Json(name_of(obstacle));
}

Json target_object(const EstimateRequest& request, const Target& target, const Verdict& verdict) {
    constexpr double error_rate = 0.05;
    static_assert(error_rate + confidence == 1);
    Json object{{"value", target.value},
                {"per", target.per_train_hour ? "train_hour" : "mission"},
                {"answer", name_of(verdict.answer)},
                {"reason", reason_of(verdict.obstacle)},
                {"wrong_yes_at_most", error_rate},
                {"wrong_no_at_most", error_rate}};
    const std::vector<std::string_view> names = subject_names(request);
    for (std::size_t index = 0; index < names.size(); ++index) {
        const Finding& finding = verdict.findings.at(index);
        Json one{{"name", names[index]},
                 {"answer", name_of(finding.answer)},
                 {"reason", reason_of(finding.obstacle)}};
        one.update(figure_object(finding.figure));
        object["hazards"].push_back(one);
    }
    return object;
}

Json hazard_object(const EstimateRequest& request, const Estimate& estimate, const HazardInfo& kind) {
    const Closest& closest = estimate.tally.closest[index_of(kind.hazard)];
    Json object = risk_object(request, estimate.hazards[index_of(kind.hazard)]);
    object["class"] = name_of(kind.hazard_class);
    if (is_declared(kind.hazard)) {
        object["meaning"] = kind.meaning;
    }
    put_amount(object, "least_margin", kind, closest.margin);
    object["closest_run"] = std::isinf(closest.margin) ? Json() : Json(closest.run);
    const Unit unit = unit_of(kind);
    Json& sample = object[std::string("margin_sample").append(unit.key_suffix)] = Json::array();
    for (const auto& [run, margins] : estimate.tally.margin_sample) {
        sample.push_back(margins[index_of(kind.hazard)] * unit.per_si);
    }
    if (!estimate.least_margins.empty()) {
        object[std::string("margin_spread").append(unit.key_suffix)] =
            spread_object(estimate.least_margins[index_of(kind.hazard)], unit.per_si);
    }
    return object;
}

}  // namespace

Json figure_object(const std::optional<Figure>& figure) {
    return figure ? Json{{"estimate", figure->estimate}, {"low", figure->low}, {"high", figure->high}}
                  : Json();
}

void put_standing(Json& object, const EstimateRequest& request, const Standing& standing) {
    const Question& question = request.question;
    object["target"] = question.target && standing.verdict
                           ? target_object(request, *question.target, *standing.verdict)
                           : Json();
    object["precision"] = Json();
    if (standing.precision) {
        object["precision"] = {{"absolute", or_null(question.precision)},
                               {"relative", or_null(question.relative_precision)},
                               {"hazards", subject_names(request)},
                               {"reached", standing.precision == Obstacle::none},
                               {"reason", reason_of(*standing.precision)}};
    }
}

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
    object["train_hours_per_run"] = tally.mean_exposure() / one_hour;
    put_standing(object, request, standing_of(request.question, tally));
    object["failed"] = run_set_object(request, tally.failed);
    object["failed"]["first_error"] = tally.failed.count > 0 ? Json(tally.first_failure) : Json();
    object["cut_off"] = run_set_object(request, tally.cut_off);
    object["stranded"] = run_set_object(request, tally.stranded);
    object["overloaded"] = run_set_object(request, tally.overloaded);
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
    if (estimate.traffic) {
        object["traffic"] = traffic_object(scenario, *estimate.traffic);
    }
    put_service(object, scenario, estimate);
    put_availability(object, scenario, estimate);
    put_dependability(object, scenario, estimate);
    return text_of(object);
}

}  // namespace headway::cli
