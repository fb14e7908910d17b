#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <tuple>

#include "sim/core/records.hpp"

namespace headway {

/// From the dispatcher to the RBC. Logs store the numbers.
struct Order {
    enum class Kind : std::uint8_t {
        // A scenario can ask for these.
        restrict,
        stop,      ///< Unconditionally.
        hold,      ///< No authority reaches the place.
        on_sight,  ///< Over the place.
        shunt,     ///< From the place on.
        // The dispatcher's procedures give these.
        sweep,    ///< On sight into track that nothing else will free.
        join,     ///< On sight up to the train that it joins.
        release,  ///< After a trip.
        permit,   ///< Keep the track for a written order. Its driver says that the train is at the place.
        remove,   ///< It is off the line, its driver says.
    };

    Kind kind = Kind::stop;
    TrainId train;
    Extent place;                   ///< Along its route.
    std::uint32_t restriction = 0;  ///< Its bit in a `RestrictionSet`.
    bool is_lifted = false;
    std::uint32_t number = 0;  ///< Among the scenario's orders. The digest has it through its effect.

    /// Of one that restricts.
    [[nodiscard]] RestrictionSet applied_to(RestrictionSet in_force) const {
        const RestrictionSet bit = RestrictionSet{1} << restriction;
        return is_lifted ? in_force & ~bit : in_force | bit;
    }
    [[nodiscard]] auto fields() const {
        return std::tie(kind, train, place.rear, place.front, restriction, is_lifted);
    }
};

constexpr std::string_view name_of(Order::Kind kind) {
    constexpr std::array<std::string_view, 10> names{"restrict", "stop", "hold",    "on_sight", "shunt",
                                                     "sweep",    "join", "release", "permit",   "remove"};
    return names.at(static_cast<std::size_t>(kind));
}

/// An RBC asks its neighbour to let a train's authority reach so far into its area. The same comes back as
/// the answer.
struct BorderCall {
    TrainId train;
    Metres border;
    Metres reach;

    [[nodiscard]] auto fields() const { return std::tie(train, border, reach); }
};

}  // namespace headway
