#include "config/stpa/analysis.hpp"

#include <algorithm>
#include <filesystem>

#include "config/condition.hpp"
#include "config/promises/body.hpp"
#include "config/promises/promises.hpp"
#include "config/stpa/injection.hpp"
#include "config/stretches.hpp"
#include "config/text/files.hpp"
#include "config/text/settings.hpp"

namespace headway::config {
namespace {

using stpa::Ids;

constexpr std::size_t newest_format = 1;
constexpr const char* if_empty = "the list is empty; name at least one";

const Names& parts() {
    static const Names keys{"losses",          "hazards",        "elements",
                            "control_actions", "feedback",       "unsafe_control_actions",
                            "constraints",     "causal_factors", "mechanisms",
                            "loss_scenarios"};
    return keys;
}

Names joined(Names first, const Names& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Names top_keys() {
    return joined({"format", "name", "parameters", "variants", "runs", "scenario", "set"}, parts());
}

std::string words(const Field& field) {
    const std::optional<std::string> text = field.text("some words");
    if (text && on_one_line(*text).empty()) {
        field.refuse("this is blank; write some words");
    }
    return on_one_line(text.value_or(""));
}

std::string one_among(const Field& field, const Names& names, const std::string& what) {
    const std::optional<std::size_t> place = field.one_of(names, what);
    return place ? names[*place] : "";
}

Ids some_among(const Field& field, const Names& names, const std::string& what) {
    Ids found;
    for (const Field& item : one_or_more(field, if_empty)) {
        const std::string id = one_among(item, names, what);
        if (std::ranges::count(found, id) > 0) {
            item.refuse(quote(id) + " is repeated; remove it");
        } else if (!id.empty()) {
            found.push_back(id);
        }
    }
    return found;
}

Ids any_names(const Field& field) {
    Ids found;
    for (const Field& item : one_or_more(field, if_empty)) {
        found.push_back(item.name().value_or(""));
    }
    return found;
}

void refuse_beside(const Section& keys, const Names& unwanted, const std::string& other) {
    refuse_keys(keys, unwanted, "this does not go with " + quote(other));
}

class AnalysisReader {
public:
    explicit AnalysisReader(const Field& root) : top_(root, top_keys()) {}

    stpa::Analysis read(const std::string& file) {
        all_.name = top_["name"].name().value_or(printable(std::filesystem::path(file).stem().string()));
        all_.runs = top_["runs"].whole_number({2, stpa::most_runs}).value_or(all_.runs);
        check_identifiers();
        if (top_.required("losses") && ids("losses").empty()) {
            top_["losses"].refuse("name at least one loss");
        }
        read_part("losses", {"monitors", "delay_over", "severity"}, all_.losses, &AnalysisReader::read_loss);
        read_part("hazards", {"losses", "part_of"}, all_.hazards, &AnalysisReader::read_hazard);
        read_part("elements", {}, all_.elements, &AnalysisReader::read_no_more);
        read_part("control_actions", {"from", "to", "not_unsafe"}, all_.control_actions,
                  &AnalysisReader::read_action);
        read_part("feedback", {"from", "to"}, all_.feedback, &AnalysisReader::read_ends);
        read_part("unsafe_control_actions", {"action", "guide_words", "hazards", "when", "trains"},
                  all_.unsafe_actions, &AnalysisReader::read_unsafe_action);
        read_part("constraints", {"prevents"}, all_.constraints, &AnalysisReader::read_constraint);
        read_part("causal_factors", {}, all_.causal_factors, &AnalysisReader::read_no_more);
        read_part("mechanisms", injection_keys(), all_.mechanisms, &AnalysisReader::read_mechanism);
        read_part("loss_scenarios",
                  joined({"uca", "action", "hazards", "causal_factors", "tags", "probability", "basis",
                          "mechanism", "not_simulated", "no_effect"},
                         injection_keys()),
                  all_.loss_scenarios, &AnalysisReader::read_loss_scenario);
        return std::move(all_);
    }

private:
    [[nodiscard]] Names ids(const std::string& part) const {
        return top_[part].is_map() ? top_[part].node().keys() : Names{};
    }

    void check_identifiers() const {
        std::map<std::string, std::string> parts_by_id;
        for (const std::string& part : parts()) {
            for (const Field& entry : top_[part].entries("a map from identifiers to entries")) {
                const auto [first, is_new] = parts_by_id.emplace(entry.node().key, part);
                if (check_identifier(entry, "_-.") && !is_new) {
                    entry.reading().report(entry.node().key_place, part,
                                           "the identifier " + quote(first->first) +
                                               " is repeated; it first " + "stands under " +
                                               quote(first->second));
                }
            }
        }
    }

    template <class Entry>
    void read_part(const std::string& part, const Names& own_keys, std::vector<Entry>& entries,
                   void (AnalysisReader::*read_rest)(const Section&, Entry&)) {
        for (const Field& field : top_[part].is_map() ? top_[part].entries("") : std::vector<Field>{}) {
            const Section keys(field, joined({"text"}, own_keys));
            Entry entry;
            entry.id = field.node().key;
            entry.text = words(keys.required("text"));
            if (field.is_map()) {
                (this->*read_rest)(keys, entry);
            }
            entries.push_back(std::move(entry));
        }
    }

    // NOLINTBEGIN(readability-make-member-function-const)
    void read_no_more(const Section& /*keys*/, stpa::Item& /*item*/) {}

    void read_loss(const Section& keys, stpa::Loss& loss) {
        loss.monitors = any_names(keys["monitors"]);
        keys["delay_over"].read(loss.delay_over);
        keys["severity"].read(loss.severity, above_zero);
        loss.written_at = written_at(keys["monitors"].or_else(keys.field()));
        if (keys["monitors"]) {
            refuse_beside(keys, {"delay_over"}, "monitors");
        } else if (!keys["delay_over"]) {
            keys.field().refuse(
                "say what shows this loss in a mission: 'monitors: [overlap]', or 'delay_over: 3 min'");
        } else {
            refuse_beside(keys, {"severity"}, "delay_over");
        }
    }

    void read_hazard(const Section& keys, stpa::SystemHazard& hazard) {
        if (!keys["part_of"]) {
            hazard.losses = some_among(keys.required("losses"), ids("losses"), "loss");
            return;
        }
        refuse_beside(keys, {"losses"}, "part_of");
        hazard.part_of = one_among(keys["part_of"], ids("hazards"), "hazard");
        if (const stpa::SystemHazard* whole = stpa::find(all_.hazards, hazard.part_of)) {
            hazard.losses = whole->losses;
        } else if (!hazard.part_of.empty()) {
            keys["part_of"].refuse("write " + quote(hazard.part_of) + " before its parts");
        }
    }

    void read_ends(const Section& keys, stpa::Arrow& arrow) {
        arrow.from = one_among(keys.required("from"), ids("elements"), "element");
        arrow.to = one_among(keys.required("to"), ids("elements"), "element");
        if (!arrow.from.empty() && arrow.from == arrow.to) {
            keys["to"].refuse("this is where it comes from; name another element");
        }
    }

    void read_action(const Section& keys, stpa::Arrow& action) {
        read_ends(keys, action);
        const Names known(stpa::guide_words.begin(), stpa::guide_words.end());
        const Section reasons(keys["not_unsafe"], known);
        for (const std::string& word : known) {
            if (reasons[word]) {
                action.not_unsafe[word] = words(reasons[word]);
            }
        }
    }

    void read_unsafe_action(const Section& keys, stpa::UnsafeAction& unsafe) {
        unsafe.action = one_among(keys.required("action"), ids("control_actions"), "control action");
        unsafe.guide_words = some_among(keys.required("guide_words"),
                                        {stpa::guide_words.begin(), stpa::guide_words.end()}, "guide word");
        const stpa::Arrow* action = stpa::find(all_.control_actions, unsafe.action);
        for (const std::string& word : unsafe.guide_words) {
            if (action != nullptr && action->not_unsafe.contains(word)) {
                keys["guide_words"].refuse(quote(action->id) + " has " + quote(word) +
                                           " under 'not_unsafe'; remove one of them");
            }
        }
        unsafe.hazards = some_among(keys.required("hazards"), ids("hazards"), "hazard");
        unsafe.trains = any_names(keys["trains"]);
        unsafe.written_at = written_at(keys.field());
        if (keys["trains"] && !keys["when"]) {
            keys["trains"].refuse("this says whom 'when' watches; add that, or remove this key");
        }
        try {
            if (const std::optional<std::string> when =
                    keys["when"].text("a condition, such as 'gap < 50 m'")) {
                check_condition(*when, {});
                unsafe.when = on_one_line(*when);
            }
        } catch (const BodyError& error) {
            report(keys["when"], error);
        }
    }

    void read_constraint(const Section& keys, stpa::Constraint& constraint) {
        constraint.prevents =
            some_among(keys.required("prevents"), joined(ids("unsafe_control_actions"), ids("hazards")),
                       "unsafe control action or hazard");
    }

    void read_mechanism(const Section& keys, stpa::Item& mechanism) {
        injections_[mechanism.id] = read_injection(keys, top_);
    }
    // NOLINTEND(readability-make-member-function-const)

    void read_links(const Section& keys, stpa::LossScenario& one) const {
        if (keys["uca"]) {
            refuse_beside(keys, {"action", "hazards"}, "uca");
            one.uca = one_among(keys["uca"], ids("unsafe_control_actions"), "unsafe control action");
            if (const stpa::UnsafeAction* unsafe = stpa::find(all_.unsafe_actions, one.uca)) {
                one.action = unsafe->action;
                one.hazards = unsafe->hazards;
            }
        } else if (!keys["action"]) {
            keys.field().refuse(
                "name its 'uca'; or if a right action is badly carried out, its 'action' and 'hazards'");
        } else {
            one.action = one_among(keys["action"], ids("control_actions"), "control action");
            one.hazards = some_among(keys.required("hazards"), ids("hazards"), "hazard");
        }
        for (const stpa::Loss& loss : all_.losses) {
            if (std::ranges::any_of(all_.hazards, [&](const stpa::SystemHazard& hazard) {
                    return std::ranges::count(one.hazards, hazard.id) > 0 &&
                           std::ranges::count(hazard.losses, loss.id) > 0;
                })) {
                one.losses.push_back(loss.id);
            }
        }
        one.causal_factors = some_among(keys["causal_factors"], ids("causal_factors"), "causal factor");
        one.tags = any_names(keys["tags"]);
    }

    void read_loss_scenario(const Section& keys, stpa::LossScenario& one) {
        read_links(keys, one);
        keys["probability"].read(one.probability, above_zero_to_one);
        one.basis = words(keys["probability"] ? keys.required("basis") : keys["basis"]);
        one.not_simulated = words(keys["not_simulated"]);
        one.no_effect = words(keys["no_effect"]);
        if (keys["not_simulated"]) {
            refuse_beside(keys, joined({"mechanism", "no_effect"}, injection_keys()), "not_simulated");
            return;
        }
        if (keys["mechanism"]) {
            refuse_beside(keys, injection_keys(), "mechanism");
            one.mechanism = one_among(keys["mechanism"], ids("mechanisms"), "mechanism");
            one.injection = injections_[one.mechanism];
        } else if (std::ranges::any_of(injection_keys(),
                                       [&](const std::string& key) { return bool(keys[key]); })) {
            one.injection = read_injection(keys, top_);
        } else {
            keys.field().refuse(
                "give it 'faults', 'errors' or a 'mechanism', or the reason under 'not_simulated'");
            return;
        }
        static_cast<void>(keys.required("probability"));
    }

    Section top_;
    stpa::Analysis all_;
    std::map<std::string, stpa::Injection> injections_;
};

void check_kind_of_file(const Node& document, Reading& reading) {
    if (!document.is_map() && !document.is_faulty()) {
        reading.give_up(document.place,
                        "an analysis is a map with keys such as 'losses'; `stpa --start-from` writes one");
    }
    if (document.find("trains") != nullptr && document.find("losses") == nullptr) {
        reading.give_up(
            document.place,
            "this is a scenario, and no analysis; start one by `headway stpa NEW.yaml --start-from` it");
    }
    const Field format = Field(reading, &document, "").below(document.find("format"), "format");
    if (format.whole_number({1}).value_or(newest_format) > newest_format) {
        reading.give_up(format.node().place,
                        "format: this file is for a newer Headway; this one reads format 1");
    }
    if (document.is_faulty()) {
        reading.throw_if_faulty();
    }
}

}  // namespace
}  // namespace headway::config

namespace headway::stpa {

bool Analysis::ranks_by_delay() const {
    return std::ranges::all_of(losses, [](const Loss& loss) { return loss.delay_over.has_value(); });
}

Analysis load_analysis(const std::string& file, const std::vector<std::string>& settings) {
    config::Reading reading;
    const config::WithColumns exact(reading);
    config::Node document;
    try {
        document = reading.scenario(file, config::read_file(file));
    } catch (const config::FileError& failure) {
        throw InputError(file, 0, std::string("cannot read it: ") + failure.what());
    }
    config::check_kind_of_file(document, reading);
    document = resolve(std::move(document), settings, config::top_keys(), reading);
    Analysis analysis = config::AnalysisReader({reading, &document, ""}).read(file);
    reading.throw_if_faulty();
    analysis.warnings = reading.warnings();
    return analysis;
}

}  // namespace headway::stpa
