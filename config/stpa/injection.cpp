#include "config/stpa/injection.hpp"

#include <algorithm>
#include <filesystem>

#include "config/stretches.hpp"
#include "config/text/yaml.hpp"

namespace headway::config {
namespace {

using Places = std::map<std::string, Problem>;

void add_settings(const Field& field, Names& settings, Places& places) {
    for (const Field& entry : field.entries("a map of settings, such as {radio.uplink.loss: 0.1}")) {
        settings.push_back(entry.node().key + "=" + yaml_line(entry.node()));
        places[settings.back()] = written_at(entry);
    }
}

void add_items(const Field& field, const std::string& list, const std::string& name, Names& settings,
               Places& places) {
    const std::vector<Field> items = one_or_more(field, "the list is empty; leave the key out");
    for (std::size_t index = 0; index < items.size(); ++index) {
        Node item = items[index].node();
        if (!name.empty() && item.is_map() && item.find("name") == nullptr) {
            item.add("name", scalar(index == 0 ? name : name + "_" + std::to_string(index + 1), item.place));
        }
        // So that equal ones are known as such. The items of a list have no keys, and stay in order.
        std::ranges::stable_sort(item.children, {}, &Node::key);
        settings.push_back(list + ".+=" + yaml_line(item));
        places[settings.back()] = written_at(items[index]);
    }
}

}  // namespace

const Names& injection_keys() {
    static const Names keys{"scenario", "set", "faults", "errors", "inject", "without"};
    return keys;
}

Problem written_at(const Field& field) {
    const Place place =
        field.node().key_place.source != nullptr ? field.node().key_place : field.node().place;
    return {printable(place.source->name), place.source->is_setting ? 0 : place.line, field.path(),
            place.column + 1};
}

stpa::Injection read_injection(const Section& keys, const Section& top) {
    stpa::Injection injection{.written_at = written_at(keys.field())};
    const Field own = keys["scenario"];
    const Field common = top["scenario"];
    if (!own && !common) {
        keys.field().refuse("say which 'scenario' simulates it, here or at the top level");
    }
    if (const std::optional<std::string> file = own.or_else(common).text("the name of a scenario file")) {
        const std::filesystem::path folder = own.or_else(common).node().place.source->folder;
        injection.file = (folder / *file).lexically_normal().string();
    }
    add_settings(top["set"], injection.settings_with, injection.places);
    add_settings(keys["set"], injection.settings_with, injection.places);
    injection.settings_without = injection.settings_with;
    add_settings(keys["without"], injection.settings_without, injection.places);
    add_settings(keys["inject"], injection.settings_with, injection.places);
    // One name for all, so that equal faults are one mechanism.
    add_items(keys["faults"], "faults", "injected", injection.settings_with, injection.places);
    add_items(keys["errors"], "errors", "", injection.settings_with, injection.places);
    if (injection.settings_with == injection.settings_without) {
        keys.field().refuse(
            "the runs with and without it are the same; add 'faults', 'errors', 'inject' or 'without'");
    }
    return injection;
}

}  // namespace headway::config
