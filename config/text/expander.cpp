#include "config/text/expander.hpp"

#include <algorithm>
#include <cmath>

#include "config/text/field.hpp"

namespace headway::config {
namespace {

/// A parameter whose own fault has been reported was used.
class FaultyParameter : public std::exception {};

/// A text, parted at its first `${...}`.
struct Parts {
    std::string_view before;
    std::string_view expression;
    std::string_view after;
    bool closed = false;
};

std::optional<Parts> parted(std::string_view text) {
    const std::size_t open = text.find("${");
    if (open == std::string_view::npos) {
        return std::nullopt;
    }
    const std::size_t close = text.find('}', open);
    if (close == std::string_view::npos) {
        return Parts{text.substr(0, open), text.substr(open + 2), {}, false};
    }
    return Parts{text.substr(0, open), trimmed(text.substr(open + 2, close - open - 2)),
                 text.substr(close + 1), true};
}

bool is_repeat(const Node& node) {
    return node.find("repeat") != nullptr || node.find("item") != nullptr || node.find("items") != nullptr;
}

}  // namespace

Node Expander::expand(const Node& node) {
    spend(1, node.place);
    switch (node.kind) {
        case Node::Kind::scalar:
            return expand_scalar(node);
        case Node::Kind::list:
            return expand_list(node);
        case Node::Kind::map:
            return expand_map(node);
        default:
            return {node.kind, node.place};
    }
}

void Expander::spend(std::size_t values, Place place) {
    values_ += values;
    if (values_ > most_values) {
        reading_->give_up(place,
                          "with its repeats and parameters unrolled, the scenario holds more than "
                          "1,000,000 values");
    }
}

const Node& Expander::variable(const std::string& name, Place& place) {
    const auto found = std::find_if(variables_.rbegin(), variables_.rend(),
                                    [&](const Node& one) { return one.key == name; });
    if (found == variables_.rend()) {
        Names names;
        std::ranges::transform(variables_, std::back_inserter(names), &Node::key);
        proposed_.insert(resembling(name, names).value_or(""));
        throw ValueError("unknown parameter " + quote(name) + "; " +
                         (names.empty() ? "declare it under 'parameters'" : advice(name, names)));
    }
    if (found->is_faulty()) {
        throw FaultyParameter();
    }
    if (found->place.setting != nullptr) {
        place.setting = found->place.setting;
    }
    return *found;
}

const Node& Expander::value_of(const Reference& reference, Place& place) {
    const Node& whole = variable(reference.name, place);
    if (!reference.index) {
        return whole;
    }
    const double index = *reference.index;
    if (!whole.is_list()) {
        throw ValueError("the parameter " + quote(reference.name) + " is no list, so it takes no index");
    }
    if (!(index >= 0 && index < static_cast<double>(whole.children.size())) || std::floor(index) != index) {
        throw ValueError("the list " + quote(reference.name) + " has no item " + number_text(index, 15) +
                         "; it has " + std::to_string(whole.children.size()) + ", counted from 0");
    }
    const Node& item = whole.children[static_cast<std::size_t>(index)];
    if (item.is_faulty()) {
        throw FaultyParameter();
    }
    return item;
}

const std::string& Expander::text_of(const Reference& reference, Place& place) {
    const Node& value = value_of(reference, place);
    if (!value.is_scalar()) {
        throw ValueError("the parameter " + quote(reference.name) +
                         " is no single value, so it must stand alone");
    }
    return value.text;
}

NumberOf Expander::numbers(Place& place) {
    return [this, &place](const Reference& reference) {
        const std::string& text = text_of(reference, place);
        std::string_view rest = trimmed(text);
        const std::optional<double> number = take_number(rest);
        if (!number || !rest.empty()) {
            throw ValueError("the parameter " + quote(reference.name) + " is " + quote(text) +
                             ", but a calculation needs a bare number");
        }
        return *number;
    };
}

std::string Expander::evaluate(std::string_view expression, Place& place) {
    if (const std::optional<Reference> reference = as_reference(expression, numbers(place))) {
        return text_of(*reference, place);
    }
    // Fifteen digits, so that 0.1 * 3 comes out as 0.3.
    return number_text(calculate(expression, numbers(place)), 15);
}

Node Expander::expand_scalar(const Node& node) {
    Node result = scalar("", node.place);
    std::string_view rest = node.text;
    try {
        while (const std::optional<Parts> parts = parted(rest)) {
            if (!parts->closed) {
                throw ValueError("the closing brace is missing");
            }
            const bool stands_alone =
                rest.size() == node.text.size() && parts->before.empty() && parts->after.empty();
            if (const std::optional<Reference> reference =
                    stands_alone ? as_reference(parts->expression, numbers(result.place)) : std::nullopt) {
                // The value keeps its own place: a path in it is relative to where it was written.
                const Node& value = value_of(*reference, result.place);
                spend(value.count(), node.place);
                return value;
            }
            const std::string value = evaluate(parts->expression, result.place);
            spend(value.size() / 64, node.place);
            result.text.append(parts->before).append(value);
            rest = parts->after;
        }
    } catch (const ValueError& failure) {
        reading_->report(result.place, "", "in " + quote(node.text) + ": " + failure.what());
        return faulty(node.place);
    } catch (const FaultyParameter&) {
        return faulty(node.place);
    }
    spend(node.text.size() / 64, node.place);
    result.text += rest;
    return result;
}

std::optional<std::string> Expander::expand_key(const Node& entry) {
    if (!parted(entry.key)) {
        spend(entry.key.size() / 64, entry.key_place);
        return entry.key;
    }
    const Node key = expand_scalar(scalar(entry.key, entry.key_place));
    return Field(*reading_, &key, "").text("a single name as a key");
}

Node Expander::expand_map(const Node& map) {
    Node result{Node::Kind::map, map.place};
    std::set<std::string> keys;
    for (const Node& entry : map.children) {
        const std::optional<std::string> key = expand_key(entry);
        if (!key) {
            return faulty(map.place);
        }
        if (keys.insert(*key).second) {
            result.add(*key, expand(entry)).key_place = entry.key_place;
        } else {
            reading_->report(entry.key_place, "", "the key " + quote(*key) + " is repeated");
        }
    }
    return result;
}

Node Expander::expand_list(const Node& list) {
    Node result{Node::Kind::list, list.place};
    for (const Node& item : list.children) {
        if (!append(item, result)) {
            result.children.push_back(faulty(item.place));
        }
    }
    return result;
}

bool Expander::append(const Node& item, Node& list) {
    if (is_repeat(item)) {
        return unroll(item, list);
    }
    list.children.push_back(expand(item));
    return true;
}

/// Each may use those before it. False if a name is at fault.
bool Expander::declare_all(const Node& definitions) {
    for (const Node& definition : definitions.children) {
        if (!is_variable_name(definition.key)) {
            reading_->report(definition.key_place, "let",
                             quote(definition.key) + " cannot be a variable; use letters, digits and '_'");
            return false;
        }
        Node value = expand(definition);
        if (value.kind == Node::Kind::empty || value.depth() > deepest_nesting) {
            reading_->report(
                definition.key_place, definition.key,
                value.children.empty() ? "the value is missing" : "values are nested more than 64 deep");
            value = faulty(definition.place);
        }
        value.key = definition.key;
        declare(std::move(value));
    }
    return true;
}

bool Expander::unroll(const Node& repeat, Node& list) {
    const Section keys(Field(*reading_, &repeat, ""), {"repeat", "index", "let", "item", "items"});
    const Field written_count = keys.required("repeat");
    const Node count_value = written_count ? expand(written_count.node()) : faulty(repeat.place);
    const auto count = written_count.with(count_value).whole_number({0, most_values});
    const std::string index = keys["index"].text().value_or("index");
    if (!is_variable_name(index)) {
        keys["index"].refuse(quote(index) + " cannot be a variable; use letters, digits and '_'");
        return false;
    }
    const Field several = keys["items"];
    if (static_cast<bool>(keys["item"]) == static_cast<bool>(several)) {
        keys.field().refuse("a repeat needs either 'item' or 'items'");
        return false;
    }
    const Field definitions = keys["let"];
    if (!count || (definitions && !definitions.expect(Node::Kind::map, "a map of names and values"))) {
        return false;
    }
    if (count_value.place.setting != nullptr) {
        list.place.setting = count_value.place.setting;
    }
    bool sound = true;
    const std::size_t outer = variables_.size();
    for (std::size_t turn = 0; turn < *count; ++turn) {
        spend(1, count_value.place);
        Node value = scalar(std::to_string(turn), repeat.place);
        value.key = index;
        variables_.push_back(std::move(value));
        if (definitions && !declare_all(definitions.node())) {
            sound = false;
        } else if (several) {
            Node items = expand(several.node());
            sound = several.with(items).expect(Node::Kind::list, "a list of the items to repeat") && sound;
            if (items.is_list()) {
                std::ranges::move(items.children, std::back_inserter(list.children));
            }
        } else {
            sound = append(keys["item"].node(), list) && sound;
        }
        variables_.resize(outer);
    }
    return sound;
}

void collect_variables(const Node& node, std::set<std::string>& names) {
    for (std::string_view rest : {std::string_view(node.key), std::string_view(node.text)}) {
        while (const std::optional<Parts> parts = parted(rest)) {
            for (const std::string& name : variables_in(parts->expression)) {
                names.insert(name);
            }
            rest = parts->after;
        }
    }
    for (const Node& child : node.children) {
        collect_variables(child, names);
    }
}

}  // namespace headway::config
