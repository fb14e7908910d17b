#include "sim/world/world.hpp"

#include <algorithm>
#include <utility>

namespace headway {

World::World(const Layout& layout, std::vector<Body> bodies, Time cycle)
    : layout_(&layout),
      cycle_(cycle),
      bodies_(std::move(bodies)),
      points_(layout.network()),
      overlaps_(bodies_.size()),
      authorities_(bodies_.size()),
      point_monitor_(bodies_.size()),
      deadlocks_(bodies_.size()) {
    views_.reserve(bodies_.size());
    trains_.reserve(bodies_.size());
    for (std::size_t index = 0; index < bodies_.size(); ++index) {
        views_.push_back({.train = TrainId{index}});
        trains_.emplace_back(layout, TrainId{index});
    }
}

void World::enter(TrainId train, Time now) {
    present_.insert(std::ranges::lower_bound(present_, train.index, {}, &TrainId::index), train);
    point_monitor_.judge_entry(scene(), points_, train, now, log_);
}

void World::leave(TrainId train) {
    std::erase(present_, train);
    deadlocks_.note_waiting(train, Time{}, false);
}

Time World::move_point(Time now, const PointCommand& command) {
    point_monitor_.judge_throw(scene(), views_, command.point, now, log_);
    return points_.obey(now, command);
}

void World::judge_reported_overlap(Time now, const TracksideView& view) {
    for (const TrainId other : reported_) {
        const std::optional<Extent>& theirs = views_[other.index].reported;
        if (other == view.train || !view.reported || !theirs) {
            continue;
        }
        const Separation apart = separation(layout_->crossings(view.train, other), *view.reported, *theirs);
        const bool in_order = view.train.index < other.index;
        reported_overlaps_.judge(log_, Hazard::reported_overlap, in_order ? view.train : other,
                                 in_order ? other : view.train, apart.gap.si, [&] {
                                     return apart.first_closes ? scene().event(view.train, other, now)
                                                               : scene().event(other, view.train, now);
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
        std::ranges::binary_search(present_, view.train.index, {}, &TrainId::index)) {
        authorities_.judge_grant(scene(), views_, view.train, now, log_);
        point_monitor_.judge_grant(scene(), points_, view, now, log_);
    }
    deadlocks_.judge(scene(), views_, view.train, now, log_);
}

void World::judge_impacts(TrainId train, Time now) {
    point_monitor_.judge_motion(scene(), points_, train, log_);
    overlaps_.judge(scene(), train, now, cycle_.seconds(), log_);
}

void World::judge_train(TrainId train, Time now, const Beliefs& beliefs) {
    const Scene truth = scene();
    TrainMonitor& monitor = trains_[train.index];
    monitor.judge_motion(truth, beliefs.authority, log_);
    if (!body(train).wrecked()) [[likely]] {
        monitor.judge_estimate(truth, beliefs.estimate, log_);
    }
    monitor.judge_contact(truth, now, beliefs.contact_deadline, log_);
    authorities_.judge_motion(truth, views_, train, now + cycle_, log_);
    // The RBC's figure may creep by the noise of another train's reports while the train has no room to move.
    const auto has_newest = [&] {
        const std::optional<Authority>& granted = views_[train.index].authority;
        return !granted || (beliefs.authority && granted->end - beliefs.authority->end < 1_m);
    };
    deadlocks_.note_waiting(train, now, beliefs.waits_for_authority && has_newest());
}

void World::judge_contact(TrainId train, Time now, Time deadline) {
    trains_[train.index].judge_contact(scene(), now, deadline, log_);
}

}  // namespace headway
