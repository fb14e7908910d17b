#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "sim/core/route.hpp"

namespace headway {

// No leg is shorter than its fouling distance, so both ends of a route's zones are in order.

/// The passages whose zones do not lie wholly behind `rear`.
inline std::span<const Passage> passages_from(const Route& route, Metres rear) {
    const auto is_behind = [&](const Passage& passage) { return passage.zone.front < rear; };
    return {std::ranges::partition_point(route.passages, is_behind), route.passages.end()};
}

/// The passages whose zones touch `extent`.
inline std::span<const Passage> passages_within(const Route& route, Extent extent) {
    const std::span<const Passage> rest = passages_from(route, extent.rear);
    const auto is_beyond = [&](const Passage& passage) { return passage.zone.rear > extent.front; };
    return {rest.begin(), std::ranges::find_if(rest, is_beyond)};
}

/// The network cut into numbered patches: one for each point, and one for each kilometre of a track. Extents
/// that share track or foul a point have a patch in common, whatever their routes.
class Patches {
public:
    explicit Patches(const Network& network);

    [[nodiscard]] std::size_t count() const { return first_of_track_.back(); }
    [[nodiscard]] static std::size_t of(PointId point) { return point.index; }

    /// Calls `visit` with each patch under `extent`. That of a point may come twice.
    template <class Visit>
    void under(const Route& route, Extent extent, Visit visit) const {
        // Two routes round the same place differently.
        const Extent wider{extent.rear - 1_m, extent.front + 1_m};
        auto leg = std::ranges::partition_point(route.legs,
                                                [&](const Leg& one) { return one.reach.front < wider.rear; });
        for (; leg != route.legs.end() && leg->reach.rear <= wider.front; ++leg) {
            const std::size_t one = at(*leg, wider.rear);
            const std::size_t other = at(*leg, wider.front);
            for (std::size_t patch = std::min(one, other); patch <= std::max(one, other); ++patch) {
                visit(patch);
            }
        }
        for (const Passage& passage : passages_within(route, wider)) {
            visit(of(passage.point));
        }
    }

private:
    /// The patch of the leg that is nearest to a position of its route.
    [[nodiscard]] std::size_t at(const Leg& leg, Metres position) const;

    Metres length_;
    std::vector<std::size_t> first_of_track_;  ///< And the count of all, last.
};

}  // namespace headway
