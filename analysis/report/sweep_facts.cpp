#include "analysis/report/sweep_facts.hpp"

#include <algorithm>

#include "analysis/report/shared_facts.hpp"

namespace headway::report {
namespace {

constexpr const char* any_safety_hazard = "any safety hazard";

Json one_of(const Saved& saved, const std::vector<std::string>& words) {
    Json word = saved.text();
    saved.need(std::ranges::count(words, word.get<std::string>()) == 1, "is none of the known words");
    return word;
}

Json axis_of(const Saved& saved) {
    Json axis{
        {"name", saved["name"].text()},
        {"values", saved["values"].list(&Saved::text)},
        {"numbers", saved["numbers"].or_null([](const Saved& all) { return all.list(&Saved::number); })},
        {"unit", saved["unit"].or_null(&Saved::text)}};
    saved.need(axis["numbers"].is_null() || axis["numbers"].size() == axis["values"].size(),
               "has not one number for each value");
    return axis;
}

Json whole_figure_of(const Saved& saved) {
    Json figure = figure_of(saved);
    figure["estimate"] = saved["estimate"].number();
    return figure;
}

Json risk_of(const Saved& saved) {
    Json risk{{"method", saved["method"].text()},
              {"doubt", saved["doubt"].or_null(&Saved::text)},
              {"hits", saved["hits"].or_null(&Saved::count)},
              {"perMission",
               {{"estimate", saved["estimate"].or_null(&Saved::chance)},
                {"low", saved["low"].chance()},
                {"high", saved["high"].chance()}}},
              {"perTrainHour", saved["per_train_hour"].or_null(figure_of)},
              {"repeat", saved["repeat"].or_null(&Saved::text)}};
    const Json& chance = risk["perMission"];
    const Json& estimate = chance["estimate"].is_null() ? chance["low"] : chance["estimate"];
    saved.need(chance["low"] <= estimate && estimate <= chance["high"] && chance["high"] > 0,
               "has an interval that does not hold its estimate");
    saved.need(risk["hits"].is_null() || (risk["hits"] == 0) == (estimate == 0),
               "has hits that do not fit its estimate");
    return risk;
}

/// What `read` gives for any safety hazard, and then for each hazard.
Json for_each_hazard(const Saved& saved, const std::vector<std::string>& names, const Saved::Read& read) {
    Json all = Json::array({read(saved["any_safety_hazard"])});
    for (const std::string& name : names) {
        all.push_back(read(saved["hazards"][name]));
    }
    return all;
}

Json verdict_of(const Saved& saved, const Json& subjects) {
    Json verdict{{"answer", one_of(saved["answer"], {"yes", "no", "undecided"})},
                 {"reason", saved["reason"].or_null(&Saved::text)}};
    for (const Json& subject : subjects) {
        verdict["findings"].push_back(figure_of(saved["hazards"][subject.get<std::string>()]));
    }
    return verdict;
}

Json point_of(const Saved& saved, const Json& facts, const std::vector<std::string>& names) {
    Json point{
        {"places", Json::array()},
        {"settings", saved["settings"].list(&Saved::text)},
        {"step", facts["search"].is_null() ? Json() : saved["step"].text()},
        {"seed", saved["seed"].count().dump()},
        {"runs", saved["runs"].count()},
        {"verdict", facts["target"].is_null() ? Json() : verdict_of(saved["target"], facts["subjects"])},
        {"failed", run_set_of(saved["failed"], "count")},
        {"cutOff", run_set_of(saved["cut_off"], "count")},
        {"stranded", run_set_of(saved["stranded"], "count")},
        {"trainsPerHour", saved["trains_per_hour"].or_null(whole_figure_of)},
        {"headway", saved["median_headway_s"].or_null(whole_figure_of)},
        {"runningTime", saved["mean_running_time_s"].or_null(whole_figure_of)},
        {"arrivals", saved["arrivals_per_run"].number_or_null()},
        {"service", saved.if_there("service", service_facts)},
        {"risks", for_each_hazard(saved, names, risk_of)}};
    for (const Json& axis : facts["axes"]) {
        const Saved value = saved["values"][axis["name"].get<std::string>()];
        const auto place = std::find(axis["values"].begin(), axis["values"].end(), value.text());
        value.need(place != axis["values"].end(), "is not on its axis");
        point["places"].push_back(place - axis["values"].begin());
    }
    return point;
}

Json service_difference_of(const Saved& saved) {
    const auto of_mean = [](const Saved& mean) {
        Json figure = whole_figure_of(mean);
        figure.update({{"a", mean["a"].number()}, {"b", mean["b"].number()}});
        return figure;
    };
    return {{"delay", of_mean(saved["delay_min"])},
            {"knockOn", saved["knock_on_min"].or_null(of_mean)},
            {"punctuality", of_mean(saved["punctuality"])}};
}

Json difference_of(const Saved& saved, const std::vector<std::string>& names) {
    const auto bounded = [](const Saved& figure) {
        return Json{{"estimate", figure["estimate"].number()},
                    {"low", figure["low"].number()},
                    {"high", figure["high"].number()}};
    };
    const auto of_risk = [&](const Saved& risk) {
        Json figure = bounded(risk);
        figure["onlyA"] = run_set_of(risk["only_a"], "count");
        figure["onlyB"] = run_set_of(risk["only_b"], "count");
        return figure;
    };
    const auto of_mean = [&](const Saved& mean) {
        Json figure = bounded(mean);
        figure.update({{"a", mean["a"].number()}, {"b", mean["b"].number()}, {"runs", mean["runs"].count()}});
        return figure;
    };
    return {{"risks", for_each_hazard(saved, names, of_risk)},
            {"trainsPerHour", saved["trains_per_hour"].or_null(of_mean)},
            {"headway", saved["mean_headway_s"].or_null(of_mean)},
            {"runningTime", saved["mean_running_time_s"].or_null(of_mean)},
            {"service", saved.if_there("service", service_difference_of)}};
}

Json target_of(const Saved& saved) {
    saved["value"].need(saved["value"].number() > 0, "is not above zero");
    return {{"value", saved["value"].number()},
            {"per", one_of(saved["per"], {"mission", "train_hour"})},
            {"wrongYes", saved["wrong_yes_at_most"].chance()}};
}

Json search_of(const Saved& saved) {
    Json search{{"outcome", one_of(saved["outcome"], {"found", "met_everywhere", "met_nowhere", "undecided",
                                                      "not_confirmed", "unfinished"})},
                {"value", saved["value"].or_null(&Saved::text)},
                {"lastMiss", saved["last_miss"].or_null(&Saved::text)},
                {"riskRose", saved["risk_rose"].flag()}};
    saved.need(
        search["value"].is_null() != (search["outcome"] == "found" || search["outcome"] == "met_everywhere"),
        "has a value that does not fit its outcome");
    return search;
}

Json hazards_of(const Saved& point) {
    Json hazards = Json::array({{{"name", any_safety_hazard}, {"class", "safety"}}});
    for (const std::string& name : point["hazards"].keys()) {
        hazards.push_back({{"name", name}, {"class", point["hazards"][name]["class"].text()}});
    }
    return hazards;
}

}  // namespace

std::string sweep_facts(const Saved& saved) {
    const Json kind = one_of(saved["kind"], {"grid", "comparison", "search"});
    const Json hazards = saved["points"].list(hazards_of);
    saved["points"].need(kind == "comparison" ? hazards.size() == 2 : !hazards.empty(),
                         "has the wrong length");
    std::vector<std::string> names;
    for (std::size_t index = 1; index < hazards[0].size(); ++index) {
        names.push_back(hazards[0][index]["name"]);
    }
    std::vector<std::string> subjects = names;
    subjects.emplace_back(any_safety_hazard);
    Json facts{
        {"kind", "sweep"},
        {"name", saved["scenario"].text()},
        {"version", saved["version"].text()},
        {"file", saved["file"].text()},
        {"settings", saved["settings"].list(&Saved::text)},
        {"warnings", saved["warnings"].list(&Saved::text)},
        {"seed", saved["seed"].count().dump()},
        {"rare", saved["rare"].flag()},
        {"confidence", saved["confidence"].chance()},
        {"partial", saved["partial"].flag()},
        {"axes", saved["axes"].list(axis_of)},
        {"hazards", hazards[0]},
        {"subjects", saved["subjects"].list([&](const Saved& name) { return one_of(name, subjects); })},
        {"target", kind == "search" ? target_of(saved["target"]) : saved["target"].or_null(target_of)},
        {"search", kind == "search" ? search_of(saved["search"]) : Json()},
        {"difference", kind == "comparison" ? difference_of(saved["difference"], names) : Json()}};
    saved["axes"].need(!facts["axes"].empty(), "is empty");
    saved["subjects"].need(!facts["subjects"].empty(), "is empty");
    facts["points"] = saved["points"].list([&](const Saved& point) { return point_of(point, facts, names); });
    return facts.dump();
}

}  // namespace headway::report
