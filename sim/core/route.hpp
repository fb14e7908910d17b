#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "sim/core/network.hpp"

namespace headway {

/// A closed stretch of a route or a track.
struct Extent {
    Metres rear;
    Metres front;

    friend bool operator==(const Extent&, const Extent&) = default;
};

/// One track of a route, in route positions.
struct Leg {
    TrackId track;
    Direction direction = Direction::up;
    Metres from;
    Metres to;
    /// From `from` to `to`, but without end where the route crosses a boundary.
    Extent reach;

    [[nodiscard]] Metres on_track(Metres on_route) const {
        return direction == Direction::up ? on_route - from : to - on_route;
    }
    [[nodiscard]] Metres on_route(Metres on_track) const {
        return direction == Direction::up ? from + on_track : to - on_track;
    }
};

/// A route's way over a point.
struct Passage {
    PointId point;
    Lie lie = Lie::normal;
    Metres toe;
    Extent zone;  ///< Between the toe and the fouling mark.
};

/// A directed path through the network, laid out on one axis that is 0 where its first track is entered.
/// After `length` it follows the rails on, so that a train that overruns its route still meets what is there.
struct Route {
    std::vector<Leg> legs;
    std::vector<Passage> passages;
    Features features;
    Metres length;  ///< Of the tracks that were asked for.
    /// How far a train may lie behind 0: without end at a boundary, else not at all.
    Metres begin;
    /// How far an authority may reach: without end at a boundary, else up to `length` or a fouling mark.
    Metres authority_limit;
    /// Where the rails end, if they do.
    Metres end_of_rails;

    [[nodiscard]] const Leg* leg_on(TrackId track) const;
    [[nodiscard]] Location locate(Metres position) const;
};

/// Why a list of tracks is no route. `step` is the place of the offending track in the list.
class RouteError : public std::runtime_error {
public:
    RouteError(std::size_t at_step, const std::string& cause) : std::runtime_error(cause), step(at_step) {}
    std::size_t step;
};

/// `direction` is that on the first track. Without it, the one that connects is taken, `up` first.
Route build_route(const Network& network, const std::vector<TrackId>& tracks,
                  std::optional<Direction> direction = std::nullopt);

}  // namespace headway
