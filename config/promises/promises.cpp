#include "config/promises/promises.hpp"

#include <algorithm>
#include <utility>

#include "config/condition.hpp"
#include "config/promises/body.hpp"
#include "config/promises/graph.hpp"
#include "config/stretches.hpp"

namespace headway::config {
namespace {

constexpr const char* if_empty = "the list is empty; leave the key out";

Vocabulary vocabulary_of(const Scenario& scenario) {
    Vocabulary names{Names{}, Names{}};
    for (std::size_t train = 0; train < train_count(scenario); ++train) {
        names.trains->push_back(scenario.trains[train].name);
    }
    std::ranges::transform(scenario.faults, std::back_inserter(*names.faults), &Fault::name);
    return names;
}

class PromiseReader {
public:
    PromiseReader(const Field& field, const Scenario& scenario)
        : scenario_(&scenario), vocabulary_(vocabulary_of(scenario)), names_(field.node().keys()) {
        for (const HazardInfo& kind : hazards_of(scenario)) {
            hazards_.emplace_back(kind.name);
        }
    }

    void read(const Field& entry) {
        check_identifier(entry, "_-");
        Promise& promise = set_.promises.emplace_back(Promise{.name = entry.node().key});
        if (!entry.expect(Node::Kind::map, "a map with 'from', 'to' and 'body'")) {
            return;
        }
        const Section keys(entry, {"from", "to", "body", "given", "given_by_all", "looks_back", "prevents",
                                   "taken", "trains", "assessment"});
        promise.from = keys.required("from").name().value_or("");
        promise.to = keys.required("to").name().value_or("");
        read_body(keys.required("body"), promise);
        read_conditions(keys["given"], false, promise);
        read_conditions(keys["given_by_all"], true, promise);
        keys["looks_back"].read(promise.looks_back);
        if (keys["looks_back"] && !keys["given"] && !keys["given_by_all"] && !keys["prevents"]) {
            keys["looks_back"].refuse("nothing looks back; add 'given' or 'prevents', or remove this key");
        }
        for (const Field& item : one_or_more(keys["prevents"], if_empty)) {
            promise.prevents.push_back(static_cast<Hazard>(item.one_of(hazards_, "hazard").value_or(0)));
        }
        for (const Field& item : one_or_more(keys["trains"], if_empty)) {
            promise.trains.emplace_back(
                item.one_of(vocabulary_.trains.value_or(Names{}), "train").value_or(0));
        }
        if (keys["trains"] && promise.is_about_sections) {
            keys["trains"].refuse("the body is about sections; remove this key");
        }
        keys["assessment"].read(promise.assessment, zero_to_one);
        bool is_taken = false;
        keys["taken"].read(is_taken);
        taken_ |= is_taken || !promise.prevents.empty() ? promise_bit(set_.promises.size() - 1) : 0;
    }

    [[nodiscard]] const PromiseSet& set() const { return set_; }
    [[nodiscard]] PromiseMask taken() const { return taken_; }

private:
    void read_body(const Field& field, Promise& promise) {
        const std::optional<std::string> text = field.text("a body, such as 'always gap > 0 m'");
        if (!text) {
            return;
        }
        promise.body = on_one_line(*text);
        try {
            compile_body(*text, vocabulary_, set_);
        } catch (const BodyError& error) {
            report(field, error);
        }
        if (promise.is_about_sections && scenario_->detection.sections.empty()) {
            field.refuse("this is about sections, and there are none; add 'detection'");
        }
    }

    void read_conditions(const Field& field, bool by_all, Promise& promise) {
        for (const Field& item : one_or_more(field, if_empty)) {
            const std::optional<std::string> name = item.text("the name of a promise");
            if (const auto found = std::ranges::find(names_, name); found != names_.end()) {
                promise.given.push_back({static_cast<std::size_t>(found - names_.begin()), by_all});
                taken_ |= promise_bit(promise.given.back().promise);
            } else if (name) {
                item.refuse("nobody promises " + quote(*name) + "; " + advice(*name, names_));
            }
        }
    }

    const Scenario* scenario_;
    Vocabulary vocabulary_;
    Names names_;
    Names hazards_;
    PromiseSet set_;
    PromiseMask taken_ = 0;
};

}  // namespace

bool check_identifier(const Field& entry, const std::string& signs) {
    constexpr std::size_t longest = 60;
    const std::string letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    const std::string& name = entry.node().key;
    const bool is_fit = name.size() <= longest && name.find_first_of(letters) == 0 &&
                        name.find_first_not_of(letters + "0123456789" + signs) == std::string::npos;
    if (!is_fit) {
        entry.reading().report(entry.node().key_place, "",
                               quote(name) + " cannot be an identifier; write up to 60 letters, digits and " +
                                   quote(signs) + ", with a letter first");
    }
    return is_fit;
}

void read_promises(const Field& field, Scenario& scenario) {
    const WithColumns exact(field.reading());
    const Soundness sound(field.reading());
    const std::vector<Field> entries =
        field.entries("a map by name, such as {clear: {from: RBC, to: train, body: always gap > 0 m}}");
    if (entries.size() > most_promises) {
        field.refuse(std::to_string(entries.size()) +
                     " promises are more than the limit of 64; join some by 'and'");
    }
    if (entries.empty() || !sound) {
        return;
    }
    PromiseReader reader(field, scenario);
    for (const Field& entry : entries) {
        reader.read(entry);
    }
    if (sound) {
        check_graph(reader.set().promises, reader.taken(), entries);
        scenario.promises = std::make_shared<const PromiseSet>(reader.set());
    }
}

}  // namespace headway::config
