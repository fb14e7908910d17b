#include "sim/world/sight.hpp"

namespace headway {

std::optional<Sighting> look_ahead(const World& world, TrainId train, Time now, Metres range) {
    const Scene& scene = world.scene();
    const Extent own = scene.extent(train, now);
    const Extent in_view{own.front, own.front + range};
    std::optional<Sighting> nearest;
    const auto note = [&](Metres way, std::optional<TrainId> body) {
        if (!nearest || way < nearest->way) {
            nearest = {max(way, 0_m), body};
        }
    };
    for (const TrainId other : world.present()) {
        const Extent theirs = scene.extent(other, now);
        for (const Crossing& crossing : not_passed(scene.layout->crossings(train, other), own.front)) {
            if (other == train || crossing.first.rear > in_view.front) {
                break;
            }
            const Separation apart = separation(crossing, own, theirs);
            if (apart.first_closes && separation(crossing, in_view, theirs).gap < 0_m) {
                note(apart.gap, other);
            }
        }
    }
    for (const Passage& passage : passages_within(scene.layout->route_of(train), in_view)) {
        if (passage.toe > own.front && !world.points().lies(passage.point, passage.lie, now)) {
            note(passage.zone.rear - own.front, std::nullopt);
        }
    }
    return nearest;
}

}  // namespace headway
