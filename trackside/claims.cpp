#include "trackside/claims.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace headway {

Claims::LegRange Claims::legs_touching(const Route& route, Extent extent) {
    const auto count = [&](auto lies_before) {
        return static_cast<std::size_t>(std::ranges::partition_point(route.legs, lies_before) -
                                        route.legs.begin());
    };
    return {count([&](const Leg& leg) { return leg.reach.front < extent.rear; }),
            count([&](const Leg& leg) { return leg.reach.rear <= extent.front; })};
}

Claims::Piece Claims::piece_of(TrainId train, const Leg& leg, Extent extent) {
    const Metres rear = leg.on_track(max(extent.rear, leg.reach.rear));
    const Metres front = leg.on_track(min(extent.front, leg.reach.front));
    return {.low = min(rear, front), .high = max(rear, front), .train = train};
}

std::size_t Claims::find(const Pieces& pieces, const Piece& piece) {
    auto place = std::ranges::partition_point(pieces, [&](const Piece& one) { return one.low < piece.low; });
    while (!(place->train == piece.train)) {
        ++place;
    }
    return static_cast<std::size_t>(place - pieces.begin());
}

/// Renews `highest` from `first` on, for as far as it changes beyond `changed_until`.
void Claims::sum_up(Pieces& pieces, std::size_t first, std::size_t changed_until) {
    Metres highest = first > 0 ? pieces[first - 1].highest : -Metres::infinite();
    for (std::size_t place = first; place < pieces.size(); ++place) {
        highest = max(highest, pieces[place].high);
        if (place >= changed_until && pieces[place].highest == highest) {
            return;
        }
        pieces[place].highest = highest;
    }
}

/// Replaces the piece at `place`. Trains keep their order, so it seldom has to move.
void Claims::put(Pieces& pieces, std::size_t place, const Piece& piece) {
    std::size_t to = place;
    for (; to > 0 && pieces[to - 1].low > piece.low; --to) {
        pieces[to] = pieces[to - 1];
    }
    for (; to + 1 < pieces.size() && pieces[to + 1].low < piece.low; ++to) {
        pieces[to] = pieces[to + 1];
    }
    pieces[to] = piece;
    sum_up(pieces, std::min(place, to), std::max(place, to) + 1);
}

/// Takes the train's pieces off all legs but `kept`.
void Claims::release(TrainId train, const Route& route, LegRange kept) {
    const Held& held = held_[train.index];
    for (std::size_t index = held.legs.first; index < held.legs.end; ++index) {
        if (!kept.holds(index)) {
            const Leg& leg = route.legs[index];
            Pieces& pieces = on_track_[leg.track.index];
            const std::size_t place = find(pieces, piece_of(train, leg, held.extent));
            pieces.erase(pieces.begin() + static_cast<std::ptrdiff_t>(place));
            sum_up(pieces, place, place);
        }
    }
}

void Claims::clear(TrainId train, const Route& route) {
    release(train, route, {});
    held_[train.index] = {};
}

[[gnu::flatten]] void Claims::set(TrainId train, const Route& route, Extent extent) {
    Held& held = held_[train.index];
    const bool is_new = std::exchange(held.serial, ++serial_) == 0;
    if (!is_new && extent.rear == held.extent.rear && extent.front == held.extent.front) {
        return;
    }
    const LegRange legs = legs_touching(route, extent);
    if (legs.first > held.legs.first || legs.end < held.legs.end) {
        release(train, route, legs);
    }
    const Held before = std::exchange(held, {extent, legs, serial_});
    for (std::size_t index = legs.first; index < legs.end; ++index) {
        const Leg& leg = route.legs[index];
        Pieces& pieces = on_track_[leg.track.index];
        const Piece piece = piece_of(train, leg, extent);
        if (before.legs.holds(index)) {
            put(pieces, find(pieces, piece_of(train, leg, before.extent)), piece);
        } else {
            pieces.push_back(piece);
            put(pieces, pieces.size() - 1, piece);
        }
    }
}

std::optional<NextClaim> Claims::first_on(const Leg& leg, TrainId train, Extent within,
                                          const Exempt& exempt) const {
    const Pieces& pieces = on_track_[leg.track.index];
    const Piece* first = nullptr;
    Metres limit = within.front;
    const auto consider = [&](const Piece& piece, Metres near, Metres far) {
        if (!(piece.train == train) && far > within.rear && !exempt.has(piece.train) &&
            (near < limit || (first != nullptr && near == limit &&
                              held_[piece.train.index].serial < held_[first->train.index].serial))) {
            first = &piece;
            limit = near;
        }
    };
    if (leg.direction == Direction::up) {
        auto piece = std::ranges::partition_point(
            pieces, [&](const Piece& one) { return leg.on_route(one.highest) <= within.rear; });
        for (; piece != pieces.end() && leg.on_route(piece->low) <= limit; ++piece) {
            consider(*piece, leg.on_route(piece->low), leg.on_route(piece->high));
        }
    } else {
        auto piece = std::make_reverse_iterator(std::ranges::partition_point(
            pieces, [&](const Piece& one) { return leg.on_route(one.low) > within.rear; }));
        for (; piece != pieces.rend() && leg.on_route(piece->highest) <= limit; ++piece) {
            consider(*piece, leg.on_route(piece->high), leg.on_route(piece->low));
        }
    }
    return first != nullptr ? std::optional(NextClaim{limit, first->train}) : std::nullopt;
}

std::optional<NextClaim> Claims::first_obstacle(TrainId train, const Route& route, Extent within,
                                                const Exempt& exempt) const {
    const LegRange range = legs_touching(route, within);
    std::optional<NextClaim> first;
    for (std::size_t index = range.first; index < range.end && !first; ++index) {
        first = first_on(route.legs[index], train, within, exempt);
    }
    return first;
}

}  // namespace headway
