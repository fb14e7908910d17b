#include "config/text/settings.hpp"

#include <algorithm>
#include <span>

#include "config/text/expander.hpp"
#include "config/text/expression.hpp"
#include "config/text/field.hpp"
#include "config/text/merge.hpp"
#include "config/text/yaml.hpp"

namespace headway::config {
namespace {

/// Values whose keys are their dotted paths, or the names of parameters. Later ones win.
using Settings = std::vector<Node>;

Settings parse_arguments(const std::vector<std::string>& arguments, Reading& reading) {
    Node settings{Node::Kind::map};
    for (const std::string& argument : arguments) {
        const Source* source = reading.add_setting(argument);
        const Place place{source, 0, 0, source};
        const std::size_t equals = argument.find('=');
        const std::string_view name = trimmed(std::string_view(argument).substr(0, equals));
        if (equals == std::string::npos || name.empty()) {
            reading.report(place, "", "write NAME=VALUE, such as radio.uplink.loss=0.1");
            continue;
        }
        Node value = parse_yaml(argument.substr(equals + 1), source, reading);
        if (value.kind == Node::Kind::empty) {
            reading.report(place, "", "the value after '=' is missing");
            value = faulty(place);
        }
        constexpr std::string_view prefix = "parameters.";
        settings.add(std::string(name.substr(name.starts_with(prefix) ? prefix.size() : 0)), std::move(value))
            .key_place = place;
    }
    return std::move(settings.children);
}

/// Removes a top-level map from the document. A misspelt key counts, so that its lack causes no more errors.
Node take_map(Node& document, const std::string& key, const std::string& what, Reading& reading) {
    const Node* found = document.find(key);
    if (const auto misspelt = likely_meant(key, document.keys()); found == nullptr && misspelt) {
        found = document.find(*misspelt);
        reading.report(found->key_place, "",
                       "unknown key " + quote(*misspelt) + "; did you mean " + quote(key) + "?");
    }
    if (found == nullptr) {
        return {Node::Kind::map, document.place};
    }
    Node map = *found;
    document.remove(map.key);
    if (!Field(reading, &map, key).expect(Node::Kind::map, what)) {
        reading.throw_if_faulty();
    }
    return map;
}

/// Applies the settings that name a parameter, and removes them.
void set_parameters(Node& parameters, Settings& settings) {
    for (const Node& setting : settings) {
        if (Node* parameter = parameters.find(setting.key)) {
            parameter->replace(setting);
        }
    }
    std::erase_if(settings, [&](const Node& setting) { return parameters.find(setting.key) != nullptr; });
}

Settings chosen_variants(const Node& variants, Node parameters, Settings arguments, Reading& reading) {
    set_parameters(parameters, arguments);
    Settings settings;
    for (const Field& groups : Field(reading, &variants, "variants").entries("")) {
        const Node key = scalar(groups.node().key, groups.node().key_place);
        if (!groups.with(key).one_of(parameters.keys(), "parameter") ||
            !groups.expect(Node::Kind::map, "a map of named groups of settings")) {
            continue;
        }
        const Field choice(reading, parameters.find(key.text), key.text);
        if (const auto place = choice.one_of(groups.node().keys(), "variant")) {
            const Node& group = groups.node().children[*place];
            for (const Field& setting : groups.below(&group, group.key).entries("a map of settings, or {}")) {
                settings.push_back(setting.node());
            }
        }
    }
    return settings;
}

/// Also where the name under `variants` is misspelt, which has been reported.
bool chooses_variant(const std::string& name, const Node& variants, const Node& parameters) {
    return std::ranges::any_of(variants.children, [&](const Node& groups) {
        return groups.key == name || resembling(groups.key, parameters.keys()) == name;
    });
}

/// Expands a parameter, and turns one whose name ends in a unit into a bare number.
Node value_of(const Node& parameter, Expander& expander, Reading& reading) {
    Node value = parameter;
    value.replace(expander.expand(parameter));
    const Field field(reading, &value, parameter.key);
    const Soundness sound(reading);
    if (!is_variable_name(parameter.key)) {
        reading.report(parameter.key_place, "parameters",
                       quote(parameter.key) + " cannot be a parameter; use letters, digits and '_'");
    } else if (value.kind == Node::Kind::empty) {
        field.refuse("the value is missing");
    } else if (value.depth() > deepest_nesting) {
        field.refuse("values are nested more than 64 deep");
    } else if (value.is_scalar()) {
        try {
            value.text = in_unit_of_name(parameter.key, value.text).value_or(value.text);
        } catch (const ValueError& failure) {
            field.refuse(failure.what());
        }
    }
    if (!sound) {
        value.replace(faulty(value.place));
    }
    return value;
}

/// Whether it has replaced all that was there.
bool apply(const Node& setting, Node& document, const Names& keys, const Node& parameters, Expander& expander,
           Reading& reading) {
    const std::optional<std::string> path = expander.expand_key(setting);
    if (!path) {
        return false;
    }
    const std::string first = path->substr(0, path->find('.'));
    if (first == "parameters" || first == "variants") {
        reading.report(setting.key_place, "",
                       quote(first) + " cannot be set as a whole; set a parameter by its name");
    } else if (std::ranges::find(keys, first) == keys.end()) {
        Names names = parameters.keys();
        names.insert(names.end(), keys.begin(), keys.end());
        reading.report(setting.key_place, "",
                       parameters.find(first) != nullptr
                           ? "the parameter " + quote(first) + " can only be set as a whole"
                           : "unknown parameter or key " + quote(first) + "; " + advice(first, names));
    } else {
        return set_at(document, *path, expander.expand(setting), setting.key_place, reading);
    }
    return false;
}

}  // namespace

Node resolve(Node document, const std::vector<std::string>& arguments, const Names& keys, Reading& reading) {
    std::set<std::string> used;
    collect_variables(document, used);
    Node parameters = take_map(document, "parameters", "a map of names and values", reading);
    const Node variants =
        take_map(document, "variants", "a map from parameters to groups of settings", reading);

    const Settings given = parse_arguments(arguments, reading);
    Settings settings = chosen_variants(variants, parameters, given, reading);
    settings.insert(settings.end(), given.begin(), given.end());
    set_parameters(parameters, settings);

    Expander expander(reading);
    for (const Node& parameter : parameters.children) {
        expander.declare(value_of(parameter, expander, reading));
    }
    Node result = expander.expand(document);
    for (auto setting = settings.begin(); setting != settings.end(); ++setting) {
        if (!apply(*setting, result, keys, parameters, expander, reading)) {
            continue;
        }
        for (const Node& earlier : std::span(settings.begin(), setting)) {
            if (earlier.key.starts_with(setting->key + ".")) {
                reading.warn("setting " + quote(setting->key) + " as a whole discards " + quote(earlier.key) +
                             "; to keep that, set it afterwards");
            }
        }
    }
    for (const Node& parameter : parameters.children) {
        const std::string& name = parameter.key;
        if (!used.contains(name) && !chooses_variant(name, variants, parameters) &&
            !expander.was_proposed(name) && is_variable_name(name)) {
            reading.report(
                parameter.key_place, "parameters",
                quote(name) + " is never used; write ${" + name + "} where it belongs, or remove it");
        }
    }
    return result;
}

}  // namespace headway::config
