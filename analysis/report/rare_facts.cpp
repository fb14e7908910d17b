#include "analysis/report/rare_facts.hpp"

#include "analysis/report/shared_facts.hpp"

namespace headway::report {
namespace {

Json fault_of(const Saved& saved) {
    return {{"source", saved["source"].text()}, {"form", saved["form"].text()}};
}

Json strand_of(const Saved& saved) {
    return {{"fault", saved["fault"].or_null(fault_of)},
            {"score", saved["score"].text()},
            {"unit", saved["score_unit"].text()},
            {"levels", saved["levels"].list(&Saved::number)},
            {"pilot", saved["pilot"].text()},
            {"runs", saved["runs"].count()},
            {"runsWithHits", saved["runs_with_hits"].count()},
            {"effectiveRuns", saved["effective_runs"].number()},
            {"estimate", saved["estimate"].number_or_null()},
            {"leastScore", saved["least_score"].number_or_null()}};
}

Json diagnostics_of(const Saved& saved) {
    return {{"runs", saved["runs"].count()},
            {"effectiveRuns", saved["effective_runs"].number()},
            {"largestShare", saved["largest_share"].number_or_null()},
            {"effort", saved["effort_missions"].number()},
            {"pilotEffort", saved["pilot_effort_missions"].number()},
            {"gain", saved["gain"].number_or_null()},
            {"faultsTried", saved["faults_tried"].count()},
            {"extrapolated", saved["extrapolated"].number()},
            {"highWithUnreached", saved["high_with_unreached"].chance()},
            {"strands", saved.has("strands") ? saved["strands"].list(strand_of) : Json::array()}};
}

Json risk_of(const Saved& saved) {
    Json risk{{"method", saved["method"].text()},
              {"estimate", saved["estimate"].or_null(&Saved::chance)},
              {"low", saved["low"].chance()},
              {"high", saved["high"].chance()},
              {"highWithCutOff", saved["high_with_cut_off"].chance()},
              {"doubt", saved["doubt"].or_null(&Saved::text)},
              {"plainHits", saved["plain_hits"].count()},
              {"perTrainHour", saved["per_train_hour"].or_null(figure_of)}};
    const Json estimate = risk["estimate"].is_null() ? Json(0) : risk["estimate"];
    saved.need(risk["estimate"] != 0, "has an estimate of zero");
    saved.need(risk["low"] <= estimate && estimate <= risk["high"] && risk["high"] > 0,
               "has an interval that does not hold its estimate");
    return risk;
}

Json hazard_of(const std::string& name, const Saved& saved) {
    Json hazard = risk_of(saved);
    hazard["name"] = name;
    hazard["class"] = saved["class"].text();
    hazard["meaning"] = saved.if_there("meaning", &Saved::text);
    hazard["witness"] = saved["witness"].or_null(&Saved::text);
    hazard["diagnostics"] = saved["diagnostics"].or_null(diagnostics_of);
    saved.need(hazard["method"] == "monte_carlo" || !hazard["diagnostics"].is_null(), "has no diagnostics");
    return hazard;
}

}  // namespace

std::string rare_facts(const Saved& saved) {
    Json facts = shared_facts(saved);
    facts.update({{"kind", "rare-event estimate"},
                  {"failed", saved["failed"]["count"].count()},
                  {"firstError", saved["failed"]["first_error"].or_null(&Saved::text)},
                  {"plainRuns", saved["plain"]["runs"].count()},
                  {"cutOff", saved["plain"]["cut_off"].count()},
                  {"stranded", saved["plain"]["stranded"].count()},
                  {"anySafetyHazard", risk_of(saved["any_safety_hazard"])},
                  {"hazards", Json::array()}});
    for (const std::string& name : saved["hazards"].keys()) {
        facts["hazards"].push_back(hazard_of(name, saved["hazards"][name]));
    }
    return facts.dump();
}

}  // namespace headway::report
