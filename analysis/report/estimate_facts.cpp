#include "analysis/report/estimate_facts.hpp"

#include "analysis/report/shared_facts.hpp"

namespace headway::report {
namespace {

Json spread_of(const Saved& saved) {
    const auto quantile_of = [](const Saved& quantile) {
        Json figure = figure_of(quantile);
        figure["level"] = quantile["level"].chance();
        return figure;
    };
    return {{"runsWithout", saved["runs_without"].count()},
            {"quantiles", saved["quantiles"].list(quantile_of)}};
}

Json traffic_of(const Saved& saved) {
    const auto train_of = [](const Saved& train) {
        return Json{{"name", train["id"].text()}, {"spread", spread_of(train["running_time_s"])}};
    };
    return {{"trainsPerHour", saved["trains_per_hour"].or_null(figure_of)},
            {"arrivalsPerRun", saved["arrivals_per_run"].number()},
            {"meanRunningTime", saved["mean_running_time_s"].or_null(figure_of)},
            {"leastHeadway", spread_of(saved["least_headway_s"])},
            {"meanHeadway", spread_of(saved["mean_headway_s"])},
            {"trains", saved["trains"].list(train_of)}};
}

Json risk_of(const Saved& saved, const Json& runs) {
    Json risk = run_set_of(saved, "hits");
    risk["estimate"] = saved["estimate"].chance();
    risk["low"] = saved["low"].chance();
    risk["high"] = saved["high"].chance();
    risk["highWithCutOff"] = saved["high_with_cut_off"].chance();
    risk["eventsPerRun"] = saved["events_per_run"].number_or_null();
    risk["perTrainHour"] = saved.if_there("per_train_hour", figure_of);
    risk["meanTimeToFirst"] = saved.if_there("mean_time_to_first_s", figure_of);
    risk["hazardFreeTime"] = saved.if_there("hazard_free_time_s", figure_of);
    saved.need(risk["low"] <= risk["estimate"] && risk["estimate"] <= risk["high"] && risk["high"] > 0,
               "has an interval that does not hold its estimate");
    saved.need(risk["count"] <= runs && (risk["count"] == 0) == (risk["estimate"] == 0),
               "has hits that do not fit its estimate");
    return risk;
}

Json hazard_of(const std::string& name, const Saved& saved, const Json& runs, const Json& sample_runs) {
    Json hazard = risk_of(saved, runs);
    hazard["name"] = name;
    hazard["class"] = saved["class"].text();
    hazard["meaning"] = saved.if_there("meaning", &Saved::text);
    hazard["closestRun"] = saved["closest_run"].or_null(&Saved::count);
    for (const auto& [suffix, unit] :
         {std::pair{"_m", "m"}, {"_s", "s"}, {"_kmh", "km/h"}, {"_mps2", "m/s2"}}) {
        const std::string least = std::string("least_margin") + suffix;
        if (saved.has(least)) {
            hazard["unit"] = unit;
            hazard["leastMargin"] = saved[least].number_or_null();
            hazard["spread"] = saved.if_there(std::string("margin_spread") + suffix, spread_of);
            hazard["margins"] =
                sample_runs == 0 ? Json::array()
                                 : saved[std::string("margin_sample") + suffix].list(&Saved::number_or_null);
            saved.need(hazard["margins"].size() == sample_runs,
                       "has not one margin for each run of the sample");
        }
    }
    saved.need(hazard.contains("unit"), "has no least margin");
    return hazard;
}

Json faults_of(const Saved& saved) {
    return saved.list([](const Saved& fault) {
        return Json{{"name", fault["name"].text()},
                    {"meaning", fault["meaning"].text()},
                    {"failuresPerRun", fault["failures_per_run"].number()},
                    {"down", figure_of(fault["unavailability"])},
                    {"hazardous", figure_of(fault["hazardous_share"])}};
    });
}

Json dependability_of(const Saved& saved) {
    Json share{{"runs", saved["runs"].count()},
               {"estimate", saved["estimate"].or_null(&Saved::chance)},
               {"low", saved["low"].chance()},
               {"high", saved["high"].chance()}};
    saved.need(share["estimate"].is_null() ||
                   (share["low"] <= share["estimate"] && share["estimate"] <= share["high"]),
               "has an interval that does not hold its estimate");
    return share;
}

Json promises_of(const Saved& saved) {
    Json promises = Json::array();
    for (const std::string& name : saved.keys()) {
        const Saved promise = saved[name];
        promises.push_back({{"name", name},
                            {"from", promise["from"].text()},
                            {"to", promise["to"].text()},
                            {"body", promise["body"].text()},
                            {"brokenRuns", promise["broken_runs"].count()},
                            {"excusedRuns", promise["excused_runs"].count()},
                            {"untestedRuns", promise["untested_runs"].count()},
                            {"firstBroken", promise["first_broken"].list(&Saved::count)},
                            {"dependability", promise["dependability"].or_null(dependability_of)},
                            {"givenConditions", promise["given_conditions"].or_null(dependability_of)},
                            {"assessment", promise["assessment"].or_null(&Saved::chance)},
                            {"assessmentIs", promise["assessment_is"].or_null(&Saved::text)}});
    }
    return promises;
}

Json joint_failures_of(const Saved& saved) {
    return saved.list([](const Saved& pair) {
        return Json{{"promises", pair["promises"].list(&Saved::text)},
                    {"runs", pair["runs"].count()},
                    {"ifIndependent", pair["if_independent"].number()}};
    });
}

}  // namespace

std::string estimate_facts(const Saved& saved) {
    const Json runs = saved["runs"].count();
    const Json sample_runs = saved.has("margin_sample_runs") ? saved["margin_sample_runs"].count() : Json(0U);
    Json facts = shared_facts(saved);
    facts.update({{"kind", "estimate"},
                  {"sampleRuns", sample_runs},
                  {"trainSeconds", saved["train_seconds"].number()},
                  {"traffic", saved.if_there("traffic", traffic_of)},
                  {"faults", saved.if_there("faults", faults_of)},
                  {"promises", saved.if_there("promises", promises_of)},
                  {"jointFailures", saved.if_there("joint_failures", joint_failures_of)},
                  {"failed", run_set_of(saved["failed"], "count")},
                  {"firstError", saved["failed"]["first_error"].or_null(&Saved::text)},
                  {"cutOff", run_set_of(saved["cut_off"], "count")},
                  {"stranded", run_set_of(saved["stranded"], "count")},
                  {"anySafetyHazard", risk_of(saved["any_safety_hazard"], runs)},
                  {"hazards", Json::array()}});
    for (const std::string& name : saved["hazards"].keys()) {
        facts["hazards"].push_back(hazard_of(name, saved["hazards"][name], runs, sample_runs));
    }
    return facts.dump();
}

}  // namespace headway::report
