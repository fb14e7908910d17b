#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "analysis/sweep/axis.hpp"
#include "analysis/sweep/point.hpp"
#include "tools/headway/campaign.hpp"

namespace headway::cli {

enum class SweepKind : std::uint8_t { grid, comparison, search };

/// A design, and what the user calls it.
struct Variant {
    Design design;
    std::vector<std::size_t> places;    ///< Of its value on each axis.
    std::vector<std::string> settings;  ///< On top of those of the command.
};

struct SweepRequest {
    Input input;
    SweepKind kind = SweepKind::grid;
    /// A comparison has one, "design", with the values A and B.
    std::vector<Axis> axes;
    /// All have been read and checked, and have the same hazards.
    std::vector<Variant> variants;
    Sampling sampling;
    bool runs_given = false;
    bool hazards_named = false;

    [[nodiscard]] const Scenario& scenario() const { return scenario_of(*variants.front().design.plan); }
    /// The command that plays one run of a variant.
    [[nodiscard]] std::string repeat(const Variant& variant, std::uint64_t seed, std::uint64_t run) const;
    /// The names of the hazards that the target is about.
    [[nodiscard]] std::vector<std::string_view> subjects() const;
};

/// The flags that `sweep_request` reads, other than those of `scenario_flags`.
std::vector<Flag> sweep_request_flags();
/// Throws `UsageError` or `InputError`.
SweepRequest sweep_request(const Arguments& arguments, const Campaign& campaign);

}  // namespace headway::cli
