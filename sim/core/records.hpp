#pragma once

#include <optional>
#include <tuple>

#include "sim/core/ids.hpp"
#include "sim/core/mode.hpp"
#include "sim/core/time.hpp"

namespace headway {

// The plain records in which controllers publish what they believe and allow. Monitors read them.
// Positions are along the train's route.

/// Where a train believes that its front is, and how fast it goes.
struct PositionEstimate {
    Metres front;
    Metres min_safe_front;
    Metres max_safe_front;
    Speed speed;  ///< Never negative, and exactly zero when the train is taken to stand.
};

struct Authority {
    Metres end;                  ///< EoA
    Metres supervised_location;  ///< SvL, not before the EoA

    [[nodiscard]] auto fields() const { return std::tie(end, supervised_location); }
    friend bool operator==(const Authority&, const Authority&) = default;
};

/// What the RBC made of a train's report.
struct TracksideView {
    TrainId train;
    Time reported_at;
    /// From the min safe rear to the max safe front. Nothing once the train has left the area.
    std::optional<Extent> reported;
    /// The authority that the RBC has granted and not taken back.
    std::optional<Authority> authority;
    /// The train that keeps this authority from growing.
    std::optional<TrainId> held_by;
    /// With train detection: all that is kept for the train, up to the ends of the blocks that it may be in.
    std::optional<Extent> kept;
    /// The part of the authority that may hold other vehicles.
    std::optional<Extent> on_sight;
    /// The authority within which it may move with no supervision: by a written order, or in shunting.
    std::optional<Authority> permitted;
    bool stands = false;
    bool is_last = false;       ///< The authority reaches as far as the route allows.
    bool awaits_sweep = false;  ///< Only a run on sight could take it further.
    bool is_joining = false;    ///< Its route to the train that it joins is set.
};

}  // namespace headway
