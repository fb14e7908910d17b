#pragma once

#include <string>

#include "analysis/estimate.hpp"
#include "config/scenario.hpp"

// Each is empty where the scenario does not ask for its service, and else starts with a blank line.
namespace headway::cli {

std::string service_text(const Scenario& scenario, const MissionResult& result);
/// Of plain runs.
std::string service_text(const Scenario& scenario, const Estimate& estimate);

/// "4.2 min, 1.0 min of it knock-on", or "at least" that.
std::string delay_text(const ServiceResult& service);
/// "3.1 (2.9 to 3.4)", or for a lower bound, "at least" that.
std::string minutes_text(const std::optional<Figure>& figure, bool is_lower_bound);
/// In per cent.
std::string share_text(const Figure& share);

}  // namespace headway::cli
