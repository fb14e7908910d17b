#include <set>

#include "analysis/questions/exposure.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/estimate_json.hpp"
#include "tools/headway/estimate_words.hpp"
#include "tools/headway/json_text.hpp"
#include "tools/headway/service_json.hpp"
#include "tools/headway/sweep_result.hpp"

namespace headway::cli {
namespace {

/// 1 - `confidence`, without its rounding error.
constexpr double error_rate = 0.05;
static_assert(error_rate + confidence == 1);

Json run_set_object(const SweepRequest& request, const SweepRow& row, const RunSet& runs) {
    return {
        {"count", runs.count},
        {"first_runs", runs.first},
        {"repeat",
         runs.first.empty() ? Json() : Json(request.repeat(*row.variant, row.point.seed, runs.first[0]))}};
}

Json risk_object(const SweepRequest& request, const SweepRow& row, const PointRisk& risk) {
    Json object{{"method", risk.method},
                {"doubt", risk.doubt.empty() ? Json() : Json(risk.doubt)},
                {"hits", risk.hits ? Json(risk.hits->count) : Json()},
                {"estimate", risk.hits ? Json(risk.estimate.value_or(0)) : or_null(risk.estimate)},
                {"low", risk.interval.low},
                {"high", risk.interval.high},
                {"high_with_cut_off", risk.high_with_cut_off},
                {"per_train_hour", figure_object(risk.per_train_hour)}};
    if (!risk.hits && !risk.estimate && risk.per_train_hour) {
        object["per_train_hour"]["estimate"] = Json();
    }
    object.update(run_set_object(request, row, risk.hits.value_or(RunSet{})));
    object.erase("count");
    return object;
}

Json verdict_object(const SweepRequest& request, const Verdict& verdict) {
    Json object{{"answer", name_of(verdict.answer)}, {"reason", Json()}};
    if (verdict.answer == Answer::undecided) {
        object["reason"] = name_of(verdict.obstacle);
    }
    const std::vector<std::string_view> names = request.subjects();
    for (std::size_t index = 0; index < names.size(); ++index) {
        const Finding& finding = verdict.findings.at(index);
        Json& one = object["hazards"][std::string(names[index])] = figure_object(finding.figure);
        one["answer"] = name_of(finding.answer);
    }
    return object;
}

Json point_object(const SweepRequest& request, const SweepRow& row) {
    const SweepPoint& point = row.point;
    const Tally& tally = point.plain.tally;
    Json object;
    for (std::size_t axis = 0; axis < request.axes.size(); ++axis) {
        object["values"][request.axes[axis].name] = request.axes[axis].values[row.variant->places[axis]];
    }
    object["settings"] = row.variant->settings;
    if (row.trial) {
        object["step"] = role_of(*row.trial);
        object["error_rate"] = row.trial->confirmation > 0 ? row.trial->error_rate : error_rate;
    }
    object["seed"] = point.seed;
    object["runs"] = tally.runs;
    object["interval"] = point.plain.interval_method == IntervalMethod::clopper_pearson
                             ? "clopper_pearson"
                             : "confidence_sequence";
    object["train_hours_per_run"] = tally.mean_exposure() / one_hour;
    object["target"] = point.verdict ? verdict_object(request, *point.verdict) : Json();
    object["failed"] = run_set_object(request, row, tally.failed);
    object["failed"]["first_error"] = tally.failed.count > 0 ? Json(tally.first_failure) : Json();
    object["failed"]["count"] = tally.failed.count + point.failed_rare_runs;
    object["cut_off"] = run_set_object(request, row, tally.cut_off);
    object["stranded"] = run_set_object(request, row, tally.stranded);
    object["overloaded"] = run_set_object(request, row, tally.overloaded);
    const Capacity capacity = capacity_of(point);
    object["trains_per_hour"] = figure_object(capacity.trains_per_hour);
    object["median_headway_s"] = figure_object(capacity.headway);
    object["mean_running_time_s"] = figure_object(capacity.running_time);
    object["arrivals_per_run"] = or_null(capacity.arrivals_per_run);
    put_service(object, scenario_of(*row.variant->design.plan), point.plain);
    object["any_safety_hazard"] = risk_object(request, row, point.any_safety_hazard);
    for (std::size_t index = 0; index < point.hazards.size(); ++index) {
        const HazardInfo& kind = request.sampling.hazards[index];
        Json& hazard = object["hazards"][std::string(kind.name)];
        hazard = risk_object(request, row, point.hazards[index]);
        hazard["class"] = name_of(kind.hazard_class);
    }
    return object;
}

Json comparison_object(const SweepRequest& request, const SweepResult& result,
                       const PairedComparison& comparison) {
    const auto risk_difference = [&](const RiskDifference& risk) {
        Json object = figure_object(risk.difference);
        object["only_a"] = run_set_object(request, result.rows[0], risk.discord.only_a);
        object["only_b"] = run_set_object(request, result.rows[1], risk.discord.only_b);
        return object;
    };
    const auto mean_difference = [](const std::optional<MeanDifference>& mean) {
        Json object;
        if (mean) {
            object = figure_object(mean->difference);
            object.update({{"a", mean->a}, {"b", mean->b}, {"runs", mean->runs}});
        }
        return object;
    };
    Json object{{"trains_per_hour", mean_difference(comparison.trains_per_hour)},
                {"mean_headway_s", mean_difference(comparison.mean_headway)},
                {"mean_running_time_s", mean_difference(comparison.running_time)},
                {"any_safety_hazard", risk_difference(comparison.any_safety_hazard)}};
    if (comparison.delay) {
        object["service"] = {{"delay_min", mean_difference(comparison.delay)},
                             {"knock_on_min", mean_difference(comparison.knock_on)},
                             {"punctuality", mean_difference(comparison.punctuality)}};
    }
    for (std::size_t index = 0; index < comparison.hazards.size(); ++index) {
        object["hazards"][std::string(request.sampling.hazards[index].name)] =
            risk_difference(comparison.hazards[index]);
    }
    return object;
}

Json search_object(const Axis& axis, const Search& search) {
    const auto value_at = [&](std::optional<std::size_t> place) {
        return place ? Json(axis.values[*place]) : Json();
    };
    return {{"outcome", name_of(search.outcome)},
            {"value", value_at(search.value)},
            {"last_miss", value_at(search.last_miss)},
            {"risk_rose", search.risk_rose}};
}

std::vector<std::string> warnings_of(const SweepRequest& request) {
    std::set<std::string> seen;
    std::vector<std::string> warnings;
    for (const Variant& variant : request.variants) {
        std::ranges::copy_if(scenario_of(*variant.design.plan).warnings, std::back_inserter(warnings),
                             [&](const std::string& warning) { return seen.insert(warning).second; });
    }
    return warnings;
}

}  // namespace

std::string sweep_json(const SweepRequest& request, const SweepResult& result) {
    const Sampling& sampling = request.sampling;
    Json object = preamble("sweep", request.input, request.scenario());
    object["warnings"] = warnings_of(request);
    object["kind"] = name_of(request.kind);
    object["seed"] = sampling.seed;
    object["rare"] = sampling.rare;
    object["confidence"] = confidence;
    object["partial"] = result.is_partial();
    for (const Axis& axis : request.axes) {
        const bool has_numbers = !axis.numbers.empty();
        object["axes"].push_back({{"name", axis.name},
                                  {"values", axis.values},
                                  {"numbers", has_numbers ? Json(axis.numbers) : Json()},
                                  {"unit", axis.unit.empty() ? Json() : Json(axis.unit)}});
    }
    object["subjects"] = request.subjects();
    object["target"] = Json();
    if (const std::optional<Target>& target = sampling.question.target) {
        object["target"] = {{"value", target->value},
                            {"per", target->per_train_hour ? "train_hour" : "mission"},
                            {"wrong_yes_at_most", error_rate}};
    }
    object["search"] = result.search ? search_object(request.axes.front(), *result.search) : Json();
    object["difference"] =
        result.comparison ? comparison_object(request, result, *result.comparison) : Json();
    for (const SweepRow& row : result.rows) {
        object["points"].push_back(point_object(request, row));
    }
    return text_of(object);
}

}  // namespace headway::cli
