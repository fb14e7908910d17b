#include "config/effects.hpp"

#include <algorithm>
#include <numeric>

#include "config/idle_effects.hpp"
#include "config/loose_bodies.hpp"
#include "config/stretches.hpp"

namespace headway::config {
namespace {

using enum Behaviour;

std::vector<Behaviour> behaviours_of(Component component) {
    switch (component) {
        case Component::brakes:
            return {weak, late, rolls_back};
        case Component::traction:
            return {weak, stuck};
        case Component::coupling:
            return {parts, stuck};
        case Component::integrity_monitor:
        case Component::display:
        case Component::desk_switch:
            return {stuck};
        case Component::odometer:
            return {stuck, biased, creeps, shows_standstill};
        case Component::gnss:
            return {silent, stuck, late, biased};
        case Component::balise_reader:
            return {silent, biased};
        case Component::onboard_unit:
            return {silent, stuck};
        case Component::radio:
            return {silent, late};
        case Component::rbc:
            return {silent, late, biased};
        case Component::interlocking:
            return {stuck, late, shows_clear, grants_early};
        case Component::control_centre:
        case Component::section:
            return {stuck, late, shows_clear};
        case Component::point:
            return {stuck, late, unlocked, moves};
        case Component::track:
            return {slippery, obstructed};
        case Component::workstation:
            return {stuck, biased, misdirects};
        case Component::cell:
            return {silent};
    }
    return {};
}

template <class Value>
Names names_of(const std::vector<Value>& values) {
    Names names;
    for (const Value value : values) {
        names.emplace_back(name_of(value));
    }
    return names;
}

template <class Things, class Name>
Names names_in(const Things& things, Name name) {
    Names names;
    std::ranges::transform(things, std::back_inserter(names), name);
    return names;
}

std::optional<Behaviour> read_behaviour(const Section& keys, Component component) {
    const std::vector<Behaviour> valid = behaviours_of(component);
    const Names names = names_of(valid);
    const std::string choices = std::string(name_of(component)) + " can be " + listed(names);
    if (!keys["behaviour"]) {
        if (has_safe_reaction(component) || component == Component::coupling) {
            return has_safe_reaction(component) ? safe : valid.front();
        }
        keys["component"].refuse("add 'behaviour': " + choices);
        return std::nullopt;
    }
    const std::optional<std::string> text = keys["behaviour"].text("a word, such as " + names.front());
    const auto found = std::ranges::find(names, text);
    if (found == names.end()) {
        if (text) {
            keys["behaviour"].refuse(
                quote(*text) + " is no failure of this component; " + choices +
                (has_safe_reaction(component) ? ", and with no 'behaviour' it fails safe" : ""));
        }
        return std::nullopt;
    }
    return valid[static_cast<std::size_t>(found - names.begin())];
}

/// The keys with the figures of a behaviour. The first is required, where the behaviour means nothing
/// without.
Names figures_of(Component component, Behaviour behaviour) {
    switch (behaviour) {
        case weak:
            return {"factor"};
        case late:
            return {"delay"};
        case biased:
            return {component == Component::odometer ? "factor" : "offset"};
        case parts:
            return {"length", "braking"};
        case slippery:
            return {"adhesion", "place"};
        case obstructed:
            return {"place", "detected"};
        case shows_standstill:
            return {"below"};
        case rolls_back:
            return {"distance"};
        default:
            return {};
    }
}

Malfunction read_malfunction(const Section& keys, Component component, Behaviour behaviour) {
    const Names figures = figures_of(component, behaviour);
    for (const char* key : {"factor", "delay", "offset", "length", "braking", "adhesion", "place", "detected",
                            "below", "distance"}) {
        if (keys[key] && std::ranges::count(figures, key) == 0) {
            keys[key].refuse(behaviour == safe
                                 ? "with no 'behaviour' the component fails safe, which takes no figure"
                                 : quote(name_of(behaviour)) + " takes " +
                                       (figures.empty() ? "no figure" : listed(figures, " and ")) +
                                       " here; remove this key");
        }
    }
    if (!figures.empty() && behaviour != shows_standstill && behaviour != rolls_back) {
        static_cast<void>(keys.required(figures.front()));
    }
    Malfunction malfunction{behaviour};
    // A train with no brakes at all would never end its mission.
    keys["factor"].read(malfunction.factor, behaviour == biased
                                                ? Range{0, 10}
                                                : Range{component == Component::brakes ? 0.01 : 0, 1});
    keys["delay"].read(malfunction.delay, above_zero);
    keys["offset"].read(malfunction.offset, any_sign);
    keys["braking"].read(malfunction.braking);
    keys["adhesion"].read(malfunction.adhesion, {0.001, 1});
    keys["below"].read(malfunction.below, above_zero);
    keys["distance"].read(malfunction.distance);
    return malfunction;
}

/// Of the things that `of` can name. Nothing for a component of which there is one.
std::optional<Names> targets_of(Component component, const Layout& layout, const Scenario& scenario) {
    if (is_of_train(component)) {
        Names names = names_in(scenario.trains, &TrainSpec::name);
        names.resize(train_count(scenario));
        return names;
    }
    if (component == Component::section) {
        return names_in(scenario.detection.sections, &DetectionSection::name);
    }
    if (component == Component::rbc && !scenario.operations.rbcs.empty()) {
        return names_in(scenario.operations.rbcs, &RbcArea::name);
    }
    if (component == Component::cell) {
        return names_in(layout.network.cells.cells, &RadioCell::name);
    }
    if (component == Component::point) {
        return names_in(layout.network.points, &Point::name);
    }
    return std::nullopt;
}

std::vector<std::size_t> read_targets(const Section& keys, Component component,
                                      const std::optional<Names>& names) {
    const std::string what(is_of_train(component) ? "train" : name_of(component));
    if (!names) {
        if (keys["of"]) {
            keys["of"].refuse("there is only one " + what + "; remove this key");
        }
        return {0};
    }
    if (names->empty()) {
        keys["component"].refuse("the scenario has no " + what + " that could fail");
        return {};
    }
    std::vector<std::size_t> targets;
    if (keys["of"].is("all") && std::ranges::count(*names, "all") == 0) {
        targets.resize(names->size());
        std::iota(targets.begin(), targets.end(), 0);
        return targets;
    }
    if (!keys["of"] && names->size() == 1) {
        return {0};
    }
    for (const Field& item :
         one_or_more(keys.required("of"), "the list is empty; name a " + what + ", or write all")) {
        if (const std::optional<std::size_t> place = item.one_of(*names, what, "all")) {
            targets.push_back(*place);
        }
    }
    return targets;
}

/// Of an effect that brings one onto the track.
std::optional<TrainId> add_body(const Section& keys, const Effect& effect, const std::string& fault,
                                const Layout& layout, Scenario& scenario) {
    switch (effect.malfunction.behaviour) {
        case parts:
            return add_wagons(keys, TrainId{effect.target}, scenario);
        case rolls_back:
            return add_runaway(keys, TrainId{effect.target}, layout, scenario);
        case obstructed:
            return add_obstacle(keys, effect.place, fault, layout, scenario);
        default:
            return std::nullopt;
    }
}

std::size_t effects_on_track(const Scenario& scenario, const Fault& fault) {
    auto count = std::ranges::count(fault.effects, Component::track, &Effect::component);
    for (const Fault& other : scenario.faults) {
        count += std::ranges::count(other.effects, Component::track, &Effect::component);
    }
    return static_cast<std::size_t>(count);
}

std::string meaning_of(const Section& keys, const Effect& effect, const Names& owners,
                       const Network& network) {
    std::string text(name_of(effect.component));
    if (!owners.empty()) {
        text.append(is_of_train(effect.component) ? " of " : " ")
            .append(keys["of"].is("all") ? "all" : listed(owners, " and "));
    }
    for (const TrackStretch& stretch : effect.place) {
        text.append(&stretch == &effect.place.front() ? " " : ", ").append(in_words(stretch, network));
    }
    text.append(": ").append(effect.malfunction.is(safe) ? "fails safe"
                                                         : name_of(effect.malfunction.behaviour));
    for (const std::string& key : figures_of(effect.component, effect.malfunction.behaviour)) {
        if (keys[key].is_scalar() && key != "place") {
            text.append(", ").append(key).append(" ").append(keys[key].node().text);
        }
    }
    return text;
}

}  // namespace

const Names& effect_keys() {
    static const Names keys{"component", "of",       "behaviour", "factor",   "delay", "offset",  "length",
                            "braking",   "adhesion", "place",     "detected", "below", "distance"};
    return keys;
}

void read_effects(const Section& keys, const Layout& layout, Scenario& scenario, Fault& fault) {
    const Soundness sound(keys.field().reading());
    std::vector<Component> components(component_count);
    std::ranges::generate(components, [next = 0]() mutable { return static_cast<Component>(next++); });
    const std::optional<std::size_t> place =
        keys.required("component").one_of(names_of(components), "component");
    const std::optional<Behaviour> behaviour =
        place ? read_behaviour(keys, components[*place]) : std::nullopt;
    if (!place || !behaviour) {
        return;
    }
    Effect effect{components[*place], 0, read_malfunction(keys, components[*place], *behaviour)};
    if (effect.component == Component::track) {
        effect.place = read_place(*behaviour == slippery ? keys.required("place") : keys["place"], layout);
    }
    const std::optional<Names> names = targets_of(effect.component, layout, scenario);
    Names owners;
    for (const std::size_t target : read_targets(keys, effect.component, names)) {
        effect.target = effect.component == Component::track ? effects_on_track(scenario, fault) : target;
        check_use(keys, effect, scenario);
        if (!sound) {
            return;
        }
        effect.body = add_body(keys, effect, fault.name, layout, scenario);
        if (names) {
            owners.push_back((*names)[target]);
        }
        fault.effects.push_back(effect);
    }
    fault.meaning.append(fault.meaning.empty() ? "" : "; ")
        .append(meaning_of(keys, effect, owners, layout.network));
}

}  // namespace headway::config
