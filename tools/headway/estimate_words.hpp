#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/questions/stopping.hpp"
#include "tools/headway/estimate_request.hpp"

namespace headway::cli {

/// The end of an interval is rounded away from its middle, so that what is printed holds too.
std::string bound_text(double bound, int digits, bool upper);
/// Enough to show the interval's width with two, and three at least.
int digits_for(double low, double high);
/// "0.206 to 0.26", "at most 0.0037" where it starts at zero, or "at least 12" where it has no end.
std::string interval_text(double low, double high);

/// Of the hazards that the request's question is about, in its order.
std::vector<std::string_view> subject_names(const EstimateRequest& request);
/// As the JSON has them.
std::string_view name_of(Answer answer);
std::string_view name_of(Obstacle obstacle);

}  // namespace headway::cli
