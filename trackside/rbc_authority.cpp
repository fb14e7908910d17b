// How far an authority may reach.
#include <algorithm>

#include "trackside/rbc.hpp"

namespace headway {
namespace {

/// Whether `other` uses a track of `route` that lies within `section`.
bool shares(const Route& route, Extent section, const Route& other) {
    return std::ranges::any_of(route.legs, [&](const Leg& leg) {
        return leg.to > section.rear && leg.from < section.front && other.leg_on(leg.track) != nullptr;
    });
}

}  // namespace

/// A train that comes the other way between this point and the next, or is next to enter there, and that
/// needs this point to get out.
std::optional<TrainId> Rbc::oncoming(const Train& train, std::size_t passage) const {
    const std::vector<Passage>& passages = train.route->passages;
    const Passage& entry = passages[passage];
    const Passage* exit = passage + 1 < passages.size() ? &passages[passage + 1] : nullptr;
    // The point before `entry` on the other's route must be `exit`, where that is given.
    const auto heads_for_entry = [&](TrainId id, const Passage* through) {
        const Train& other = trains_[id.index];
        const std::vector<Passage>& theirs = other.route->passages;
        const auto same = std::ranges::find(theirs, entry.point, &Passage::point);
        return other.phase == Phase::open && same != theirs.end() &&
               same->zone.rear >= other.confirmed_rear + other.length &&
               (through == nullptr || (same != theirs.begin() && (same - 1)->point == through->point));
    };
    const Extent section{entry.zone.front, exit != nullptr ? exit->zone.rear : Metres::infinite()};
    if (const auto there = claims_.first_obstacle(train.id, *train.route, section);
        there && heads_for_entry(there->train, nullptr)) {
        return there->train;
    }
    const std::optional<TrainId> next = exit != nullptr ? locks_.rival(train.id, exit->point) : std::nullopt;
    return next && heads_for_entry(*next, exit) && shares(*train.route, section, *trains_[next->index].route)
               ? next
               : std::nullopt;
}

/// Whether another train has been let onto the line up to the first point, and will come the other way.
bool Rbc::meets_oncoming(const Train& entering, Metres front) const {
    const Route& route = *entering.route;
    if (route.passages.empty() || route.passages.front().zone.rear < front) {
        return false;
    }
    const auto opposes = [&](TrainId id) {
        const Train& other = trains_[id.index];
        const Leg* leg = other.route->leg_on(route.legs.front().track);
        return other.authority && leg != nullptr && leg->direction != route.legs.front().direction;
    };
    const Passage& first = route.passages.front();
    const std::optional<NextClaim> ahead =
        claims_.first_obstacle(entering.id, route, {front, first.zone.rear});
    const std::optional<TrainId> next = locks_.rival(entering.id, first.point);
    return (ahead && opposes(ahead->train)) || (next && opposes(*next));
}

/// The first thing before `reach` that the authority must not touch, or else `reach`.
Metres Rbc::first_limit(Train& train, Metres reach, Output& output) {
    const Route& route = *train.route;
    Metres limit = min(reach, route.authority_limit);
    train.held_by.reset();
    // What lies wholly behind the front, such as a follower, is not in the way.
    const Metres surely_reached = train.confirmed_rear + train.length;
    if (const auto obstacle = claims_.first_obstacle(train.id, route, {surely_reached, limit})) {
        limit = obstacle->position;
        train.held_by = obstacle->train;
    }
    if (!blocks_.empty()) {
        const Metres reached = max(surely_reached, train.where.min_safe_front);
        if (const auto bar = blocks_.first_bar(train.id, train.route_id, {reached, limit}, reached)) {
            limit = bar->position;
            train.held_by = bar->holder;
        }
    }
    // A point is asked for only by the train that is next to reach it, so that none waits behind its
    // follower.
    std::optional<std::size_t> next;
    for (std::size_t index = train.first_passage;
         index < route.passages.size() && route.passages[index].zone.rear < limit; ++index) {
        const Passage& passage = route.passages[index];
        if (passage.zone.front > surely_reached && !locks_.locked_for(train.id, passage.point)) {
            limit = passage.zone.rear;
            next = index;
        }
    }
    if (next) {
        const Passage& passage = route.passages[*next];
        train.held_by = oncoming(train, *next);
        if (!train.held_by) {
            locks_.request(train.id, passage, output.orders);
            train.held_by = locks_.rival(train.id, passage.point);
        }
    }
    return limit;
}

bool Rbc::extend_authority(Time now, Train& train, Output& output) {
    const RbcParameters& rules = setup_->parameters;
    const Metres limit =
        first_limit(train, train.front + rules.longest_authority + rules.overlap + rules.margin, output);
    const Metres supervised_location = limit - rules.margin;
    const Metres end = supervised_location - rules.overlap;
    if (end <= (train.authority ? train.authority->end : train.where.max_safe_front)) {
        return false;
    }
    train.authority = Authority{end, supervised_location};
    train.is_last = limit >= train.route->authority_limit;
    claim(now, train);
    return true;
}

}  // namespace headway
