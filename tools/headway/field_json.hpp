#pragma once

#include <string>

#include "mission/field/field_log.hpp"

// Each gives one JSON object and a line break. docs/recordings.md lists the keys.
namespace headway {
class Comparison;
}

namespace headway::cli {

/// `log` and `comparison` are null unless a log was replayed.
std::string journey_json(const FieldInput& input, const recording::Journey& journey, const LogReader* log,
                         const Comparison* comparison);

}  // namespace headway::cli
