#include "config/text/expander.hpp"

#include <algorithm>

#include "config/text/expression.hpp"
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

std::string Expander::evaluate(std::string_view expression, Place& place) {
    const auto text_of_variable = [&](const std::string& name) {
        const Node& value = variable(name, place);
        if (!value.is_scalar()) {
            throw ValueError("the parameter " + quote(name) + " is no single value, so it must stand alone");
        }
        return value.text;
    };
    if (is_variable_name(expression)) {
        return text_of_variable(std::string(expression));
    }
    const auto number_of_variable = [&](const std::string& name) {
        const std::string text = text_of_variable(name);
        std::string_view rest = trimmed(text);
        const std::optional<double> number = take_number(rest);
        if (!number || !rest.empty()) {
            throw ValueError("the parameter " + quote(name) + " is " + quote(text) +
                             ", but a calculation needs a bare number");
        }
        return *number;
    };
    // Fifteen digits, so that 0.1 * 3 comes out as 0.3.
    return number_text(calculate(expression, number_of_variable), 15);
}

Node Expander::expand_scalar(const Node& node) {
    Node result = scalar("", node.place);
    std::string_view rest = node.text;
    try {
        while (const std::optional<Parts> parts = parted(rest)) {
            if (!parts->closed) {
                throw ValueError("the closing brace is missing");
            }
            if (rest.size() == node.text.size() && parts->before.empty() && parts->after.empty() &&
                is_variable_name(parts->expression)) {
                // The value keeps its own place: a path in it is relative to where it was written.
                const Node& value = variable(std::string(parts->expression), result.place);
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

bool Expander::unroll(const Node& repeat, Node& list) {
    const Section keys(Field(*reading_, &repeat, ""), {"repeat", "index", "item", "items"});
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
    if (!count) {
        return false;
    }
    if (count_value.place.setting != nullptr) {
        list.place.setting = count_value.place.setting;
    }
    bool sound = true;
    for (std::size_t turn = 0; turn < *count; ++turn) {
        spend(1, count_value.place);
        Node value = scalar(std::to_string(turn), repeat.place);
        value.key = index;
        variables_.push_back(std::move(value));
        if (several) {
            Node items = expand(several.node());
            sound = several.with(items).expect(Node::Kind::list, "a list of the items to repeat") && sound;
            if (items.is_list()) {
                std::ranges::move(items.children, std::back_inserter(list.children));
            }
        } else {
            sound = append(keys["item"].node(), list) && sound;
        }
        variables_.pop_back();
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
