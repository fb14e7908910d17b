#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "config/text/wording.hpp"

namespace headway::config {

/// Letters, digits and `_`, with no digit first.
bool is_variable_name(std::string_view text);

/// The variables in a calculation.
Names variables_in(std::string_view expression);

/// Works out `+ - * / %` and brackets over numbers and variables. Throws `ValueError`.
double calculate(std::string_view expression, const std::function<double(const std::string&)>& value_of);

}  // namespace headway::config
