#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "config/text/wording.hpp"

namespace headway::config {

constexpr std::size_t most_values = 1'000'000;
constexpr std::size_t deepest_nesting = 64;

/// A file, a preset or a `--set` argument.
struct Source {
    std::string name;
    std::string folder;  ///< What the paths in it are relative to.
    bool is_setting = false;
    std::size_t rank = 0;  ///< In the order of reading.
    bool is_kept = false;  ///< It comes from a log, and so do the files that it names.
};

struct Place {
    const Source* source = nullptr;
    int line = 0;
    int column = 0;
    const Source* setting = nullptr;  ///< A `--set` that went into the value written here.
};

/// A YAML value that remembers where it was written, through all substituting and merging.
struct Node {
    /// A `faulty` node stands for one whose fault has been reported. Whatever reads it fails in silence.
    enum class Kind : std::uint8_t { empty, scalar, list, map, faulty };

    Kind kind = Kind::empty;
    Place place;
    std::string text;            ///< Of a scalar.
    std::vector<Node> children;  ///< Of a list or a map.
    std::string key;             ///< In the map that holds this node.
    Place key_place;

    [[nodiscard]] bool is_scalar() const { return kind == Kind::scalar; }
    [[nodiscard]] bool is_list() const { return kind == Kind::list; }
    [[nodiscard]] bool is_map() const { return kind == Kind::map; }
    [[nodiscard]] bool is_faulty() const { return kind == Kind::faulty; }

    [[nodiscard]] const Node* find(std::string_view wanted) const;
    Node* find(std::string_view wanted);
    [[nodiscard]] Names keys() const;
    /// Adds a key to a map.
    Node& add(std::string new_key, Node value);
    void remove(std::string_view unwanted);
    /// Takes another value, and keeps the key.
    void replace(Node value);

    /// Of this node and all below it.
    [[nodiscard]] std::size_t count() const;
    [[nodiscard]] std::size_t depth() const;
    /// Equal for equal values from the same source.
    [[nodiscard]] std::string fingerprint() const;
};

inline Node scalar(std::string text, Place place) {
    return {Node::Kind::scalar, place, std::move(text)};
}

inline Node faulty(Place place) {
    return {Node::Kind::faulty, place};
}

}  // namespace headway::config
