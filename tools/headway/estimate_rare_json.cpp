#include "analysis/rare/scores.hpp"
#include "tools/headway/estimate_json.hpp"
#include "tools/headway/estimate_rare.hpp"
#include "tools/headway/json_text.hpp"
#include "tools/headway/service_json.hpp"

namespace headway::cli {
namespace {

/// A strand that found nothing has not found zero.
Json unless_zero(double value) {
    return value > 0 ? Json(value) : Json();
}

Json strand_object(const RareFinding& finding, std::size_t index, const HazardInfo& kind) {
    const RareDesign& design = finding.pilot.design;
    const Strand& strand = design.strands[index];
    const StrandTally& tally = finding.tally.strands[index];
    const Climb& climb = finding.pilot.climbs[index];
    Json object{{"fault", Json()},
                {"score", name_of(strand.score.outlook)},
                {"way_weight", strand.score.way_weight},
                {"score_unit", unit_of(strand.score.outlook, kind)},
                {"levels", Json::array()},
                {"doubled_levels", strand.ladder.doubled},
                {"pilot", name_of(climb.end())},
                {"runs", tally.runs},
                {"runs_with_hits", tally.runs_with_hits},
                {"effective_runs", sum_of(tally).effective_terms()},
                {"estimate", unless_zero(sum_of(tally).value)},
                {"least_score", std::min(tally.nearest, climb.nearest())},
                {"last_level", climb.strand().ladder.frontier()},
                {"chance_of_last_level", unless_zero(climb.reach())}};
    if (strand.bias) {
        const Bias& bias = design.biases.at(*strand.bias);
        object["fault"] = {{"source", bias.kind.source},
                           {"form", name_of(bias.kind.form)},
                           {"spike_chance", bias.spike_chance}};
    }
    for (const Ladder::Level& level : strand.ladder.levels) {
        object["levels"].push_back(level.score);
    }
    return object;
}

Json diagnostics_object(const RareFinding& finding, const HazardInfo& kind) {
    const RareVerdict& verdict = finding.verdict;
    Json object{{"runs", finding.runs()},
                {"effective_runs", verdict.sum.effective_terms()},
                {"largest_share", verdict.estimate ? Json(verdict.sum.largest / verdict.sum.value) : Json()},
                {"effort_missions", finding.effort},
                {"pilot_effort_missions", finding.pilot.effort},
                {"gain", or_null(finding.gain())},
                {"faults_tried", finding.pilot.kinds_screened},
                {"extrapolated", verdict.extrapolated},
                {"high_with_unreached", verdict.high_with_unreached}};
    for (std::size_t index = 0; index < finding.tally.strands.size(); ++index) {
        object["strands"].push_back(strand_object(finding, index, kind));
    }
    return object;
}

Json risk_object(const RareRisk& risk) {
    Json object{{"method", name_of(risk.method)},
                {"estimate", or_null(risk.estimate)},
                {"low", risk.interval.low},
                {"high", risk.interval.high},
                {"high_with_cut_off", risk.high_with_cut_off},
                {"doubt", risk.doubt == Doubt::none ? Json() : Json(name_of(risk.doubt))},
                {"plain_hits", risk.plain_hits},
                {"per_train_hour", Json()}};
    if (const std::optional<Figure>& rate = risk.per_train_hour) {
        object["per_train_hour"] = {
            {"estimate", unless_zero(rate->estimate)}, {"low", rate->low}, {"high", rate->high}};
    }
    return object;
}

}  // namespace

std::string rare_json(const RareReport& report) {
    const RareEstimate& estimate = report.estimate;
    const Tally& plain = estimate.plain.tally;
    Json object = preamble("estimate", report.request.input, report.scenario);
    object["seed"] = report.request.seed;
    object["method"] = "rare_event";
    object["interval"] = "approximate";
    object["confidence"] = confidence;
    object["runs"] = report.runs();
    object["partial"] = estimate.end == StageEnd::interrupted;
    object["train_hours_per_run"] = estimate.train_hours;
    put_standing(object, report.request, estimate.standing);
    object["failed"] = {{"count", report.failed_runs()}, {"first_error", or_null(report.first_failure())}};
    object["plain"] = {
        {"runs", plain.runs}, {"cut_off", plain.cut_off.count}, {"stranded", plain.stranded.count}};
    object["any_safety_hazard"] = risk_object(plain_risk(estimate.plain.any_safety_hazard));
    for (const HazardInfo& kind : report.request.hazards) {
        Json added{{"class", name_of(kind.hazard_class)}};
        if (is_declared(kind.hazard)) {
            added["meaning"] = kind.meaning;
        }
        added.update(risk_object(estimate.risk(kind.hazard)));
        const auto witness = report.witnesses.find(kind.hazard);
        added["witness"] = witness != report.witnesses.end() ? Json(witness->second) : Json();
        const RareFinding* finding = estimate.finding(kind.hazard);
        added["diagnostics"] = finding != nullptr ? diagnostics_object(*finding, kind) : Json();
        object["hazards"][std::string(kind.name)] = added;
    }
    put_service(object, report.scenario, estimate.plain);
    return text_of(object);
}

}  // namespace headway::cli
