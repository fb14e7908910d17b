#pragma once

#include <string>

#include "tools/headway/sweep_result.hpp"

namespace headway::cli {

/// A row for each point: the risk of the hazards in question beside the capacity, and then the other hazards.
std::string point_tables(const SweepRequest& request, const SweepResult& result);
/// A and B side by side, with their differences.
std::string comparison_tables(const SweepRequest& request, const PairedComparison& comparison);
/// The steps of a search, each with the figures that decided it.
std::string step_table(const SweepRequest& request, const SweepResult& result);
/// Empty where no design asks for its service.
std::string service_tables(const SweepRequest& request, const SweepResult& result);

}  // namespace headway::cli
