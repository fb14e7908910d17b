#pragma once

#include <string>

#include "analysis/estimate.hpp"
#include "tools/headway/estimate_request.hpp"

// Parts of an estimate's text. Each starts with an empty line, or is empty where it has nothing to say.
namespace headway::cli {

/// The verdict on the target, and whether the precision was reached.
std::string answer_text(const EstimateRequest& request, const Estimate& estimate);
std::string answer_text(const EstimateRequest& request, const Standing& standing, const Tally& tally,
                        StageEnd end);
/// Rates per train-hour, and the times to the first event.
std::string rate_text(const EstimateRequest& request, const Estimate& estimate);
std::string quantile_text(const EstimateRequest& request, const Scenario& scenario, const Estimate& estimate);

}  // namespace headway::cli
