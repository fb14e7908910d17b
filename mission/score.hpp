#pragma once

#include <cstdint>

#include "sim/core/hazard.hpp"

namespace headway {

/// What a score looks at. docs/rare-events.md defines each.
enum class Outlook : std::uint8_t {
    least_margin,  ///< The monitor's own, so far. Any hazard has it, and it does not look ahead.
    to_supervised_location,
    to_other_trains,
    to_wrong_point,
    to_early_release,
    share_of_interval,
    within_interval,
    to_contact_deadline,
    declared,
};

/// A measure of how far a mission is from a hazard just now. It falls towards zero as the hazard nears. It
/// only steers effort: no estimate's mean depends on it.
struct Score {
    Hazard hazard = Hazard::overlap;
    Outlook outlook = Outlook::least_margin;
    /// How many metres of error in a train's position make up for the root of the metres that it has yet to
    /// run. Where it is large, all that counts is where the train can stop.
    double way_weight = 1;
    friend bool operator==(const Score&, const Score&) = default;
};

}  // namespace headway
