#include "config/text/merge.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

namespace headway::config {
namespace {

/// Keys that choose the form of their map: the kinds of distribution, and brakes by percentage.
std::string_view form_of(const Node& map) {
    constexpr std::array<std::string_view, 7> forms{"uniform", "normal", "exponential", "lognormal",
                                                    "bands",   "one_of", "lambda"};
    const auto* form =
        std::ranges::find_if(forms, [&](std::string_view key) { return map.find(key) != nullptr; });
    return form == forms.end() ? "" : *form;
}

/// The key that a scalar is short for, as `radio: gsm-r` is for `radio: {preset: gsm-r}`.
std::optional<std::string> long_form_key(const Node& node, const Node& parent) {
    if (node.key == "type" || parent.key == "train_types") {
        return names_a_file(node.text) ? "file" : "preset";
    }
    if (node.key == "radio" || node.key == "sensors" || node.key == "national_values") {
        return "preset";
    }
    static const std::map<std::string, std::string> others{
        {"line", "file"}, {"position", "source"}, {"exponential", "mean"}};
    const auto other = others.find(node.key);
    return other == others.end() ? std::nullopt : std::optional{other->second};
}

void make_map(Node& node, const Node& parent, Place place) {
    Node map{Node::Kind::map, place};
    if (const auto key = long_form_key(node, parent); key && node.is_scalar()) {
        map.place = node.place;
        map.add(*key, node);
    }
    node.replace(std::move(map));
}

/// By its name, or else by its index.
Node* item_of(Node& list, const std::string& step, Place place, Reading& reading) {
    Names names;
    for (Node& item : list.children) {
        if (const Node* name = item.find("name")) {
            if (name->text == step) {
                return &item;
            }
            names.push_back(name->text);
        }
    }
    std::size_t index = 0;
    const auto [end, failure] = std::from_chars(step.data(), step.data() + step.size(), index);
    const bool is_index = failure == std::errc() && end == step.data() + step.size();
    if (is_index && index < list.children.size()) {
        return &list.children[index];
    }
    if (std::ranges::none_of(list.children, &Node::is_faulty)) {
        reading.report(place, list.key,
                       "the list has no item " + quote(step) + "; " +
                           (is_index || names.empty()
                                ? "it has " + std::to_string(list.children.size()) + ", counted from 0"
                                : advice(step, names)));
    }
    return nullptr;
}

bool picks_items(const Node& map) {
    return map.is_map() && !map.children.empty() && std::ranges::all_of(map.children, [](const Node& entry) {
               return entry.key.find_first_not_of("0123456789") == std::string::npos;
           });
}

/// Returns whether all that was there is replaced.
bool put(Node& node, const Node& parent, Node value, Reading& reading) {
    if (node.key == "position" && value.is_scalar() && node.is_map()) {
        value.key = node.key;
        make_map(value, parent, value.place);
    }
    const bool starts_afresh = !value.is_map() || value.children.empty() || value.find("preset") != nullptr ||
                               value.find("file") != nullptr;
    if (!starts_afresh && node.is_scalar() && long_form_key(node, parent)) {
        make_map(node, parent, value.place);
    }
    if (starts_afresh || !node.is_map()) {
        node.replace(std::move(value));
        return true;
    }
    merge(node, value, reading);
    return false;
}

}  // namespace

bool names_a_file(std::string_view text) {
    return text.ends_with(".yaml") || text.ends_with(".yml") || text.find('/') != std::string_view::npos;
}

void merge(Node& base, const Node& over, Reading& reading) {
    if (base.is_list() && picks_items(over)) {
        // What `--set` makes of a path into a list that only a preset supplies.
        for (const Node& entry : over.children) {
            if (Node* item = item_of(base, entry.key, entry.key_place, reading)) {
                merge(*item, entry, reading);
            }
        }
        return;
    }
    if (base.is_scalar() && base.key == "exponential" && over.is_map()) {
        make_map(base, base, over.place);
    }
    // Users name their surroundings freely, and `normal` there is no distribution.
    const bool other_form =
        !over.children.empty() && base.key != "surroundings" && form_of(base) != form_of(over);
    if (!base.is_map() || !over.is_map() || other_form) {
        base.replace(over);
        return;
    }
    base.place = over.place;
    for (const Node& entry : over.children) {
        if (Node* present = base.find(entry.key)) {
            merge(*present, entry, reading);
        } else {
            base.children.push_back(entry);
        }
    }
}

bool set_at(Node& root, std::string_view path, Node value, Place place, Reading& reading) {
    if (static_cast<std::size_t>(std::ranges::count(path, '.')) >= deepest_nesting) {
        reading.report(place, "", "the path is more than 64 steps long");
        return false;
    }
    if (path.starts_with('.') || path.ends_with('.') || path.find("..") != std::string_view::npos) {
        reading.report(place, "", quote(path) + " has an empty step; write one dot between keys");
        return false;
    }
    Node* parent = &root;
    Node* node = &root;
    for (std::size_t from = 0; from <= path.size() && node != nullptr && !node->is_faulty();) {
        const std::size_t dot = std::min(path.find('.', from), path.size());
        const std::string step(path.substr(from, dot - from));
        from = dot + 1;
        if (step == "+" && (node->is_list() || node->kind == Node::Kind::empty)) {
            node->kind = Node::Kind::list;
            parent = std::exchange(node, &node->children.emplace_back(Node{Node::Kind::empty, place}));
            continue;
        }
        if (!node->is_list() && !node->is_map()) {
            make_map(*node, *parent, place);
        }
        parent = node;
        if (parent->is_list()) {
            node = item_of(*parent, step, place, reading);
            continue;
        }
        Node probe{Node::Kind::map, place};
        probe.add(step, {Node::Kind::empty, place});
        // A point also has a key `normal`, but never as its only one.
        if (parent->children.size() == 1 && !form_of(*parent).empty() && !form_of(probe).empty() &&
            form_of(*parent) != step) {
            parent->children.clear();
        }
        node = parent->find(step);
        node = node != nullptr ? node : &parent->children.emplace_back(std::move(probe.children.front()));
    }
    return node != nullptr && !node->is_faulty() && put(*node, *parent, std::move(value), reading);
}

}  // namespace headway::config
