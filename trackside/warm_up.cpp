// Starts to load what the RBC will read when a train's message comes. It changes no result.
#include "trackside/rbc.hpp"

namespace headway {

[[gnu::flatten]] void Rbc::warm_up(TrainId id, Hop hop) const {
    const Train& train = trains_[id.index];
    if (hop == Hop::first) {
        prefetch(&train);
    } else if (hop == Hop::second) {
        prefetch(&train.route->legs);
        prefetch(&train.route->passages);
        prefetch(&train.route->authority_limit);
    } else if (hop == Hop::third) {
        prefetch_items(train.route->legs);
        prefetch_items(train.route->passages);
    }
    claims_.warm_up(id, *train.route, hop);
}

void Claims::warm_up(TrainId train, const Route& route, Hop hop) const {
    const Held& held = held_[train.index];
    if (hop == Hop::first) {
        prefetch(&held);
    } else if (hop >= Hop::fourth) {
        for (std::size_t leg = held.legs.first; leg < held.legs.end; ++leg) {
            const Pieces& pieces = on_track_[route.legs[leg].track.index];
            if (hop == Hop::fourth) {
                prefetch(&pieces);
            } else {
                prefetch_items(pieces);
            }
        }
    }
}

}  // namespace headway
