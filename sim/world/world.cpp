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
    point_monitor_.judge_entry(scene_, points_, train, now, log_);
    declared_.enter(train, now);
}

void World::leave(TrainId train) {
    std::erase(scene_.present, train);
    deadlocks_.note_waiting(train, Time{}, false);
    release(train);
}

Time World::move_point(Time now, const PointCommand& command) {
    point_monitor_.judge_throw(scene_, views_, command.point, now, log_);
    renew_watches();
    return points_.obey(now, command);
}

void World::judge_reported_overlap(Time now, const TracksideView& view) {
    for (const TrainId other : reported_) {
        const std::optional<Extent>& theirs = views_[other.index].reported;
        if (other == view.train || !view.reported || !theirs) {
            continue;
        }
        const Separation apart =
            separation(scene_.layout->crossings(view.train, other), *view.reported, *theirs);
        const bool in_order = view.train.index < other.index;
        reported_overlaps_.judge(log_, Hazard::reported_overlap, in_order ? view.train : other,
                                 in_order ? other : view.train, apart.gap.si, [&] {
                                     return apart.first_closes ? scene_.event(view.train, other, now)
                                                               : scene_.event(other, view.train, now);
                                 });
    }
}

void World::judge_view(Time now, const TracksideView& view) {
    const TracksideView before = std::exchange(views_[view.train.index], view);
    if (!view.reported) {
        std::erase(reported_, view.train);
    } else if (!before.reported) {
        reported_.push_back(view.train);
    }
    judge_reported_overlap(now, view);
    if (before.authority != view.authority &&
        std::ranges::binary_search(scene_.present, view.train.index, {}, &TrainId::index)) {
        authorities_.judge_grant(scene_, views_, view.train, now, log_);
        point_monitor_.judge_grant(scene_, points_, view, now, log_);
        renew_watches();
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

void World::renew_watches() {
    for (const TrainId train : scene_.present) {
        Watched& watched = watched_[train.index];
        watched.watch.front = min(min(watched.own_front, point_monitor_.look_again_at(train)),
                                  min(overlaps_.look_again_at(train), authorities_.look_again_at(train)));
    }
}

void World::judge_points(TrainId train) {
    point_monitor_.judge_motion(scene_, points_, train, log_);
}

void World::judge_overlaps(TrainId train, Time now) {
    overlaps_.judge(scene_, train, now, cycle_.seconds(), log_);
}

void World::judge_train(TrainId train, Time now, const Beliefs& beliefs) {
    Watched& watched = watched_[train.index];
    watched.watch.front = watched.own_front;
    if (!watched.watch.passes(body(train).step(), beliefs) || body(train).straining()) {
        trains_[train.index].judge_cycle(scene_, beliefs, log_);
        watched.watch = trains_[train.index].watch();
        watched.own_front = watched.watch.front;
    }
    authorities_.judge_motion(scene_, views_, train, now + cycle_, log_);
    watched.waits = waits_with_newest_authority(train, beliefs);
    deadlocks_.note_waiting(train, now, watched.waits);
}

[[gnu::noinline]] void World::judge_contact(TrainId train, Time now, Time deadline) {
    trains_[train.index].judge_contact(scene_, now, deadline, log_);
}

}  // namespace headway
