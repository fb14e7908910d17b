#include "analysis/report/shared_facts.hpp"

#include "mission/service/delays.hpp"

namespace headway::report {
namespace {

Json target_of(const Saved& saved) {
    const auto finding_of = [](const Saved& hazard) {
        Json finding = figure_of(hazard);
        finding["name"] = hazard["name"].text();
        finding["answer"] = hazard["answer"].text();
        return finding;
    };
    return {{"value", saved["value"].number()},
            {"per", saved["per"].text()},
            {"answer", saved["answer"].text()},
            {"reason", saved["reason"].or_null(&Saved::text)},
            {"wrongYes", saved["wrong_yes_at_most"].chance()},
            {"wrongNo", saved["wrong_no_at_most"].chance()},
            {"hazards", saved["hazards"].list(finding_of)}};
}

Json precision_of(const Saved& saved) {
    return {{"absolute", saved["absolute"].number_or_null()},
            {"relative", saved["relative"].number_or_null()},
            {"hazards", saved["hazards"].list(&Saved::text)},
            {"reached", saved["reached"].flag()},
            {"reason", saved["reason"].or_null(&Saved::text)}};
}

Json delays_of(const Saved& saved) {
    return {{"delay", figure_of(saved["delay_min"])},
            {"primary", saved["primary_min"].or_null(figure_of)},
            {"knockOn", saved["knock_on_min"].or_null(figure_of)},
            {"isLowerBound", saved["lower_bound"].flag()},
            {"punctuality", figure_of(saved["punctuality"])}};
}

}  // namespace

Json service_facts(const Saved& saved) {
    const auto train_of = [](const Saved& train) {
        Json delays = delays_of(train);
        delays["name"] = train["id"].text();
        return delays;
    };
    Json service{{"punctualUnder", saved["punctual_under_min"].number()},
                 {"runs", saved["runs"].count()},
                 {"all", delays_of(saved)},
                 {"trains", saved["trains"].list(train_of)},
                 {"categories", Json::array()}};
    for (const DelayCategory category : delay_categories) {
        const std::string name(name_of(category));
        const Saved missions = saved["missions"][name];
        service["categories"].push_back({{"name", name},
                                         {"trains", figure_of(saved["categories"][name])},
                                         {"missions", figure_of(missions)},
                                         {"firstRun", missions["first_run"].or_null(&Saved::count)}});
    }
    return service;
}

Json shared_facts(const Saved& saved) {
    return {{"name", saved["scenario"].text()},
            {"version", saved["version"].text()},
            {"file", saved["file"].text()},
            {"settings", saved["settings"].list(&Saved::text)},
            {"warnings", saved["warnings"].list(&Saved::text)},
            {"seed", saved["seed"].count().dump()},
            {"method", saved["method"].text()},
            {"interval", saved["interval"].text()},
            {"confidence", saved["confidence"].chance()},
            {"runs", saved["runs"].count()},
            {"partial", saved["partial"].flag()},
            {"trainHoursPerRun", saved.if_there("train_hours_per_run", &Saved::number)},
            {"target", saved.if_there("target", target_of)},
            {"precision", saved.if_there("precision", precision_of)},
            {"service", saved.if_there("service", service_facts)}};
}

}  // namespace headway::report
