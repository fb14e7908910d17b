// Authorities on sight: into track that nothing else will free, and up to a train that is to be joined.
#include <algorithm>
#include <utility>

#include "sim/core/crossing.hpp"
#include "sim/core/same_place.hpp"
#include "trackside/rbc.hpp"

namespace headway {
namespace {

// Assumed.
constexpr Metres longest_on_sight = 1000_m;
/// An authority reaches so far beyond a place that the min safe front must get to.
constexpr Metres overreach = 300_m;
constexpr Metres rounding{1e-3};

/// The stretch that both routes use, at `place` on the first.
std::optional<Crossing> stretch_at(const Route& first, const Route& second, Metres place) {
    for (const Crossing& crossing : find_crossings(first, second)) {
        if (crossing.kind != Crossing::Kind::fouling && crossing.first.rear <= place + rounding &&
            place < crossing.first.front) {
            return crossing;
        }
    }
    return std::nullopt;
}

}  // namespace

/// Up to where, along its own route, the track that is kept for a train may well be empty.
std::optional<Metres> Rbc::doubtful_until(Time now, const Train& train) const {
    const Whereabouts& where = train.where;
    if (setup_->trains[train.id.index].obstructs || train.is_gone() || train.phase == Phase::reserved) {
        return std::nullopt;
    }
    if (where.has_left) {
        return Metres::infinite();
    }
    if (train.phase == Phase::open && now - where.reported_at >= setup_->parameters.silent_after) {
        const Metres reach = train.claim().front;
        return reach > train.route->legs.back().to ? Metres::infinite() : reach;
    }
    const Metres rear = where.min_safe_front - train.length;
    const std::optional<Metres> block_end = blocks_.end_of_section(train.route_id, where.held_rear);
    const bool lags = where.integrity_unknown || (block_end && train.confirmed_rear > *block_end);
    return lags && rear > where.held_rear ? std::optional(rear) : std::nullopt;
}

/// Whether `follower` runs on sight behind `train`, so that what is kept for it is not in the way.
bool Rbc::sweeps_behind(const Train& follower, const Train& train) const {
    if (procedures_.empty() || !procedures_[follower.id.index].on_sight) {
        return false;
    }
    const Metres front = train.confirmed_rear + train.length;
    // Detection or a sweep may show that a silent train is long past its last report.
    const Metres reached = max(follower.where.min_safe_front, follower.confirmed_rear + follower.length);
    const std::optional<Crossing> stretch = stretch_at(*follower.route, *train.route, reached);
    return stretch && stretch->kind == Crossing::Kind::following && front <= stretch->second.front &&
           reached - stretch->offset < front;
}

/// How far a sweep could take the train, and whom it would pass.
Rbc::Limit Rbc::sweep_limit(Time now, const Train& train, Metres reach, Exempt& exempt) const {
    exempt.bars = true;
    const Limit limit = first_obstruction(train, reach, exempt);
    if (!limit.holder) {
        return limit;
    }
    const Train& other = trains_[limit.holder->index];
    const std::optional<Metres> until = doubtful_until(now, other);
    const std::optional<Crossing> stretch =
        until ? stretch_at(*train.route, *other.route, max(limit.position, train.where.min_safe_front))
              : std::nullopt;
    if (!stretch || (stretch->kind == Crossing::Kind::opposing && !other.where.has_left)) {
        return limit;
    }
    exempt.ahead = other.id;
    const Limit further =
        first_obstruction(train, is_finite(*until) ? min(reach, *until + stretch->offset) : reach, exempt);
    return {further.position, further.holder.value_or(other.id)};
}

/// The partner must stand, and must have given up its authority for one on sight.
bool Rbc::may_join(const Train& partner) const {
    return !procedures_[partner.id.index].shortening &&
           (partner.phase == Phase::ended || partner.mode != Mode::full_supervision);
}

Metres Rbc::join_limit(Train& train, Metres reach, Output& output) {
    const Joining& joining = *setup_->trains[train.id.index].joins;
    Procedure& own = procedures_[train.id.index];
    const Train& partner = trains_[joining.partner.index];
    const bool is_set = own.joins && may_join(partner);
    const Metres marker = is_set ? joining.on_sight_from : joining.waits_at;
    Limit full = first_obstruction(train, min(reach, marker), {});
    if (full.position >= marker) {
        full.holder = partner.id;
    }
    if (!is_set || full.holder != partner.id) {
        return route_limit(train, full, min(reach, marker), output);
    }
    const Exempt exempt{.ahead = partner.id, .bars = true};
    const Metres middle = partner.front - partner.length / 2;
    const std::optional<Extent> there = same_place(*partner.route, {middle, middle}, *train.route);
    if (!there) {
        return first_unlocked(train, full, {}, output);
    }
    const RbcParameters& rules = setup_->parameters;
    const Metres end = there->rear - partner.length / 2 + overreach + rules.margin + rules.overlap;
    begin_on_sight(train, full.position);
    return first_unlocked(train, first_obstruction(train, min(reach, end), exempt), exempt, output);
}

void Rbc::begin_on_sight(const Train& train, Metres full_limit) {
    std::optional<Extent>& area = procedures_[train.id.index].on_sight;
    const Metres begin = full_limit - setup_->parameters.margin - setup_->parameters.overlap;
    area = {area ? min(area->rear, begin) : begin, Metres::infinite()};
}

/// `full` is what ends an authority in full supervision.
Metres Rbc::route_limit(Train& train, Limit full, Metres reach, Output& output) {
    Procedure& own = procedures_[train.id.index];
    const Time now = max(train.where.reported_at, own.ordered_at);
    const Metres granted = train.authority ? train.authority->supervised_location + setup_->parameters.margin
                                           : -Metres::infinite();
    if (own.on_sight && !own.joins && full.position >= granted - rounding) {
        own.sweeps = false;
        own.passes.reset();
        // Nothing but its driver's eyes can show that the rest of such a section is clear.
        own.on_sight->front = max(
            own.must_sweep_to,
            blocks_.end_of_failure(train.route_id, train.where.min_safe_front).value_or(own.must_sweep_to));
    }
    const Metres end = train.authority ? train.authority->end : train.front;
    const bool is_held = train.where.speed <= 0_mps && end - train.front < overreach && full.position < reach;
    own.awaits_sweep = false;
    if (own.sweeps || is_held) {
        Exempt exempt;
        const Metres furthest = min(reach, max(full.position, train.front) + longest_on_sight);
        const Limit limit = sweep_limit(now, train, furthest, exempt);
        const bool gains = limit.position > full.position + 1_m;
        own.awaits_sweep = gains && !own.sweeps;
        if (own.sweeps && gains) {
            own.passes = exempt.ahead;
            begin_on_sight(train, full.position);
            return first_unlocked(train, limit, exempt, output);
        }
        own.sweeps = own.sweeps && own.on_sight && !is_finite(own.on_sight->front);
    }
    return first_unlocked(train, full, {}, output);
}

/// No vehicle lies where a front has passed, since none can pass another.
void Rbc::sweep(Time now, Train& sweeper, Train& other, Output& output) {
    const Metres reached = sweeper.where.min_safe_front;
    const std::optional<Metres> until = doubtful_until(now, other);
    const std::optional<Crossing> stretch = stretch_at(*sweeper.route, *other.route, reached);
    Whereabouts& where = other.where;
    if (!until || !stretch || !sweeper.authority) {
        return;
    }
    if (stretch->kind == Crossing::Kind::opposing) {
        if (where.has_left && where.max_safe_front <= stretch->second.front) {
            where.max_safe_front = min(where.max_safe_front, stretch->offset - reached);
        }
    } else if (where.held_rear >= stretch->second.rear) {
        Metres swept = reached;
        // The section will not show clear with the sweeper in it, so the sweeper takes the rest of it over.
        const std::optional<Metres> section_end = blocks_.end_of_section(sweeper.route_id, reached);
        if (section_end &&
            *section_end <= min(sweeper.authority->supervised_location, stretch->first.front) &&
            *section_end - stretch->offset <= where.min_safe_front - other.length) {
            swept = *section_end;
            Metres& must = procedures_[sweeper.id.index].must_sweep_to;
            must = max(must, swept);
            sweeper.kept_to = max(sweeper.kept_to, swept);
        }
        const Metres rear = min(swept - stretch->offset, *until);
        if (rear <= where.held_rear) {
            return;
        }
        where.held_rear = rear;
        where.rear_since = sweeper.where.reported_at;
        where.max_safe_front = max(where.max_safe_front, rear);
        other.confirmed_rear = max(other.confirmed_rear, rear);
        if (rear >= other.route->legs.back().to) {
            where.has_left = true;
            where.max_safe_front = rear;
            close_mission(other, output);
        }
    }
    free_behind(now, other, output);
    claim(now, other);
    publish(other, output);
}

/// User process 48 of ProRail, as Aantjes gives it: the standing train's authority is cut back first.
void Rbc::set_joining_route(Time now, Train& train, Output& output) {
    const std::optional<Joining>& joining = setup_->trains[train.id.index].joins;
    if (!joining) {
        return;
    }
    Train& partner = trains_[joining->partner.index];
    if (partner.phase < Phase::open || partner.where.speed > 0_mps) {
        return;
    }
    procedures_[train.id.index].joins = true;
    Procedure& theirs = procedures_[partner.id.index];
    // In SR it could not agree to a shorter authority.
    theirs.restarts_in.reset();
    if (std::exchange(theirs.is_being_joined, true) || partner.phase != Phase::open || !partner.authority) {
        return;
    }
    constexpr Metres few_metres = 5_m;
    const Metres end =
        min(partner.where.max_safe_front + 2.0 * few_metres, partner.authority->supervised_location);
    theirs.shortening = {{{end, end}, ModeArea{Mode::on_sight, {end - few_metres, Metres::infinite()}, end}}};
    ask_to_shorten(now, partner, output);
    publish(partner, output);
}

}  // namespace headway
