// Which trains the monitors hold against each other.
#include <algorithm>
#include <iterator>

#include "sim/world/world.hpp"

namespace headway {

std::optional<Extent> World::span_of(TrainId train) const {
    std::optional<Extent> span;
    const auto cover = [&](Metres position) {
        span =
            span ? Extent{min(span->rear, position), max(span->front, position)} : Extent{position, position};
    };
    const TracksideView& view = views_[train.index];
    if (view.reported) {
        cover(view.reported->rear);
        cover(view.reported->front);
    }
    if (is_present(train)) {
        const MotionStep& step = body(train).step();
        cover(step.front - body(train).length());
        cover(view.authority ? max(step.end_front, view.authority->supervised_location) : step.end_front);
    }
    return span;
}

void World::place(TrainId train) {
    for (const TrainId other : vicinity_.place(train, span_of(train), log_)) {
        authorities_.part(train, other);
        reported_overlaps_.part(train, other);
    }
    // What the monitors know of it says nothing of its new neighbours.
    overlaps_.look_again(train);
    authorities_.look_again(train);
    point_monitor_.look_again(train);
    reported_overlaps_.look_again(train);
    watched_[train.index].placed_until = body(train).step().end_front + Vicinity::room;
    renew_watch(train);
}

[[gnu::noinline]] void World::place_all() {
    for (const TrainId train : scene_.present) {
        place(train);
    }
    for (const TrainId train : reported_) {
        if (!is_present(train)) {
            place(train);
        }
    }
}

[[gnu::noinline]] void World::place_anew(TrainId train) {
    place(train);
    if (vicinity_.has_narrowed(log_)) {
        place_all();
    }
}

/// Whether the neighbours will do for this hazard, in place of `all`.
bool World::narrows(Hazard hazard, const std::vector<TrainId>& all) {
    if (vicinity_.covers(hazard)) {
        return true;
    }
    if (all.size() <= Vicinity::few || !vicinity_.note_full_look(*scene_.layout, hazard)) {
        return false;
    }
    place_all();
    return true;
}

const std::vector<TrainId>& World::present_among(const std::vector<TrainId>& trains) {
    picked_.clear();
    std::ranges::copy_if(trains, std::back_inserter(picked_), [&](TrainId one) { return is_present(one); });
    return picked_;
}

const std::vector<TrainId>& World::bodies_near(TrainId train, Hazard hazard) {
    if (!narrows(hazard, scene_.present)) {
        return scene_.present;
    }
    // Asked for together, the processor waits for memory once, and not once for each pair.
    for (const TrainId other : present_among(vicinity_.neighbours().of(train))) {
        __builtin_prefetch(scene_.layout->crossings(train, other).data());
    }
    return picked_;
}

}  // namespace headway
