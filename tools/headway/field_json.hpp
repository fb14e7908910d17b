#pragma once

#include <string>

#include "analysis/fit/fit.hpp"
#include "mission/field/field_log.hpp"
#include "tools/headway/agreement.hpp"

// Each gives one JSON object and a line break. docs/recordings.md lists the keys.
namespace headway::cli {

/// `log` and `agreement` are null unless a log was replayed.
std::string journey_json(const FieldInput& input, const recording::Journey& journey, const LogReader* log,
                         const Agreement* agreement);
std::string fit_json(const fit::GnssFit& result, const std::vector<fit::Evidence>& recordings,
                     const std::optional<std::string>& preset);

}  // namespace headway::cli
