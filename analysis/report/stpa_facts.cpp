#include "analysis/report/stpa_facts.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "analysis/report/saved.hpp"

namespace headway::report {
namespace {

using Names = std::set<std::string>;

Saved::Read one_of(Names names, std::string_view fault) {
    return [names = std::move(names), fault](const Saved& saved) {
        saved.need(names.contains(saved.text().get<std::string>()), fault);
        return saved.text();
    };
}

Names guide_words() {
    return {"not_provided", "provided", "wrong_timing", "wrong_duration"};
}

Json entry_of(const Saved& saved) {
    return {{"id", saved["id"].text()}, {"text", saved["text"].text()}};
}

Json event_of(const Saved& saved) {
    return {
        {"time", saved["time_s"].number()}, {"kind", saved["kind"].text()}, {"text", saved["text"].text()}};
}

Json witness_of(const Saved& saved) {
    return {{"run", saved["run"].count()},
            {"command", saved["command"].text()},
            {"log", saved["log"].or_null(&Saved::text)},
            {"page", saved["page"].or_null(&Saved::text)},
            {"story", saved["story"].list(event_of)}};
}

Json sequel_of(const Saved& saved) {
    return {{"hazard", saved["hazard"].text()},
            {"class", saved["class"].text()},
            {"runs", saved["runs"].count()},
            {"runsWithout", saved["runs_without"].count()}};
}

Json interval_of(const Saved& saved) {
    Json figure = figure_of(saved);
    const auto in_order = [](const Json& low, const Json& high) {
        return low.is_null() || high.is_null() || low <= high;
    };
    saved.need(in_order(figure["low"], figure["estimate"]) && in_order(figure["estimate"], figure["high"]),
               "has an interval that does not hold its estimate");
    return figure;
}

/// Of a loss scenario that was played.
Json outcome_of(const Saved& saved) {
    Json loss = interval_of(saved);
    saved.need(
        (saved["hits"].count() == 0) == (saved["estimate"].chance() == 0) && saved["high"].chance() > 0,
        "has hits that do not fit its estimate");
    saved.need(saved["not_simulated"].or_null(&Saved::text).is_null(), "has figures, but is not simulated");
    return {{"rank", saved["rank"].count()},
            {"ucaHits", saved["uca_hits"].or_null(&Saved::count)},
            {"ucaHitsWithout", saved["uca_hits_without"].or_null(&Saved::count)},
            {"hits", saved["hits"].count()},
            {"hitsWithout", saved["hits_without"].count()},
            {"loss", std::move(loss)},
            {"delay", saved["delay_min"].number_or_null()},
            {"delayWithout", saved["delay_without_min"].number_or_null()},
            {"added", interval_of(saved["added"])},
            {"risk", interval_of(saved["risk"])},
            {"changedRuns", saved["changed_runs"].count()},
            {"notArrivedRuns", saved["not_arrived_runs"].or_null(&Saved::count)},
            {"followed", saved["followed"].list(sequel_of)},
            {"witness", saved["witness"].or_null(witness_of)}};
}

/// Reads the entries, and refuses a link that the page could not follow.
class Entries {
public:
    explicit Entries(const Saved& saved) {
        Names all;
        for (const char* part :
             {"losses", "hazards", "elements", "control_actions", "feedback", "unsafe_control_actions",
              "constraints", "causal_factors", "mechanisms", "loss_scenarios"}) {
            Names& names = names_[part];
            for (const Json& entry : saved[part].list(entry_of)) {
                const auto id = entry["id"].get<std::string>();
                saved[part].need(all.insert(id).second, "repeats an identifier");
                names.insert(id);
            }
        }
    }

    static Json loss(const Saved& saved) {
        Json entry = entry_of(saved);
        entry.update({{"monitors", saved["monitors"].list(&Saved::text)},
                      {"severity", saved["severity"].number()},
                      {"delayOver", saved["delay_over_min"].or_null(&Saved::number)}});
        return entry;
    }

    [[nodiscard]] Json hazard(const Saved& saved) const {
        Json entry = entry_of(saved);
        entry.update({{"losses", saved["losses"].list(link("losses"))},
                      {"partOf", saved["part_of"].or_null(link("hazards"))}});
        return entry;
    }

    [[nodiscard]] Json arrow(const Saved& saved) const {
        Json entry = entry_of(saved);
        entry.update({{"from", link("elements")(saved["from"])}, {"to", link("elements")(saved["to"])}});
        return entry;
    }

    [[nodiscard]] Json action(const Saved& saved) const {
        Json entry = arrow(saved);
        entry["notUnsafe"] = Json::object();
        for (const std::string& word : saved["not_unsafe"].keys()) {
            saved["not_unsafe"].need(guide_words().contains(word), "has a key that is no guide word");
            entry["notUnsafe"][word] = saved["not_unsafe"][word].text();
        }
        return entry;
    }

    [[nodiscard]] Json unsafe_action(const Saved& saved) const {
        Json entry = entry_of(saved);
        entry.update({{"action", link("control_actions")(saved["action"])},
                      {"guideWords", saved["guide_words"].list(one_of(guide_words(), "is no guide word"))},
                      {"hazards", saved["hazards"].list(link("hazards"))},
                      {"when", saved["when"].or_null(&Saved::text)},
                      {"trains", saved["trains"].list(&Saved::text)}});
        return entry;
    }

    [[nodiscard]] Json constraint(const Saved& saved) const {
        Names preventable = names_.at("unsafe_control_actions");
        preventable.insert(names_.at("hazards").begin(), names_.at("hazards").end());
        Json entry = entry_of(saved);
        entry["prevents"] = saved["prevents"].list(one_of(std::move(preventable), dangles));
        return entry;
    }

    [[nodiscard]] Json loss_scenario(const Saved& saved) const {
        Json entry = entry_of(saved);
        const bool was_played = !saved["estimate"].number_or_null().is_null();
        entry.update({{"uca", saved["uca"].or_null(link("unsafe_control_actions"))},
                      {"action", link("control_actions")(saved["action"])},
                      {"hazards", saved["hazards"].list(link("hazards"))},
                      {"losses", saved["losses"].list(link("losses"))},
                      {"causalFactors", saved["causal_factors"].list(link("causal_factors"))},
                      {"tags", saved["tags"].list(&Saved::text)},
                      {"probability", saved["probability"].or_null(&Saved::chance)},
                      {"basis", saved["basis"].or_null(&Saved::text)},
                      {"mechanism", saved["mechanism"].or_null(link("mechanisms"))},
                      {"notSimulated", saved["not_simulated"].or_null(&Saved::text)},
                      {"noEffect", saved["no_effect"].or_null(&Saved::text)},
                      {"scenario", saved["scenario"].or_null(&Saved::text)},
                      {"sameAs", saved["same_as"].list(link("loss_scenarios"))},
                      {"outcome", was_played ? outcome_of(saved) : Json()}});
        return entry;
    }

private:
    static constexpr std::string_view dangles = "names no such entry";

    [[nodiscard]] Saved::Read link(const std::string& part) const { return one_of(names_.at(part), dangles); }

    std::map<std::string, Names> names_;
};

bool has_ring(const Json& hazards) {
    std::map<Json, Json> wholes;
    for (const Json& hazard : hazards) {
        wholes[hazard["id"]] = hazard["partOf"];
    }
    return std::ranges::any_of(wholes, [&](const auto& link) {
        const Json* whole = &link.second;
        for (std::size_t step = 0; step < wholes.size() && !whole->is_null(); ++step) {
            whole = &wholes.at(*whole);
        }
        return !whole->is_null();
    });
}

Json gap_of(const Saved& saved) {
    return {{"kind", saved["kind"].text()}, {"id", saved["id"].text()}, {"text", saved["text"].text()}};
}

}  // namespace

std::string stpa_facts(const Saved& saved) {
    const Entries entries(saved);
    const auto each = [&](const std::string& part, Json (Entries::*read)(const Saved&) const) {
        return saved[part].list([&](const Saved& entry) { return (entries.*read)(entry); });
    };
    const Json facts{
        {"kind", "STPA"},
        {"name", saved["analysis"].text()},
        {"version", saved["version"].text()},
        {"file", saved["file"].text()},
        {"settings", saved["settings"].list(&Saved::text)},
        {"warnings", saved["warnings"].list(&Saved::text)},
        {"seed", saved["seed"].count().dump()},
        {"runs", saved["runs"].count()},
        {"rankedBy", one_of({"delay_min", "severity"}, "is none of the known words")(saved["ranked_by"])},
        {"gaps", saved["gaps"].list(gap_of)},
        {"total", saved["total"].or_null(interval_of)},
        {"losses", saved["losses"].list(Entries::loss)},
        {"hazards", each("hazards", &Entries::hazard)},
        {"elements", saved["elements"].list(entry_of)},
        {"controlActions", each("control_actions", &Entries::action)},
        {"feedback", each("feedback", &Entries::arrow)},
        {"unsafeControlActions", each("unsafe_control_actions", &Entries::unsafe_action)},
        {"constraints", each("constraints", &Entries::constraint)},
        {"causalFactors", saved["causal_factors"].list(entry_of)},
        {"mechanisms", saved["mechanisms"].list(entry_of)},
        {"lossScenarios", each("loss_scenarios", &Entries::loss_scenario)}};
    saved["hazards"].need(!has_ring(facts["hazards"]), "has one that is a part of itself");
    return facts.dump();
}

}  // namespace headway::report
