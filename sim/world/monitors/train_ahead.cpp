#include "sim/world/monitors/train_ahead.hpp"

#include "sim/world/monitors/hazard_log.hpp"

namespace headway {
namespace {

/// How far a train, or the one ahead of it, may run before it needs a new territory.
constexpr Metres room = 1500_m;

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

/// The gap to `other` is never below this, less what the two go on to travel.
Metres least_future_gap(const Scene& scene, TrainId train, TrainId other, Time time) {
    Metres least = Metres::infinite();
    const Extent mine = scene.extent(train, time);
    for (const Crossing& crossing : not_passed(scene.layout->crossings(train, other), mine.rear)) {
        if (crossing.way_from(mine.front) > max(least, 0_m)) {
            break;
        }
        const Separation apart = separation(crossing, mine, scene.extent(other, time));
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

TrainsAhead::TrainsAhead(const Layout& layout) : known_(layout.train_count()), neighbours_(layout) {}

/// `sight` is how far the territory is to reach ahead of the front, besides the room.
void TrainsAhead::place(const Scene& scene, TrainId train, Metres sight) {
    const Body& body = scene.body(train);
    Known& known = known_[train.index];
    known.placed_until = body.step().end_front + room;
    const Metres end = known.placed_until + sight;
    known.sees_to = end < scene.layout->route_of(train).legs.back().to ? end : Metres::infinite();
    known.others = -Metres::infinite();
    neighbours_.place(train, Extent{body.step().front - body.length(), known.sees_to});
    for (const TrainId other : neighbours_.of(train)) {
        known_[other.index].others = -Metres::infinite();
    }
}

void TrainsAhead::enter(const Scene& scene, TrainId train, Time now) {
    known_[train.index] = {.entered_at = now};
    latest_entry_ = now;
    travel_ += scene.body(train).step().end_front - scene.body(train).step().front;
    place(scene, train, 0_m);
}

void TrainsAhead::leave(TrainId train) {
    known_[train.index] = {};
    neighbours_.place(train, std::nullopt);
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
        if (const Known& known = known_[train.index]; step.end_front > known.placed_until) [[unlikely]] {
            const std::optional<TrainAhead> ahead =
                ahead_of(scene, train, known.nearest, cycle_start, cycle_start);
            place(scene, train, ahead ? ahead->gap : max(known.sees_to - step.end_front - room, 0_m));
        }
    }
    earlier_travel_ = travel_;
    travel_ += longest;
}

std::optional<TrainAhead> TrainsAhead::ahead_of(const Scene& scene, TrainId train,
                                                std::optional<TrainId> other, Time time, Time as_of) const {
    std::optional<TrainAhead> nearest;
    if (other && !(*other == train) && known_[other->index].entered_at <= as_of) {
        const Metres front = scene.extent(train, time).front;
        const TrueMotion theirs = motion_at(scene.body(*other), time);
        const Extent body{theirs.front - scene.body(*other).length(), theirs.front};
        for (const Crossing& crossing : not_passed(scene.layout->crossings(train, *other), front)) {
            if (nearest && crossing.way_from(front) > nearest->gap) {
                break;
            }
            keep_nearer(nearest, ahead_at(crossing, front, *other, body, theirs.speed));
        }
    }
    return nearest;
}

std::optional<TrainAhead> TrainsAhead::nearest_of(const Scene& scene, TrainId train,
                                                  const std::vector<TrainId>& others, Time time,
                                                  Time as_of) const {
    std::optional<TrainAhead> nearest;
    for (const TrainId other : others) {
        keep_nearer(nearest, ahead_of(scene, train, other, time, as_of));
    }
    return nearest;
}

/// Whether no train but a neighbour can be nearer.
bool TrainsAhead::is_in_sight(const Scene& scene, TrainId train,
                              const std::optional<TrainAhead>& ahead) const {
    const Metres gap = ahead ? ahead->gap : Metres::infinite();
    return scene.body(train).step().end_front + gap <= known_[train.index].sees_to;
}

bool TrainsAhead::is_nearest(const Scene& scene, TrainId train, Time time,
                             const std::optional<TrainAhead>& ahead) const {
    const Metres others = known_[train.index].others - 2.0 * travel_;
    return (ahead ? ahead->gap + Metres{hazard_resolution} < others : others == Metres::infinite()) &&
           time >= known_[train.index].since && is_in_sight(scene, train, ahead);
}

std::optional<TrainAhead> TrainsAhead::search(const Scene& scene, TrainId train, Time time, Time as_of) {
    Known& known = known_[train.index];
    std::optional<TrainAhead> ahead = ahead_of(scene, train, known.nearest, time, as_of);
    if (is_nearest(scene, train, time, ahead)) [[likely]] {
        return ahead;
    }
    ahead = nearest_of(scene, train, neighbours_.of(train), time, as_of);
    while (!is_in_sight(scene, train, ahead)) {
        const Metres sight = 2.0 * max(known.sees_to - scene.body(train).step().end_front, room);
        place(scene, train, ahead ? min(ahead->gap, sight) : sight);
        ahead = nearest_of(scene, train, neighbours_.of(train), time, as_of);
    }
    known.nearest = ahead ? std::optional(ahead->train) : std::nullopt;
    known.since = time;
    known.others = Metres::infinite();
    for (const TrainId other : neighbours_.of(train)) {
        if (known.nearest != other) {
            known.others =
                min(known.others, least_future_gap(scene, train, other, time) + 2.0 * earlier_travel_);
        }
    }
    return ahead;
}

TrainsAhead::Span TrainsAhead::look(const Scene& scene, TrainId train, Time from, Time until) {
    Span span{until, search(scene, train, from, from)};
    span.at_end = until > from ? search(scene, train, until, from) : span.at_start;
    if (latest_entry_ > from) [[unlikely]] {
        for (const TrainId other : neighbours_.of(train)) {
            const Time entry = known_[other.index].entered_at;
            span.until = entry > from ? min(span.until, entry) : span.until;
        }
        if (span.until < until) {
            span.at_end = search(scene, train, span.until, from);
        }
    }
    return span;
}

std::optional<TrainAhead> TrainsAhead::find(const Scene& scene, TrainId train, Time time, Time as_of) const {
    std::optional<TrainAhead> ahead = ahead_of(scene, train, known_[train.index].nearest, time, as_of);
    if (is_nearest(scene, train, time, ahead)) {
        return ahead;
    }
    ahead = nearest_of(scene, train, neighbours_.of(train), time, as_of);
    return is_in_sight(scene, train, ahead) ? ahead : nearest_of(scene, train, scene.present, time, as_of);
}

}  // namespace headway
