#include "config/faults.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "config/effects.hpp"
#include "config/stretches.hpp"
#include "config/tables.hpp"

namespace headway::config {
namespace {

constexpr std::size_t most_faults = 10'000;

Names fault_keys() {
    Names keys{"name",           "at",     "chance", "mttf",   "rate", "time_to_failure", "kinds",
               "detected_after", "repair", "for",    "effects"};
    keys.insert(keys.end(), effect_keys().begin(), effect_keys().end());
    return keys;
}

std::optional<Distribution> read_wait(const Field& field) {
    if (!field || field.is("never")) {
        return std::nullopt;
    }
    Distribution law;
    read_distribution(field, law);
    return law;
}

void read_onset(const Section& keys, Fault& fault) {
    Names given{"at", "mttf", "rate", "time_to_failure"};
    std::erase_if(given, [&](const std::string& key) { return !keys[key]; });
    if (given.size() != 1) {
        (given.empty() ? keys.field() : keys[given.back()])
            .refuse(
                "say when it fails with one key: 'at' for once, or 'mttf', 'rate' or 'time_to_failure' for "
                "again and again");
        return;
    }
    fault.recurs = !keys["at"];
    // With "never" or a rate of zero, a parameter can switch a fault off.
    fault.onset = distribution::Fixed{Seconds::infinite().si};
    if (const std::optional<Rate> rate = keys["rate"].as<Rate>({0, 1000}); rate && *rate > Rate{0}) {
        fault.onset = distribution::Exponential{1 / rate->si};
    } else if (keys["mttf"] && !keys["mttf"].is("never")) {
        fault.onset = distribution::Exponential{keys["mttf"].as<Seconds>(a_period).value_or(1_s).si};
    } else {
        fault.onset = read_wait(keys["at"].or_else(keys["time_to_failure"])).value_or(fault.onset);
    }
    if (!keys["at"] && !keys["time_to_failure"] &&
        std::holds_alternative<distribution::Exponential>(fault.onset)) {
        keys[given.back()].refuse_to_explore(
            "a wait at a rate", "'at: {one_of: [10 s, 20 s]}', with 'chance: 50 %' if it may also not fail");
    }
    keys["chance"].read(fault.chance, zero_to_one);
    if (keys["chance"] && fault.recurs) {
        keys["chance"].refuse("this is the chance of failing 'at' a time; write that, or lower the rate");
    }
}

/// Silence is the safe reaction of all that can be silent but the unit, which also brakes.
bool misbehaves(const Effect& effect) {
    return !effect.malfunction.is_mute() ||
           (effect.component == Component::onboard_unit && effect.malfunction.is(Behaviour::silent));
}

void read_kinds(const Field& field, Fault& fault) {
    const bool can_be_hazardous = std::ranges::any_of(fault.effects, misbehaves);
    const Names kinds{"safe", "latent", "hazardous"};
    const Soundness sound(field.reading());
    fault.shares = {};
    if (!field) {
        fault.shares.at(can_be_hazardous ? 2 : 0) = 1;
    } else if (field.is_scalar()) {
        fault.shares.at(
            field.one_of(kinds, "kind", "their shares, such as {safe: 90 %, hazardous: 10 %}").value_or(0)) =
            1;
    } else {
        const Section keys(field, kinds);
        for (std::size_t kind = 0; kind < failure_kinds; ++kind) {
            keys[kinds[kind]].read(fault.shares.at(kind), zero_to_one);
        }
    }
    const auto [safe, latent, hazardous] = fault.shares;
    if (sound && std::fabs(safe + latent + hazardous - 1) > 1e-9) {
        field.refuse("the shares add up to " + number_text(safe + latent + hazardous, 10) +
                     "; make that 1, or 100 %");
    } else if (sound && hazardous > 0 && !can_be_hazardous) {
        field.refuse(
            "nothing here would be hazardous; add a 'behaviour' other than its safe reaction, or write "
            "latent");
    }
}

void read_end(const Section& keys, Fault& fault) {
    fault.detection = read_wait(keys["detected_after"]);
    fault.repair = read_wait(keys["repair"]);
    fault.duration = read_wait(keys["for"]);
    const bool may_go_undetected = fault.shares[1] + fault.shares[2] > 0;
    if (keys["for"] && (keys["detected_after"] || keys["repair"])) {
        keys["for"].refuse(
            "a failure either passes by itself, or is detected and repaired; remove this key, or those");
    } else if (fault.repair && may_go_undetected && !keys["detected_after"]) {
        keys["repair"].refuse(
            "repair starts when a failure is detected; add 'detected_after', or write 'for' in place of "
            "'repair' if it passes by itself");
    } else if (keys["detected_after"] && !may_go_undetected && !keys["kinds"]) {
        keys["detected_after"].refuse(
            "a safe failure is detected at once; add 'kinds: latent', or remove this key");
    }
    // A train has only one set of wagons to lose.
    fault.recurs = fault.recurs && std::ranges::none_of(fault.effects, [](const Effect& effect) {
                       return effect.malfunction.is(Behaviour::parts);
                   });
}

Fault read_fault(const Section& keys, const Layout& layout, Scenario& scenario) {
    const Soundness sound(keys.field().reading());
    Fault fault{keys.required("name").name().value_or("")};
    read_onset(keys, fault);
    if (!keys["effects"]) {
        read_effects(keys, layout, scenario, fault);
    }
    for (const std::string& key : keys["effects"] ? effect_keys() : Names{}) {
        if (keys[key]) {
            keys[key].refuse("this belongs in an entry of 'effects'; move it there");
        }
    }
    for (const Field& item :
         one_or_more(keys["effects"], "the list is empty; add one, such as {component: rbc}")) {
        read_effects({item, effect_keys()}, layout, scenario, fault);
    }
    if (sound) {
        read_kinds(keys["kinds"], fault);
    }
    if (sound) {
        read_end(keys, fault);
    }
    return fault;
}

}  // namespace

void read_faults(const Field& field, const Layout& layout, Scenario& scenario) {
    const std::vector<Field> items = field.items("a list, with '- ' before each fault");
    if (items.size() > most_faults) {
        field.refuse(std::to_string(items.size()) + " faults are more than the limit of 10,000");
        return;
    }
    std::set<std::string> names;
    for (const Field& item : items) {
        const Section keys(item, fault_keys());
        if (!item.is_map()) {
            continue;
        }
        Fault fault = read_fault(keys, layout, scenario);
        if (!fault.name.empty() && !names.insert(fault.name).second) {
            keys["name"].refuse("another fault is already named " + quote(fault.name));
        }
        scenario.faults.push_back(std::move(fault));
    }
}

}  // namespace headway::config
