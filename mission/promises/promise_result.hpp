#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/world/promises/breach.hpp"

namespace headway {

/// What the mission came to without a fault or an error.
struct InjectedCause {
    std::string what;
    bool is_confirmed = false;  ///< The hazard spared its train.
    bool has_other_hazard = false;
};

/// Of the first safety hazard of a mission.
struct Explanation {
    std::size_t event = 0;
    std::vector<std::uint32_t> chain;   ///< The breaches of the promises that prevent it.
    std::vector<std::uint32_t> causes;  ///< The promises that were broken at its ends, the earliest first.
    std::vector<InjectedCause> injected;
};

struct PromiseResult {
    struct Counts {
        std::uint32_t broken = 0;
        std::uint32_t excused = 0;
    };

    PromiseMarks marks;
    std::vector<Breach> breaches;  ///< In the order in which they began.
    /// A `Mission` leaves it empty, because it takes further missions: see `explain`.
    std::optional<Explanation> explanation;

    [[nodiscard]] Counts counts(std::size_t promise) const;
    /// "kept", "broken", "excused" or "untested".
    [[nodiscard]] std::string_view verdict(std::size_t promise) const;
};

}  // namespace headway
