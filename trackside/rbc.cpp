#include "trackside/rbc.hpp"

#include <algorithm>

#include "sim/core/overloaded.hpp"

namespace headway {
namespace {

bool lies_on(Extent extent, const Passage& passage) {
    return extent.front > passage.zone.rear && extent.rear < passage.zone.front;
}

/// Whether `other` uses a track of `route` that lies within `section`.
bool shares(const Route& route, Extent section, const Route& other) {
    return std::ranges::any_of(route.legs, [&](const Leg& leg) {
        return leg.to > section.rear && leg.from < section.front && other.leg_on(leg.track) != nullptr;
    });
}

}  // namespace

Rbc::Rbc(const Setup& setup)
    : setup_(&setup), claims_(setup.tracks, setup.trains.size()), locks_(setup.points) {
    trains_.reserve(setup.trains.size());
    for (const Booking& booking : setup.trains) {
        trains_.push_back({.id = TrainId{trains_.size()}, .route = booking.route});
    }
}

void Rbc::start(Output& output) {
    struct Standing {
        Metres depth;
        TrainId train;
        const Passage* passage;
    };
    std::vector<Standing> on_points;
    for (Train& train : trains_) {
        const std::optional<Extent>& place = setup_->trains[train.id.index].registered;
        if (!place) {
            continue;
        }
        train.length = place->front - place->rear;
        train.confirmed_rear = place->rear;
        train.front = train.max_safe_front = place->front;
        claims_.set(train.id, *train.route, *place);
        open_session(Time{}, train, output);
        publish(train, output);
        for (const Passage& passage : train.route->passages) {
            if (lies_on(*place, passage)) {
                on_points.push_back({passage.zone.rear - place->front, train.id, &passage});
            }
        }
    }
    // Of two trains on one point, the one in front needs the lock first.
    std::ranges::stable_sort(on_points, {}, [](const Standing& one) { return one.depth.si; });
    for (const Standing& one : on_points) {
        locks_.request(one.train, *one.passage, output.orders);
    }
}

void Rbc::receive(Time now, const Uplink& message, Output& output) {
    Train& train = trains_[message.train.index];
    // SUBSET-026 3.16.3: a message that was overtaken is rejected.
    if (train.newest_stamp && message.stamp <= *train.newest_stamp) {
        return;
    }
    train.newest_stamp = message.stamp;
    std::visit(Overloaded{
                   [&](const StartOfMission& start) { start_mission(now, train, start, output); },
                   [&](const PositionReport& one) { report(now, train, one.position, false, output); },
                   [&](const AuthorityRequest& one) { report(now, train, one.position, true, output); },
                   [&](const EndOfMission& end) { end_mission(now, train, end, output); },
               },
               message.body);
}

void Rbc::receive(Time now, const PointGrant& grant, Output& output) {
    Train& train = trains_[grant.train.index];
    if (!locks_.grant(grant)) {
        return;
    }
    if (train.phase == Phase::reserved) {
        accept_if_locked(now, train, output);
    } else if (train.phase == Phase::open && train.wants_authority) {
        if (extend_authority(train, output)) {
            send_authority(now, train, output);
        }
        publish(train, output);
    }
}

void Rbc::receive(Time now, const KeepAlive& timer, Output& output) {
    Train& train = trains_[timer.train.index];
    if (train.phase != Phase::open) {
        return;
    }
    const Time interval = setup_->parameters.keep_alive;
    if (now >= train.last_sent + interval) {
        train.last_sent = now;
        output.messages.push_back({train.id, now, GeneralMessage{}});
    }
    output.timers.push_back({train.id, train.last_sent + interval});
}

void Rbc::start_mission(Time now, Train& train, const StartOfMission& message, Output& output) {
    if (train.phase == Phase::open) {
        answer(now, train, TrainAccepted{}, output);
    } else if (train.phase == Phase::unknown && reserve(train, message, output)) {
        accept_if_locked(now, train, output);
    } else {
        answer(now, train, TrainRejected{}, output);
    }
}

bool Rbc::reserve(Train& train, const StartOfMission& message, Output& output) {
    const Route& route = *train.route;
    const Position& position = message.position;
    const Extent place{max(position.front - position.doubt_over - message.train_length, route.begin),
                       position.front + position.doubt_under};
    const Metres margin = setup_->parameters.margin;
    const auto contested = [&](const Passage& passage) {
        return lies_on(place, passage) && locks_.rival(train.id, passage.point);
    };
    if (claims_.first_obstacle(train.id, route, {place.rear - margin, place.front + margin}) ||
        std::ranges::any_of(route.passages, contested) || meets_oncoming(train, place.front)) {
        return false;
    }
    train.phase = Phase::reserved;
    train.length = message.train_length;
    train.confirmed_rear = place.rear;
    train.front = position.front;
    train.max_safe_front = place.front;
    claims_.set(train.id, route, place);
    for (const Passage& passage : route.passages) {
        if (lies_on(place, passage)) {
            locks_.request(train.id, passage, output.orders);
        }
    }
    return true;
}

void Rbc::accept_if_locked(Time now, Train& train, Output& output) {
    const auto unlocked = [&](const Passage& passage) {
        return lies_on(train.claim(), passage) && !locks_.locked_for(train.id, passage.point);
    };
    if (std::ranges::none_of(train.route->passages, unlocked)) {
        open_session(now, train, output);
        answer(now, train, TrainAccepted{}, output);
        publish(train, output);
    }
}

void Rbc::open_session(Time now, Train& train, Output& output) const {
    train.phase = Phase::open;
    if (setup_->parameters.keep_alive < Time::never()) {
        output.timers.push_back({train.id, now + setup_->parameters.keep_alive});
    }
}

void Rbc::report(Time now, Train& train, const Position& position, bool is_request, Output& output) {
    if (train.phase != Phase::open) {
        return;
    }
    locate(train, position, output);
    train.wants_authority = (train.wants_authority || is_request) && position.mode != Mode::trip;
    if (!train.wants_authority) {
        train.held_by.reset();
    } else if (is_request || setup_->parameters.updates == AuthorityUpdates::every_report) {
        extend_authority(train, output);
        send_authority(now, train, output);
    }
    claims_.set(train.id, *train.route, train.claim());
    publish(train, output);
}

void Rbc::end_mission(Time now, Train& train, const EndOfMission& message, Output& output) {
    answer(now, train, SessionEnded{}, output);
    if (train.phase != Phase::open) {
        return;
    }
    train.phase = Phase::ended;
    train.authority.reset();
    train.held_by.reset();
    locate(train, message.position, output);
    for (const Passage& passage : train.route->passages) {
        if (message.left_area || !lies_on(train.claim(), passage)) {
            locks_.release(train.id, passage.point, output.orders);
        }
    }
    if (message.left_area) {
        claims_.clear(train.id, *train.route);
        output.views.push_back({.train = train.id, .reported_at = now});
    } else {
        claims_.set(train.id, *train.route, train.claim());
        publish(train, output);
    }
}

void Rbc::locate(Train& train, const Position& position, Output& output) {
    train.front = position.front;
    train.max_safe_front = position.front + position.doubt_under;
    if (position.confirmed_length) {
        train.confirmed_rear = max(train.confirmed_rear, position.front - *position.confirmed_length);
    }
    const std::vector<Passage>& passages = train.route->passages;
    for (; train.first_passage < passages.size() &&
           passages[train.first_passage].zone.front <= train.confirmed_rear;
         ++train.first_passage) {
        locks_.release(train.id, passages[train.first_passage].point, output.orders);
    }
}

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
    const std::optional<Obstacle> ahead =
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
    // A point is asked for only by the train that is next to reach it, so that none waits behind its
    // follower.
    std::optional<std::size_t> next;
    for (std::size_t index = train.first_passage; index < route.passages.size(); ++index) {
        const Passage& passage = route.passages[index];
        if (passage.zone.rear < limit && passage.zone.front > surely_reached &&
            !locks_.locked_for(train.id, passage.point)) {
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

bool Rbc::extend_authority(Train& train, Output& output) {
    const RbcParameters& rules = setup_->parameters;
    const Metres limit =
        first_limit(train, train.front + rules.longest_authority + rules.overlap + rules.margin, output);
    const Metres supervised_location = limit - rules.margin;
    const Metres end = supervised_location - rules.overlap;
    if (end <= (train.authority ? train.authority->end : train.max_safe_front)) {
        return false;
    }
    train.authority = Authority{end, supervised_location};
    train.is_last = limit >= train.route->authority_limit;
    claims_.set(train.id, *train.route, train.claim());
    return true;
}

void Rbc::send_authority(Time now, Train& train, Output& output) const {
    if (!train.authority) {
        return;
    }
    const RbcParameters& rules = setup_->parameters;
    std::optional<Speed> release;
    if (rules.release != ReleaseSpeed::computed_on_board) {
        release = rules.release == ReleaseSpeed::given ? rules.release_speed : setup_->national_release_speed;
    }
    answer(now, train, MovementAuthority{*train.authority, release, train.is_last}, output);
}

void Rbc::answer(Time now, Train& train, const Downlink::Body& body, Output& output) const {
    // The train rejects a time stamp that does not increase.
    train.last_sent =
        max(now + setup_->parameters.processing_time, train.last_sent + Time::from_microseconds(1));
    output.messages.push_back({train.id, train.last_sent, body});
}

void Rbc::publish(const Train& train, Output& output) {
    output.views.push_back({train.id, train.newest_stamp.value_or(Time{}),
                            Extent{train.confirmed_rear, train.max_safe_front}, train.authority,
                            train.held_by});
}

}  // namespace headway
