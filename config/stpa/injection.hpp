#pragma once

#include "config/stpa/analysis.hpp"
#include "config/text/field.hpp"

namespace headway::config {

const Names& injection_keys();

/// From a mechanism, or a loss scenario that has the keys of one. `top` is the whole analysis.
stpa::Injection read_injection(const Section& keys, const Section& top);

/// For a fault that shows only later.
Problem written_at(const Field& field);

}  // namespace headway::config
