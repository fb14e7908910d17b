#include "analysis/report/shared_facts.hpp"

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

}  // namespace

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
            {"precision", saved.if_there("precision", precision_of)}};
}

}  // namespace headway::report
