#include "trackside/rbc.hpp"

#include <algorithm>
#include <utility>

#include "sim/core/overloaded.hpp"

namespace headway {
namespace {

bool lies_on(Extent extent, const Passage& passage) {
    return extent.front > passage.zone.rear && extent.rear < passage.zone.front;
}

}  // namespace

Rbc::Rbc(const Setup& setup)
    : setup_(&setup),
      claims_(setup.tracks, setup.trains.size()),
      locks_(setup.points),
      blocks_({setup.sections, setup.parameters.detection_latency}, setup.trains.size()) {
    trains_.reserve(setup.trains.size());
    for (const Booking& booking : setup.trains) {
        trains_.push_back(
            {.id = TrainId{trains_.size()}, .route_id = booking.route_id, .route = booking.route});
        if (setup.has_procedures) {
            procedures_.push_back({.restarts_in = booking.starts_in});
        }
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
        const std::optional<Extent>& body = setup_->trains[train.id.index].registered;
        if (!body) {
            continue;
        }
        train.length = body->front - body->rear;
        place(Time{}, train, *body, body->front);
        open_session(Time{}, train, output);
        publish(train, output);
        for (const Passage& passage : train.route->passages) {
            if (lies_on(*body, passage)) {
                on_points.push_back({passage.zone.rear - body->front, train.id, &passage});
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
    const bool is_naive = setup_->parameters.release_rule == ReleaseRule::last_arrived;
    if (train.newest_stamp && message.stamp <= *train.newest_stamp) {
        if (is_naive) {
            take_last_rear(now, train, message, output);
        }
        return;
    }
    train.newest_stamp = message.stamp;
    if (!procedures_.empty()) {
        procedures_[train.id.index].asks_to_shunt = std::holds_alternative<ShuntingRequest>(message.body);
    }
    std::visit(Overloaded{
                   [&](const StartOfMission& start) { start_mission(now, train, start, output); },
                   [&](const PositionReport& one) { report(now, train, one.position, false, output); },
                   [&](const AuthorityRequest& one) { report(now, train, one.position, true, output); },
                   [&](const EndOfMission& end) { end_mission(now, train, end, output); },
                   [&](const StopAcknowledged& one) {
                       acknowledge(train, one);
                       report(now, train, one.position, false, output);
                   },
                   [&](const ShorteningAnswered& one) {
                       if (!procedures_.empty()) {
                           take(train, one, output);
                       }
                       report(now, train, one.position, false, output);
                   },
                   [&](const ShuntingRequest& one) { report(now, train, one.position, false, output); },
               },
               message.body);
    if (is_naive) [[unlikely]] {
        take_last_rear(now, train, message, output);
    }
    act_on_findings(now, output);
}

void Rbc::receive(Time now, const PointGrant& grant, Output& output) {
    Train& train = trains_[grant.train.index];
    if (!locks_.grant(grant)) {
        return;
    }
    if (train.phase == Phase::reserved) {
        accept_if_locked(now, train, output);
    } else if (train.phase == Phase::open && train.wants_authority && !train.stop) {
        if (extend_authority(now, train, output)) {
            send_authority(now, train, output);
        }
        publish(train, output);
    }
    act_on_findings(now, output);
}

void Rbc::receive(Time now, const KeepAlive& timer, Output& output) {
    Train& train = trains_[timer.train.index];
    if (train.phase != Phase::open) {
        train.has_timer = false;
        return;
    }
    const Time interval = setup_->parameters.keep_alive;
    if (now >= train.last_sent + interval) {
        train.last_sent = now;
        output.messages.push_back({train.id, now, GeneralMessage{}, restrictions_});
    }
    output.timers.push_back({train.id, train.last_sent + interval});
}

void Rbc::start_mission(Time now, Train& train, const StartOfMission& message, Output& output) {
    if (train.phase == Phase::open) {
        answer(now, train, TrainAccepted{}, output);
    } else if (train.phase == Phase::ended && !train.where.has_left) {
        // Its desk has been opened again, and its place was kept.
        open_session(now, train, output);
        answer(now, train, TrainAccepted{}, output);
    } else if (train.phase == Phase::unknown && reserve(now, train, message, output)) {
        accept_if_locked(now, train, output);
    } else {
        answer(now, train, TrainRejected{}, output);
    }
}

void Rbc::place(Time now, Train& train, Extent extent, Metres front) {
    train.confirmed_rear = extent.rear;
    train.front = front;
    train.where = {.held_rear = extent.rear,
                   .min_safe_front = extent.rear + train.length,
                   .max_safe_front = extent.front,
                   .speed = setup_->trains[train.id.index].entry_speed,
                   .reported_at = now,
                   .integrity_unknown = !setup_->trains[train.id.index].monitors_integrity};
    claim(now, train);
}

void Rbc::claim(Time now, const Train& train) {
    if (train.is_gone()) {
        claims_.clear(train.id, *train.route);
    } else {
        claims_.set(train.id, *train.route, train.claim());
    }
    if (!blocks_.empty()) {
        blocks_.keep(now, train.id, train.route_id, train.claim().front, train.where, findings_);
    }
}

bool Rbc::reserve(Time now, Train& train, const StartOfMission& message, Output& output) {
    const Route& route = *train.route;
    const Position& position = message.position;
    const Extent body{max(position.front - position.doubt_over - message.train_length, route.begin),
                      position.front + position.doubt_under};
    const Extent around{body.rear - setup_->parameters.margin, body.front + setup_->parameters.margin};
    const auto contested = [&](const Passage& passage) {
        return lies_on(body, passage) && locks_.rival(train.id, passage.point);
    };
    const bool comes_in = setup_->trains[train.id.index].formed_from.empty();
    if (comes_in &&
        (claims_.first_obstacle(train.id, route, around) || std::ranges::any_of(route.passages, contested) ||
         meets_oncoming(train, body.front) ||
         (!blocks_.empty() && blocks_.first_bar(train.id, train.route_id, around, -Metres::infinite())))) {
        return false;
    }
    train.phase = Phase::reserved;
    train.length = message.train_length;
    place(now, train, body, position.front);
    for (const Passage& passage : route.passages) {
        if (lies_on(body, passage)) {
            take_over_locks(train, passage, output);
        }
    }
    retire_former(now, train, output);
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
    if (setup_->parameters.keep_alive < Time::never() && !std::exchange(train.has_timer, true)) {
        output.timers.push_back({train.id, now + setup_->parameters.keep_alive});
    }
}

void Rbc::report(Time now, Train& train, const Position& position, bool is_request, Output& output) {
    if (train.phase != Phase::open) {
        return;
    }
    locate(now, train, position, output);
    train.is_tripped = position.mode == Mode::trip;
    train.mode = position.mode;
    if (!procedures_.empty()) {
        follow_report(now, train, output);
        // The train cannot know that it should ask for news of an area.
        is_request =
            is_request || (train.wants_authority && (train.mode == Mode::on_sight || area_of(train)));
    }
    train.wants_authority =
        (train.wants_authority || is_request) && !train.is_tripped && train.mode != Mode::shunting;
    respond(now, train, is_request, output);
}

void Rbc::respond(Time now, Train& train, bool is_request, Output& output) {
    const bool has_procedures = !procedures_.empty();
    const bool is_stopped = has_procedures && procedures_[train.id.index].standing.has(Order::Kind::stop);
    if (!is_stopped && needs_stop(train)) [[unlikely]] {
        send_stop(now, train, output);
    } else if (has_procedures && gives_order(now, train, output)) {
        train.held_by.reset();
        procedures_[train.id.index].awaits_sweep = false;
    } else if (has_procedures && procedures_[train.id.index].asks_to_shunt) {
        answer_shunting(now, train, output);
    } else if (!train.wants_authority) {
        train.held_by.reset();
    } else if (is_request || setup_->parameters.updates == AuthorityUpdates::every_report) {
        extend_authority(now, train, output);
        send_authority(now, train, output);
    }
    claim(now, train);
    publish(train, output);
}

void Rbc::end_mission(Time now, Train& train, const EndOfMission& message, Output& output) {
    answer(now, train, SessionEnded{}, output);
    if (train.phase != Phase::open) {
        return;
    }
    train.authority.reset();
    train.where.has_left = message.left_area;
    locate(now, train, message.position, output);
    // Without integrity, the track stays blocked until detection frees it.
    if (message.left_area && !message.position.integrity_unknown) {
        train.where.held_rear = max(train.where.held_rear, train.where.max_safe_front);
    }
    close_mission(train, output);
    claim(now, train);
    publish(train, output);
    if (train.is_gone()) {
        output.views.back().reported_at = now;
    }
}

void Rbc::close_mission(Train& train, Output& output) {
    train.phase = Phase::ended;
    train.authority.reset();
    train.held_by.reset();
    train.stop.reset();
    train.wants_authority = train.is_last = false;
    train.kept_to = -Metres::infinite();
    if (!procedures_.empty()) {
        Procedure& own = procedures_[train.id.index];
        own.shortening.reset();
        own.permitted.reset();
        own.awaits_sweep = own.shunts = false;
        // What it took over and has not swept stays blocked.
        if (own.must_sweep_to > train.where.max_safe_front) {
            train.where.max_safe_front = train.kept_to = own.must_sweep_to;
        }
    }
    for (const Passage& passage : train.route->passages) {
        if (train.is_gone() || !lies_on(train.claim(), passage)) {
            locks_.release(train.id, passage.point, output.orders);
        }
    }
}

void Rbc::locate(Time now, Train& train, const Position& position, Output& output) {
    Whereabouts& where = train.where;
    train.front = position.front;
    where.min_safe_front = position.front - position.doubt_over;
    where.max_safe_front = position.front + position.doubt_under;
    train.has_set_off = train.has_set_off || position.speed > 0_mps;
    where.speed = train.has_set_off ? position.speed : setup_->trains[train.id.index].entry_speed;
    where.integrity_unknown = position.integrity_unknown;
    where.reported_at = train.newest_stamp.value_or(now);
    where.rear_since = min(where.rear_since, where.reported_at);
    if (position.speed <= 0_mps) {
        train.may_overrun_to = -Metres::infinite();
    }
    if (position.confirmed_length) {
        train.confirmed_rear = max(train.confirmed_rear, position.front - *position.confirmed_length);
    }
    free_behind(now, train, output);
}

void Rbc::free_behind(Time now, Train& train, Output& output) {
    Whereabouts& where = train.where;
    if (blocks_.empty()) {
        where.held_rear = train.confirmed_rear;
    } else {
        blocks_.free_behind(now, train.route_id, train.claim().front, train.confirmed_rear, where, findings_);
        train.confirmed_rear = max(train.confirmed_rear, where.held_rear);
        if (where.has_left && where.held_rear >= train.route->legs.back().to - Metres{1e-6}) {
            where.held_rear = max(where.held_rear, where.max_safe_front);
        }
    }
    const std::vector<Passage>& passages = train.route->passages;
    for (; train.first_passage < passages.size() &&
           (passages[train.first_passage].zone.front <= where.held_rear || train.is_gone());
         ++train.first_passage) {
        locks_.release(train.id, passages[train.first_passage].point, output.orders);
    }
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
    if (procedures_.empty()) {
        answer(now, train, MovementAuthority{*train.authority, release, train.is_last}, output);
    } else if (is_supervised(train.mode) || train.authority->end >= train.where.min_safe_front) {
        const bool is_by_staff = procedures_[train.id.index].restarts_in == Mode::staff_responsible &&
                                 train.authority->end > train.front;
        answer(now, train,
               is_by_staff ? Downlink::Body{StaffResponsibleAuthorised{*train.authority, train.is_last}}
                           : MovementAuthority{*train.authority, release, train.is_last, area_of(train)},
               output);
    }
}

void Rbc::answer(Time now, Train& train, const Downlink::Body& body, Output& output) const {
    // The train rejects a time stamp that does not increase.
    train.last_sent =
        max(now + setup_->parameters.processing_time, train.last_sent + Time::from_microseconds(1));
    output.messages.push_back({train.id, train.last_sent, body, restrictions_});
}

void Rbc::publish(const Train& train, Output& output) const {
    TracksideView& view =
        output.views.emplace_back(TracksideView{train.id, train.newest_stamp.value_or(Time{})});
    if (train.is_gone()) {
        return;
    }
    view.reported = {train.confirmed_rear, train.where.max_safe_front};
    view.authority = train.authority;
    view.held_by = train.held_by;
    if (!procedures_.empty()) {
        const Procedure& own = procedures_[train.id.index];
        view.on_sight = own.on_sight;
        if (own.is_being_joined && view.on_sight) {
            view.on_sight->rear = train.where.held_rear;
        }
        if (own.shunts || train.mode == Mode::shunting) {
            view.permitted = train.authority;
        } else if (!own.shortening) {
            view.permitted = own.permitted;
        }
        view.stands = train.where.speed <= 0_mps;
        view.is_last = train.is_last;
        view.awaits_sweep = own.awaits_sweep;
        view.is_joining = own.joins;
    }
    if (!blocks_.empty()) {
        Extent claim = train.claim();
        // Without integrity it holds all subsections of its last section.
        const std::vector<Span>& spans = setup_->sections->sections_on(train.route_id);
        if (const SpanRange in = train.where.integrity_unknown ? spans_within(spans, claim) : SpanRange{};
            in.first < in.end && (*setup_->sections)[spans[in.first].section].system == System::hybrid) {
            claim.rear = min(claim.rear, spans[in.first].extent.rear);
        }
        view.kept = blocks_.widened(train.route_id, claim);
    }
}

}  // namespace headway
