#pragma once

#include <set>
#include <string>
#include <vector>

#include "config/text/expression.hpp"
#include "config/text/reading.hpp"

namespace headway::config {

/// Replaces `${...}` and unrolls repeats.
class Expander {
public:
    explicit Expander(Reading& reading) : reading_(&reading) {}

    /// `value` has been expanded, and its key is the parameter's name.
    void declare(Node value) { variables_.push_back(std::move(value)); }
    Node expand(const Node& node);
    std::optional<std::string> expand_key(const Node& entry);
    /// Whether a message has proposed this parameter for a misspelt one.
    [[nodiscard]] bool was_proposed(const std::string& name) const { return proposed_.contains(name); }

private:
    Node expand_scalar(const Node& node);
    Node expand_list(const Node& list);
    Node expand_map(const Node& map);
    /// False if the repeat is faulty.
    bool unroll(const Node& repeat, Node& list);
    bool append(const Node& item, Node& list);
    std::string evaluate(std::string_view expression, Place& place);
    bool declare_all(const Node& definitions);
    NumberOf numbers(Place& place);
    const std::string& text_of(const Reference& reference, Place& place);
    const Node& value_of(const Reference& reference, Place& place);
    const Node& variable(const std::string& name, Place& place);
    void spend(std::size_t values, Place place);

    Reading* reading_;
    std::vector<Node> variables_;  ///< The parameters, then the variables of the open repeats.
    std::set<std::string> proposed_;
    std::size_t values_ = 0;
};

/// Adds the names that any `${...}` at or below `node` uses.
void collect_variables(const Node& node, std::set<std::string>& names);

}  // namespace headway::config
