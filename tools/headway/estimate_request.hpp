#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/questions/stopping.hpp"
#include "tools/headway/input.hpp"

namespace headway::cli {

inline constexpr std::uint64_t most_runs = 1'000'000'000'000;

/// What an estimate was asked for, by whichever method.
struct EstimateRequest {
    Input input;
    std::uint64_t seed = 0;
    std::optional<std::uint64_t> runs;
    /// Those to show, in the order of `hazards_of`. Their names live as long as the scenario.
    std::vector<HazardInfo> hazards;
    bool hazards_named = false;  ///< By `--hazard`. Otherwise they are all of the scenario's.
    /// About the hazards that were named.
    Question question;
    bool quantiles = false;
};

/// The flags that `estimate_request` reads, other than those of `scenario_flags`.
std::vector<Flag> estimate_request_flags();
/// Throws `UsageError`.
EstimateRequest estimate_request(const Arguments& arguments, const Scenario& scenario);

/// `--target`, as a chance per mission or with "/h" as a rate per train-hour. Throws `UsageError`.
std::optional<Target> target_of(const Arguments& arguments, const Scenario& scenario);

/// The scenario's hazards of these names, or with no names, all. Throws `UsageError`.
std::vector<HazardInfo> chosen_hazards(const std::vector<std::string>& names, const Scenario& scenario);

}  // namespace headway::cli
