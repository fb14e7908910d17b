#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "config/text/wording.hpp"

namespace headway::config {

/// Letters, digits and `_`, with no digit first.
bool is_variable_name(std::string_view text);

/// The variables in a calculation.
Names variables_in(std::string_view expression);

/// A variable, or with an index one item of it.
struct Reference {
    std::string name;
    std::optional<double> index;
};
using NumberOf = std::function<double(const Reference&)>;

/// Works out `+ - * / %`, brackets, `min`, `max`, `floor` and `ceil` over numbers and references. Throws
/// `ValueError`.
double calculate(std::string_view expression, const NumberOf& value_of);

/// Nothing if the expression is more than one reference. Throws `ValueError`.
std::optional<Reference> as_reference(std::string_view expression, const NumberOf& value_of);

}  // namespace headway::config
