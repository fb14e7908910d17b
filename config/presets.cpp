#include "config/presets.hpp"

#include <algorithm>

#include "config/text/merge.hpp"

namespace headway::config {
namespace {

struct Preset {
    std::string_view kind;
    std::string_view name;
    std::string_view text;
};

const std::vector<Preset>& presets() {
    static const std::vector<Preset> all{
#include "presets.inc"
    };
    return all;
}

}  // namespace

Names preset_names(std::string_view kind) {
    Names names;
    for (const Preset& preset : presets()) {
        if (preset.kind == kind) {
            names.emplace_back(preset.name);
        }
    }
    return names;
}

const Node* find_preset(std::string_view kind, std::string_view name, Reading& reading) {
    const auto preset = std::ranges::find_if(
        presets(), [&](const Preset& one) { return one.kind == kind && one.name == name; });
    if (preset == presets().end()) {
        return nullptr;
    }
    return &reading.built_in(std::string(kind) + "/" + std::string(name), preset->text);
}

Node long_form(const Node& node, const std::string& key) {
    if (!node.is_scalar()) {
        return node;
    }
    Node map{Node::Kind::map, node.place};
    map.add(key, node);
    return map;
}

Node layered(const Field& section, std::string_view kind, const Node& inherited) {
    if (!section) {
        return inherited;
    }
    const Names names = preset_names(kind);
    Node own = names.empty() ? section.node() : long_form(section.node(), "preset");
    Node result = inherited;
    if (Node* preset = own.find("preset"); preset != nullptr && !names.empty()) {
        if (!section.with(*preset).one_of(names, "preset")) {
            preset->replace(faulty(preset->place));
            return own;
        }
        result = *find_preset(kind, preset->text, section.reading());
        own.remove("preset");
    }
    merge(result, own, section.reading());
    return result;
}

}  // namespace headway::config
