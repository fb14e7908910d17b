#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "sim/core/route.hpp"

namespace headway {

/// Where vehicles on two routes can touch: a stretch that both use, or a point that they pass on different
/// legs.
struct Crossing {
    enum class Kind : std::uint8_t { following, opposing, fouling };
    Kind kind = Kind::following;
    Extent first;   ///< On the first route.
    Extent second;  ///< On the second route.
    /// On a shared stretch, position x of the second route is `offset + x` of the first (`offset - x` if
    /// opposing).
    Metres offset;
    /// A rear beyond this, on the first route, has passed this crossing and all before it in its list.
    Metres passed_at = Metres::infinite();

    /// Where this is above zero, no gap here or further down the list is less.
    [[nodiscard]] Metres way_from(Metres first_front) const { return first.rear - first_front; }
};

/// In the order in which they begin on the first route.
std::vector<Crossing> find_crossings(const Route& first, const Route& second);

/// The list from the first crossing that a rear on the first route has not passed.
inline std::span<const Crossing> not_passed(const std::vector<Crossing>& crossings, Metres rear) {
    if (crossings.empty() || crossings.front().passed_at >= rear) {
        return crossings;
    }
    return {
        std::ranges::partition_point(crossings, [&](const Crossing& one) { return one.passed_at < rear; }),
        crossings.end()};
}

/// How two extents lie to each other at one crossing.
struct Separation {
    /// The distance that the two must still travel in sum to touch. Below zero, the length that they share.
    /// Infinite when one has passed the crossing.
    Metres gap = Metres::infinite();
    /// Which of the two close the gap by moving on.
    bool first_closes = false;
    bool second_closes = false;
};

Separation separation(const Crossing& crossing, Extent first, Extent second);

/// The least separation over all crossings of two routes.
Separation separation(const std::vector<Crossing>& crossings, Extent first, Extent second);

}  // namespace headway
