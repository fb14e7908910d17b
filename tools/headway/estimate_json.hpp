#pragma once

#include <string>
#include <vector>

#include "analysis/estimate.hpp"
#include "analysis/kept_logs.hpp"
#include "tools/headway/estimate_request.hpp"

namespace headway::cli {

/// `estimate`, `low` and `high`, or null.
Json figure_object(const std::optional<Figure>& figure);
/// The keys `target` and `precision` of a result, each null where it was not asked for.
void put_standing(Json& object, const EstimateRequest& request, const Standing& standing);

/// One JSON object and a line break. docs/commands.md lists the keys.
std::string estimate_json(const EstimateRequest& request, const Scenario& scenario, const Estimate& estimate,
                          const std::vector<KeptLog>& logs);

}  // namespace headway::cli
