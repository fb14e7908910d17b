#pragma once

#include <vector>

#include "sim/core/route.hpp"

namespace headway::testing {

/// Two legs of 2 km, `north` (normal) and `south`, that join at a point into a `trunk` of 3 km.
/// The fouling marks lie 50 m before the toe.
struct Junction {
    static constexpr TrackId north{0};
    static constexpr TrackId south{1};
    static constexpr TrackId trunk{2};
    static constexpr RouteId from_north{0};
    static constexpr RouteId from_south{1};
    static constexpr RouteId to_north{2};

    Network network{.tracks = {{"north", 2000_m}, {"south", 2000_m}, {"trunk", 3000_m}},
                    .points = {{"P", {trunk, Side::begin}, {north, Side::end}, {south, Side::end}}}};
    std::vector<Route> routes{build_route(network, {north, trunk}), build_route(network, {south, trunk}),
                              build_route(network, {trunk, north})};

    [[nodiscard]] const Route& route(RouteId id) const { return routes[id.index]; }
};

}  // namespace headway::testing
