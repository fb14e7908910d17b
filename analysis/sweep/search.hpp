#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "analysis/sweep/point.hpp"

namespace headway {

/// The chance of a wrong "yes" that each confirmation is allowed. They add up to 1 - `confidence`, so trying
/// again does not raise the chance that a search names a value that misses the target.
inline constexpr std::array<double, 4> confirmation_error_rates{0.025, 0.0125, 0.00625, 0.00625};

/// One value, put to the test.
struct Trial {
    std::size_t value = 0;  ///< Its place among the values.
    /// From 1 on. It is 0 for a probe, which only steers the search.
    std::size_t confirmation = 0;
    /// The probes share the search's own. Each confirmation has one that nothing else has used.
    std::uint64_t seed = 0;
    double error_rate = 1 - confidence;
};

struct SearchStep {
    Trial trial;
    SweepPoint point;
};

enum class SearchOutcome : std::uint8_t {
    found,
    met_everywhere,  ///< The first value is confirmed, so the smallest may lie before it.
    met_nowhere,     ///< The last value misses the target.
    undecided,       ///< The probe of the last value had no answer.
    not_confirmed,
    unfinished,  ///< The budget or an interruption ended it.
};

struct Search {
    SearchOutcome outcome = SearchOutcome::unfinished;
    std::vector<SearchStep> steps;  ///< As they were taken.
    /// The confirmed value, which is that of the last step.
    std::optional<std::size_t> value;
    /// The last value that was shown to miss the target, before the confirmed one if there is one.
    std::optional<std::size_t> last_miss;
    /// A later value had clearly more risk than an earlier one.
    bool risk_rose = false;
};

/// Finds the first of `values` values that meets a target, by bisection, and confirms it on fresh runs. That
/// a confirmed value meets the target rests on nothing but its confirmation. That it is the first assumes
/// that the risk never rises from one value to the next.
Search search(std::size_t values, std::uint64_t seed, const std::function<SweepPoint(const Trial&)>& test);

}  // namespace headway
