// The key `errors`: what drivers and the dispatcher get wrong.
#include <algorithm>

#include "config/operations.hpp"
#include "config/tables.hpp"

namespace headway::config {
namespace {

using enum ErrorKind;

void read_action(const Section& keys, ErrorRule& rule) {
    Names names;
    const std::size_t first = rule.by_dispatcher ? static_cast<std::size_t>(Act::order) : 0;
    for (std::size_t act = first;
         act < act_count && is_dispatchers(static_cast<Act>(act)) == rule.by_dispatcher; ++act) {
        names.emplace_back(name_of(static_cast<Act>(act)));
    }
    const std::optional<std::string> text = keys["action"].text("a word, such as " + names.front());
    if (const auto found = std::ranges::find(names, text); found != names.end()) {
        rule.act = static_cast<Act>(first + static_cast<std::size_t>(found - names.begin()));
    } else if (text && *text != "any") {
        keys["action"].refuse(quote(*text) + " is no action of " +
                              (rule.by_dispatcher ? "the dispatcher" : "a driver") + "; write any, " +
                              listed(names));
    }
    names.clear();
    for (std::size_t kind = 0; kind < error_kinds; ++kind) {
        names.emplace_back(name_of(static_cast<ErrorKind>(kind)));
    }
    if (const auto kind =
            keys["error"].is("any") ? std::nullopt : keys["error"].one_of(names, "error", "any")) {
        rule.kind = static_cast<ErrorKind>(*kind);
    }
}

void read_onset(const Section& keys, ErrorRule& rule) {
    if (keys["at"]) {
        keys["at"].read_or_never(rule.at.emplace());
    }
    keys["chance"].read(rule.chance, zero_to_one);
    if (const auto level = keys["level"].one_of({"skill", "rule", "knowledge"}, "level")) {
        rule.level = static_cast<Level>(*level);
    }
    rule.is_stressed = keys["stress"].one_of({"optimum", "low", "high"}, "stress").value_or(0) != 0;
    if (keys["at"] && keys["chance"]) {
        keys["chance"].refuse("an error is made either 'at' a time or by 'chance'; keep one of them");
    }
    for (const char* key : {"level", "stress"}) {
        if (keys[key] && (keys["at"] || keys["chance"])) {
            keys[key].refuse("this only sets the chance where there is no 'at' or 'chance'; remove it");
        }
    }
}

/// Whether any of the errors that the rule can make has a use for the key.
bool uses(const ErrorRule& rule, const std::string& key) {
    if (!rule.act || !rule.kind) {
        return true;
    }
    const ErrorKind kind = *rule.kind;
    const bool is_lever = rule.act == Act::accelerate || rule.act == Act::brake;
    const bool is_stop = rule.act == Act::stop;
    if (key == "factor") {
        return is_lever && kind == wrong;
    }
    if (key == "distance") {
        return is_stop ? kind == early || kind == late || kind == wrong
                       : kind == wrong && (rule.act == Act::order || rule.act == Act::written_order);
    }
    if (key == "by") {
        return kind == too_long || (kind == late && !is_stop) || (kind == early && is_lever) ||
               (kind == too_short && (is_lever || is_stop));
    }
    return is_stop ? kind == early || kind == wrong
                   : kind != late && kind != too_long && !(is_lever && kind == early);
}

/// Why nobody could make the error. Empty if somebody could.
std::string why_impossible(const ErrorRule& rule, const Scenario& scenario) {
    const auto any_train = [&](auto test) {
        return rule.train ? test(scenario.trains[rule.train->index])
                          : std::ranges::any_of(scenario.trains, test);
    };
    const auto couples = [&](const TrainSpec& train) {
        const TrainId id{static_cast<std::size_t>(&train - scenario.trains.data())};
        return train.joins || std::ranges::any_of(scenario.trains, [&](const TrainSpec& other) {
                   return other.part != Part::whole && other.formed_from.front() == id;
               });
    };
    if ((rule.by_dispatcher || rule.act == Act::report) && !scenario.operations.dispatcher) {
        return "there is no dispatcher; add 'dispatcher: true'";
    }
    if ((rule.act == Act::order || rule.act == Act::lift) && scenario.operations.orders.empty()) {
        return "there are no 'orders'";
    }
    if (rule.act == Act::couple && !any_train(couples)) {
        return "only the driver of a train that 'joins' another, or that is split, couples";
    }
    if (rule.act == Act::stop &&
        !any_train([](const TrainSpec& train) { return !train.timetable.calls.empty(); })) {
        return "there are no 'calls' to stop at";
    }
    if (rule.act == Act::close_desk && rule.kind != early &&
        !any_train([](const TrainSpec& train) { return train.timetable.ending == Ending::stays; })) {
        return "only the driver of a train with 'ending: stays' closes the desk";
    }
    const auto is_driven = [](const TrainSpec& train) { return !train.recording; };
    return rule.by_dispatcher || any_train(is_driven)
               ? ""
               : "the train follows a recording, whatever its driver does";
}

ErrorRule read_rule(const Field& item, const Scenario& scenario) {
    const Section keys(item, {"who", "train", "action", "error", "at", "chance", "level", "stress", "by",
                              "noticed_after", "distance", "factor"});
    const Soundness sound(item.reading());
    ErrorRule rule;
    rule.by_dispatcher = keys.required("who").one_of({"driver", "dispatcher"}, "person").value_or(0) == 1;
    if (!sound) {
        return rule;
    }
    rule.train = read_train_name(keys["train"], scenario.trains);
    read_action(keys, rule);
    read_onset(keys, rule);
    read_distribution(keys["by"], rule.by);
    if (keys["noticed_after"].is("never")) {
        rule.noticed_after.reset();
    } else {
        read_distribution(keys["noticed_after"], *rule.noticed_after);
    }
    keys["distance"].read(rule.distance, above_zero);
    keys["factor"].read(rule.factor, {-10, 10});
    for (const char* key : {"by", "noticed_after", "distance", "factor"}) {
        if (keys[key] && !uses(rule, key)) {
            keys[key].refuse("this has no effect on that error of that action; remove it");
        }
    }
    if (const std::string cause = sound ? why_impossible(rule, scenario) : ""; !cause.empty()) {
        keys["action"].or_else(keys["who"]).refuse("nobody could make this error: " + cause);
    }
    return rule;
}

}  // namespace

void read_errors(const Field& field, Scenario& scenario) {
    const std::vector<Field> items = field.items("a list such as [{who: driver}, {who: dispatcher}]");
    if (items.size() > most_error_rules) {
        field.refuse(std::to_string(items.size()) + " entries are more than the limit of 64");
        return;
    }
    for (const Field& item : items) {
        scenario.operations.errors.push_back(read_rule(item, scenario));
    }
}

}  // namespace headway::config
