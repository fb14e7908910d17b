#include "trackside/claims.hpp"

#include <algorithm>

namespace headway {

Claims::LegRange Claims::legs_touching(const Route& route, Extent extent) {
    const auto count = [&](auto lies_before) {
        return static_cast<std::size_t>(std::ranges::partition_point(route.legs, lies_before) -
                                        route.legs.begin());
    };
    return {count([&](const Leg& leg) { return leg.reach.front < extent.rear; }),
            count([&](const Leg& leg) { return leg.reach.rear <= extent.front; })};
}

void Claims::clear(TrainId train, const Route& route) {
    LegRange& held = legs_[train.index];
    for (std::size_t leg = held.first; leg < held.end; ++leg) {
        std::erase_if(on_track_[route.legs[leg].track.index],
                      [&](const Piece& piece) { return piece.train == train; });
    }
    held = {};
}

void Claims::set(TrainId train, const Route& route, Extent extent) {
    clear(train, route);
    const LegRange held = legs_[train.index] = legs_touching(route, extent);
    for (std::size_t index = held.first; index < held.end; ++index) {
        const Leg& leg = route.legs[index];
        const Metres rear = leg.on_track(max(extent.rear, leg.reach.rear));
        const Metres front = leg.on_track(min(extent.front, leg.reach.front));
        on_track_[leg.track.index].push_back({train, min(rear, front), max(rear, front)});
    }
}

std::optional<Obstacle> Claims::first_obstacle(TrainId train, const Route& route, Extent within) const {
    const LegRange range = legs_touching(route, within);
    std::optional<Obstacle> first;
    for (std::size_t index = range.first; index < range.end && !first; ++index) {
        const Leg& leg = route.legs[index];
        for (const Piece& piece : on_track_[leg.track.index]) {
            const Metres near = min(leg.on_route(piece.low), leg.on_route(piece.high));
            const Metres far = max(leg.on_route(piece.low), leg.on_route(piece.high));
            if (!(piece.train == train) && far > within.rear && near < within.front &&
                (!first || near < first->position)) {
                first = Obstacle{near, piece.train};
            }
        }
    }
    return first;
}

}  // namespace headway
