#include "sim/core/cells.hpp"

#include <algorithm>

#include "sim/core/route.hpp"

namespace headway {

CellId CellMap::at(const Route& route, Metres position) const {
    const Leg& leg = *std::partition_point(route.legs.begin(), route.legs.end() - 1,
                                           [&](const Leg& one) { return one.to <= position; });
    const Profile<CellId>& profile = along[leg.track.index];
    const Metres on_track = leg.on_track(position);
    const std::size_t step = profile.step_at(on_track);
    const bool enters_lower = leg.direction == Direction::down && step > 0 && on_track == profile.from(step);
    return profile.value(enters_lower ? step - 1 : step);
}

}  // namespace headway
