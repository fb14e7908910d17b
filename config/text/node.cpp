#include "config/text/node.hpp"

#include <algorithm>
#include <utility>

namespace headway::config {

const Node* Node::find(std::string_view wanted) const {
    const auto child = std::ranges::find(children, wanted, &Node::key);
    return is_map() && child != children.end() ? &*child : nullptr;
}

Node* Node::find(std::string_view wanted) {
    const auto child = std::ranges::find(children, wanted, &Node::key);
    return is_map() && child != children.end() ? &*child : nullptr;
}

Names Node::keys() const {
    Names names;
    for (const Node& child : children) {
        names.push_back(child.key);
    }
    return names;
}

Node& Node::add(std::string new_key, Node value) {
    value.key = std::move(new_key);
    value.key_place = value.place;
    return children.emplace_back(std::move(value));
}

void Node::remove(std::string_view unwanted) {
    std::erase_if(children, [&](const Node& child) { return child.key == unwanted; });
}

void Node::replace(Node value) {
    value.key = key;
    value.key_place = key_place;
    *this = std::move(value);
}

std::size_t Node::count() const {
    // A long text weighs as several values, so that the limit on values also bounds the memory.
    std::size_t sum = 1 + (text.size() + key.size()) / 64;
    for (const Node& child : children) {
        sum += child.count();
    }
    return sum;
}

std::size_t Node::depth() const {
    std::size_t deepest = 0;
    for (const Node& child : children) {
        deepest = std::max(deepest, 1 + child.depth());
    }
    return deepest;
}

std::string Node::fingerprint() const {
    std::string result = std::to_string(static_cast<int>(kind)) + ' ' + std::to_string(place.source->rank) +
                         ' ' + std::to_string(key.size()) + ' ' + std::to_string(text.size()) + ' ' + key +
                         text + '(';
    for (const Node& child : children) {
        result += child.fingerprint();
    }
    return result + ')';
}

}  // namespace headway::config
