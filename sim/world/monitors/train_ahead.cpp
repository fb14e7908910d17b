#include "sim/world/monitors/train_ahead.hpp"

#include <algorithm>

#include "sim/world/monitors/hazard_log.hpp"

namespace headway {
namespace {

void keep_nearer(std::optional<TrainAhead>& nearest, const std::optional<TrainAhead>& other) {
    if (other && (!nearest || other->gap < nearest->gap)) {
        nearest = other;
    }
}

std::optional<TrainAhead> ahead_at(const Crossing& crossing, Metres front, TrainId other, Extent body,
                                   Speed speed) {
    constexpr Metres touch{hazard_resolution};
    if (body.front <= crossing.second.rear + touch || body.rear >= crossing.second.front - touch) {
        return std::nullopt;
    }
    Extent blocked = crossing.first;
    Speed receding;
    if (crossing.kind != Crossing::Kind::fouling) {
        const bool follows = crossing.kind == Crossing::Kind::following;
        const Extent mapped = follows ? Extent{crossing.offset + body.rear, crossing.offset + body.front}
                                      : Extent{crossing.offset - body.front, crossing.offset - body.rear};
        if (mapped.rear >= blocked.rear) {
            blocked.rear = mapped.rear;
            receding = follows ? speed : -speed;
        }
        blocked.front = min(blocked.front, mapped.front);
    }
    if (blocked.front <= front) {
        return std::nullopt;
    }
    return TrainAhead{other, max(blocked.rear - front, 0_m), receding};
}

std::optional<TrainAhead> ahead_of(const Scene& scene, TrainId train, std::optional<TrainId> other,
                                   Time time) {
    std::optional<TrainAhead> nearest;
    if (other && !(*other == train)) {
        const Metres front = scene.extent(train, time).front;
        const TrueMotion theirs = motion_at(scene.body(*other), time);
        const Extent body{theirs.front - scene.body(*other).length(), theirs.front};
        for (const Crossing& crossing : scene.layout->crossings(train, *other)) {
            keep_nearer(nearest, ahead_at(crossing, front, *other, body, theirs.speed));
        }
    }
    return nearest;
}

std::optional<TrainAhead> nearest_of_all(const Scene& scene, TrainId train, Time time) {
    std::optional<TrainAhead> nearest;
    for (const TrainId other : scene.present) {
        keep_nearer(nearest, ahead_of(scene, train, other, time));
    }
    return nearest;
}

/// The gap to `other` is never below this, less what the two go on to travel.
Metres least_future_gap(const Scene& scene, TrainId train, TrainId other, Time time) {
    Metres least = Metres::infinite();
    for (const Crossing& crossing : scene.layout->crossings(train, other)) {
        const Separation apart = separation(crossing, scene.extent(train, time), scene.extent(other, time));
        const bool stays_behind =
            crossing.kind == Crossing::Kind::following && !apart.first_closes && apart.gap > 0_m;
        least = stays_behind ? least : min(least, apart.gap);
    }
    return least;
}

}  // namespace

TrueMotion motion_at(const Body& body, Time time) {
    const MotionStep& step = body.step();
    const Seconds elapsed = (time - step.start).seconds();
    const Metres front = step.front_after(elapsed);
    const Speed speed = step.speed_after(elapsed);
    const bool has_hit = body.wrecked() && front >= step.end_front;
    if (has_hit || (speed <= Speed{hazard_resolution} && step.acceleration < 0_mps2)) {
        return {front};
    }
    return {front, speed, step.acceleration};
}

void TrainsAhead::forget() {
    std::ranges::fill(known_, Known{});
}

void TrainsAhead::follow(const Scene& scene, Time cycle_start) {
    if (cycle_start == followed_) {
        return;
    }
    followed_ = cycle_start;
    Metres longest;
    for (const TrainId train : scene.present) {
        const MotionStep& step = scene.body(train).step();
        longest = max(longest, step.end_front - step.front);
    }
    earlier_travel_ = travel_;
    travel_ += longest;
}

bool TrainsAhead::is_nearest(const Known& known, const std::optional<TrainAhead>& ahead) const {
    const Metres others = known.others - 2.0 * travel_;
    return ahead ? ahead->gap + Metres{hazard_resolution} < others : others == Metres::infinite();
}

void TrainsAhead::prepare(const Scene& scene, TrainId train, Time time) {
    Known& known = known_[train.index];
    if (is_nearest(known, ahead_of(scene, train, known.nearest, time))) {
        return;
    }
    const std::optional<TrainAhead> nearest = nearest_of_all(scene, train, time);
    known = {nearest ? std::optional(nearest->train) : std::nullopt, Metres::infinite()};
    for (const TrainId other : scene.present) {
        if (!(other == train) && known.nearest != other) {
            known.others =
                min(known.others, least_future_gap(scene, train, other, time) + 2.0 * earlier_travel_);
        }
    }
}

std::optional<TrainAhead> TrainsAhead::find(const Scene& scene, TrainId train, Time time) const {
    const Known& known = known_[train.index];
    const std::optional<TrainAhead> ahead = ahead_of(scene, train, known.nearest, time);
    return is_nearest(known, ahead) ? ahead : nearest_of_all(scene, train, time);
}

}  // namespace headway
