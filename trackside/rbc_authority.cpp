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
        return other.phase == Phase::open && same != theirs.end() && !are_partners(train.id, id) &&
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
        return other.authority && !are_partners(entering.id, id) && leg != nullptr &&
               leg->direction != route.legs.front().direction;
    };
    const Passage& first = route.passages.front();
    const std::optional<NextClaim> ahead =
        claims_.first_obstacle(entering.id, route, {front, first.zone.rear});
    const std::optional<TrainId> next = locks_.rival(entering.id, first.point);
    return (ahead && opposes(ahead->train)) || (next && opposes(*next));
}

bool Rbc::are_partners(TrainId one, TrainId other) const {
    const auto joins = [&](TrainId first, TrainId second) {
        const std::optional<Joining>& joining = setup_->trains[first.index].joins;
        return joining && joining->partner == second;
    };
    return setup_->has_procedures && (joins(one, other) || joins(other, one));
}

Metres Rbc::reach_from(Metres front) const {
    const RbcParameters& rules = setup_->parameters;
    return front + rules.longest_authority + rules.overlap + rules.margin;
}

Rbc::Limit Rbc::first_obstruction(const Train& train, Metres reach, Exempt exempt) const {
    const Route& route = *train.route;
    Limit limit{min(reach, route.authority_limit)};
    // What lies wholly behind the front, such as a follower, is not in the way.
    const Metres surely_reached = train.confirmed_rear + train.length;
    const Extent ahead{surely_reached, limit.position};
    std::optional<NextClaim> obstacle = claims_.first_obstacle(train.id, route, ahead, exempt);
    if (obstacle && !procedures_.empty() &&
        (sweeps_behind(trains_[obstacle->train.index], train) ||
         is_left_behind(trains_[obstacle->train.index], train))) [[unlikely]] {
        exempt.behind = obstacle->train;
        obstacle = claims_.first_obstacle(train.id, route, ahead, exempt);
    }
    if (obstacle) {
        limit = {obstacle->position, obstacle->train};
    }
    if (!blocks_.empty()) {
        const Metres reached = max(surely_reached, train.where.min_safe_front);
        if (const auto bar =
                blocks_.first_bar(train.id, train.route_id, {reached, limit.position}, reached, exempt)) {
            limit = {bar->position, bar->holder};
        }
    }
    return limit;
}

/// If the point is locked for `holder` in the lie that the train needs.
bool Rbc::shares_lock(const Train& train, TrainId holder, const Passage& passage, Output& output) {
    const std::vector<Passage>& theirs = trains_[holder.index].route->passages;
    const auto same = std::ranges::find(theirs, passage.point, &Passage::point);
    if (same == theirs.end() || same->lie != passage.lie || !locks_.locked_for(holder, passage.point)) {
        return false;
    }
    locks_.share(train.id, passage.point, output.orders);
    return true;
}

// A point is asked for only by the train that is next to reach it, so that none waits behind its follower.
Metres Rbc::first_unlocked(Train& train, Limit limit, const Exempt& exempt, Output& output) {
    const std::vector<Passage>& passages = train.route->passages;
    const Metres surely_reached = train.confirmed_rear + train.length;
    train.held_by = limit.holder;
    std::optional<std::size_t> next;
    for (std::size_t index = train.first_passage;
         index < passages.size() && passages[index].zone.rear < limit.position; ++index) {
        const Passage& passage = passages[index];
        if (passage.zone.front <= surely_reached || locks_.locked_for(train.id, passage.point) ||
            (exempt.ahead && shares_lock(train, *exempt.ahead, passage, output))) {
            continue;
        }
        limit.position = passage.zone.rear;
        next = index;
    }
    if (next) {
        const Passage& passage = passages[*next];
        train.held_by = oncoming(train, *next);
        if (!train.held_by) {
            locks_.request(train.id, passage, output.orders);
            train.held_by = locks_.rival(train.id, passage.point);
        }
    }
    return limit.position;
}

bool Rbc::extend_authority(Time now, Train& train, Output& output) {
    const RbcParameters& rules = setup_->parameters;
    const Metres limit =
        procedures_.empty()
            ? first_unlocked(train, first_obstruction(train, reach_from(train.front), {}), {}, output)
            : ordered_limit(train, output);
    const Metres supervised_location = limit - rules.margin;
    const Metres end = supervised_location - rules.overlap;
    const bool grows = end > (train.authority ? train.authority->end : train.where.max_safe_front);
    if (grows) {
        train.authority = Authority{end, supervised_location};
        train.is_last = limit >= train.route->authority_limit;
        claim(now, train);
    }
    if (!procedures_.empty()) {
        seal_permit(train);
    }
    return grows;
}

}  // namespace headway
