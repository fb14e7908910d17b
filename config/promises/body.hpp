#pragma once

#include <string_view>

#include "config/promises/vocabulary.hpp"
#include "config/text/field.hpp"
#include "sim/world/promises/promise.hpp"

namespace headway::config {

inline constexpr std::size_t deepest_body = 32;

/// Compiles the body of the last promise of `set`. Throws `BodyError`.
void compile_body(std::string_view text, const Vocabulary& vocabulary, PromiseSet& set);

/// Of a condition with no `always`, `until`, `within` or `implies`. Throws `BodyError`.
void check_condition(std::string_view text, const Vocabulary& vocabulary);

/// At the line and column of the fault within the field's text.
void report(const Field& field, const BodyError& error);

}  // namespace headway::config
