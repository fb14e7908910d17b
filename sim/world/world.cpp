#include "sim/world/world.hpp"

#include <algorithm>
#include <utility>

namespace headway {

World::World(const Layout& layout, std::vector<Body> bodies, Time cycle, const Margins& known)
    : cycle_(cycle),
      scene_{&layout, std::move(bodies)},
      points_(layout.network()),
      log_(known),
      watched_(layout.train_count()),
      overlaps_(layout.train_count()),
      authorities_(layout.train_count()),
      point_monitor_(layout.train_count()),
      deadlocks_(layout.train_count()),
      reported_overlaps_(layout.train_count()),
      declared_(layout) {
    views_.reserve(layout.train_count());
    trains_.reserve(layout.train_count());
    for (std::size_t index = 0; index < layout.train_count(); ++index) {
        views_.push_back({.train = TrainId{index}});
        trains_.emplace_back(layout, TrainId{index});
    }
}

void World::enter(TrainId train, Time now) {
    scene_.present.insert(std::ranges::lower_bound(scene_.present, train.index, {}, &TrainId::index), train);
    watched_[train.index] = {.present = true};
    overlaps_.look_again(train);
    authorities_.look_again(train);
    point_monitor_.judge_entry(scene_, points_, train, now, log_);
    if (vicinity_.is_kept()) {
        place_anew(train);
    }
    if (views_[train.index].authority) {
        judge_grant(now, views_[train.index]);
    }
    declared_.enter(scene_, train, now);
}

void World::leave(TrainId train) {
    for (const TrainId other : near(train)) {
        authorities_.part(train, other);
    }
    std::erase(scene_.present, train);
    watched_[train.index].present = false;
    if (vicinity_.is_kept()) {
        place_anew(train);
    }
    deadlocks_.note_waiting(train, Time{}, false);
    release(train);
    declared_.leave(train);
}

void World::renew(TrainId train, const Body& fresh) {
    body(train) = fresh;
    trains_[train.index] = TrainMonitor(*scene_.layout, train);
    point_monitor_.forget(train);
}

Time World::move_point(Time now, const PointCommand& command) {
    if (narrows(Hazard::point_incorrect, scene_.present)) {
        present_among(vicinity_.neighbours().at(command.point));
        std::ranges::sort(picked_, {}, &TrainId::index);
    } else {
        picked_ = scene_.present;
    }
    point_monitor_.judge_throw(scene_, views_, command.point, picked_, now, log_);
    for (const TrainId train : picked_) {
        note_any_wreck(train);
        renew_watch(train);
    }
    return points_.obey(now, command);
}

void World::judge_grant(Time now, const TracksideView& view) {
    any_granted_ = true;
    const std::vector<TrainId>& others = bodies_near(view.train, Hazard::unsafe_authority);
    authorities_.judge_grant(scene_, views_, view.train, others, now, log_);
    for (const TrainId other : others) {
        Metres& front = watched_[other.index].watch.front;
        front = min(front, authorities_.look_again_at(other));
    }
    point_monitor_.judge_grant(scene_, points_, view, now, log_);
    note_any_wreck(view.train);
}

void World::judge_view(Time now, const TracksideView& view) {
    const TracksideView before = std::exchange(views_[view.train.index], view);
    if (view.reported && !before.reported) {
        reported_.push_back(view.train);
    } else if (!view.reported && before.reported) {
        std::erase(reported_, view.train);
        for (const TrainId other : vicinity_.is_kept() ? near(view.train) : reported_) {
            reported_overlaps_.part(view.train, other);
        }
    }
    if (vicinity_.is_kept() && !vicinity_.holds(view.train, span_of(view.train))) {
        place_anew(view.train);
    }
    // Every view counts as a look, so that the order of events does not depend on the margins known.
    const bool narrowed = narrows(Hazard::reported_overlap, reported_);
    if (reported_overlaps_.matters(before, view)) {
        reported_overlaps_.judge(scene_, views_, view.train, narrowed ? near(view.train) : reported_, now,
                                 log_);
    }
    if (view.is_joining && !before.is_joining) {
        scene_.joining.push_back(view.train);
    }
    if ((before.authority != view.authority || before.on_sight != view.on_sight) && is_present(view.train)) {
        judge_grant(now, view);
    }
    deadlocks_.judge(scene_, views_, view.train, now, log_);
}

bool World::waits_with_newest_authority(TrainId train, const Beliefs& beliefs) const {
    if (!beliefs.waits_for_authority) {
        return false;
    }
    // The RBC's figure may creep by the noise of another train's reports while the train has no room to move.
    const std::optional<Authority>& granted = views_[train.index].authority;
    return !granted || (beliefs.authority && granted->end - beliefs.authority->end < 1_m);
}

bool World::is_uneventful(TrainId train, const Beliefs& beliefs) const {
    const Watched& watched = watched_[train.index];
    return watched.watch.passes(body(train).step(), beliefs) && !body(train).straining() &&
           watched.waits == waits_with_newest_authority(train, beliefs);
}

void World::renew_watch(TrainId train) {
    Watched& watched = watched_[train.index];
    watched.watch.front =
        min(min(min(watched.own_front, watched.placed_until), point_monitor_.look_again_at(train)),
            min(overlaps_.look_again_at(train), authorities_.look_again_at(train)));
}

void World::renew_watches() {
    for (const TrainId train : judged_) {
        renew_watch(train);
    }
    judged_.clear();
}

/// A wreck ends short of the step by which the gap behind it was judged.
void World::note_any_wreck(TrainId train) {
    Watched& watched = watched_[train.index];
    if (body(train).wrecked() && !watched.wrecked) [[unlikely]] {
        watched.wrecked = true;
        overlaps_.look_again(train);
        renew_watch(train);
    }
}

void World::judge_points(TrainId train) {
    if (body(train).step().end_front > watched_[train.index].placed_until) [[unlikely]] {
        place_anew(train);
    }
    point_monitor_.judge_motion(scene_, points_, train, log_);
}

void World::judge_overlaps(TrainId train, Time now) {
    const Metres front = body(train).step().end_front;
    if (front <= overlaps_.look_again_at(train)) {
        return;
    }
    if (const std::optional<TrainId> other = overlaps_.only_due(train, front); other && is_present(*other)) {
        overlaps_.judge_pair(scene_, train, *other, now, cycle_.seconds(), log_);
        renew_watch(*other);
        return;
    }
    const std::vector<TrainId>& others = bodies_near(train, Hazard::overlap);
    overlaps_.judge(scene_, train, others, now, cycle_.seconds(), log_);
    for (const TrainId other : others) {
        renew_watch(other);
    }
}

void World::judge_train(TrainId train, Time now, const Beliefs& beliefs) {
    Watched& watched = watched_[train.index];
    watched.watch.front = watched.own_front;
    if (!watched.watch.passes(body(train).step(), beliefs) || body(train).straining()) {
        trains_[train.index].judge_cycle(scene_, beliefs, log_);
        watched.watch = trains_[train.index].watch();
        watched.own_front = watched.watch.front;
        note_any_wreck(train);
    }
    if (body(train).step().end_front > authorities_.look_again_at(train)) {
        // Until the first authority there is no margin to narrow the search, and nothing to find.
        const std::vector<TrainId> none;
        const auto& holders = any_granted_ ? bodies_near(train, Hazard::unsafe_authority) : none;
        authorities_.judge_motion(scene_, views_, train, holders, now + cycle_, log_);
    }
    judged_.push_back(train);
    watched.waits = waits_with_newest_authority(train, beliefs);
    deadlocks_.note_waiting(train, now, watched.waits);
}

[[gnu::noinline]] void World::judge_contact(TrainId train, Time now, Time deadline) {
    trains_[train.index].judge_contact(scene_, now, deadline, log_);
}

}  // namespace headway
