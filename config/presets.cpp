#include "config/presets.hpp"

#include <algorithm>

#include "config/text/merge.hpp"

namespace headway::config {
namespace {

constexpr std::size_t longest_chain = 16;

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

/// The preset that `name` stands for, built in or in a file. Null if that is at fault, which is then
/// reported.
const Node* preset_named(const Field& name, std::string_view kind, std::size_t depth) {
    if (!name.is_scalar() || !names_a_file(name.node().text)) {
        return name.one_of(preset_names(kind), "preset") ? find_preset(kind, name.node().text, name.reading())
                                                         : nullptr;
    }
    if (depth == longest_chain) {
        name.refuse("the presets start from each other in a circle, or more than 16 deep");
        return nullptr;
    }
    const Node& file = name.reading().document(name.node(), name.path());
    if (!file.is_map() && !file.is_faulty()) {
        name.refuse(quote(name.node().text) + " is no preset; it must be a map with the keys of " +
                    std::string(kind));
    }
    return file.is_map() ? &file : nullptr;
}

/// A preset may start from another in turn.
Node over_its_preset(const Field& section, Node own, std::string_view kind, Node base, std::size_t depth) {
    if (Node* name = own.find("preset")) {
        const Node* preset = preset_named(section.with(*name), kind, depth);
        if (preset != nullptr) {
            base = over_its_preset(section, *preset, kind, {Node::Kind::map, preset->place}, depth + 1);
        }
        if (preset == nullptr || base.find("preset") != nullptr) {
            name->replace(faulty(name->place));
            return own;
        }
        own.remove("preset");
    }
    merge(base, own, section.reading());
    return base;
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
    if (preset_names(kind).empty()) {
        Node result = inherited;
        merge(result, section.node(), section.reading());
        return result;
    }
    return over_its_preset(section, long_form(section.node(), "preset"), kind, inherited, 0);
}

}  // namespace headway::config
