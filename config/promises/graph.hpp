#pragma once

#include <vector>

#include "config/text/field.hpp"
#include "sim/world/promises/promise.hpp"

namespace headway::config {

/// Refuses cycles. Warns of promises that are not `taken`, and of assessments above those of conditions.
/// `entries` are where the promises are written.
void check_graph(const std::vector<Promise>& promises, PromiseMask taken, const std::vector<Field>& entries);

}  // namespace headway::config
