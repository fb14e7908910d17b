// The dispatcher's orders, recovery after a trip, shunting, and the border to a neighbouring RBC.
#include <algorithm>
#include <utility>

#include "sim/core/patches.hpp"
#include "trackside/rbc.hpp"

namespace headway {

void Rbc::receive(Time now, const Order& order, Output& output) {
    if (order.kind == Order::Kind::restrict) {
        restrictions_ = order.applied_to(restrictions_);
        for (Train& train : trains_) {
            if (train.phase == Phase::open) {
                answer(now, train, GeneralMessage{}, output);
            }
        }
        return;
    }
    Train& train = trains_[order.train.index];
    procedures_[train.id.index].ordered_at = now;
    if (order.kind <= Order::Kind::shunt) {
        procedures_[train.id.index].standing.take(order);
    }
    if (order.is_lifted) {
        lift(train, order);
    } else {
        obey(now, train, order, output);
    }
    if (train.phase == Phase::open) {
        respond(now, train, train.wants_authority, output);
    }
    act_on_findings(now, output);
}

void Rbc::obey(Time now, Train& train, const Order& order, Output& output) {
    using enum Order::Kind;
    Procedure& own = procedures_[train.id.index];
    own.sweeps = own.sweeps || order.kind == Order::Kind::sweep;
    own.may_recover = own.may_recover || order.kind == release || order.kind == permit;
    if (order.kind == join) {
        set_joining_route(now, train, output);
    } else if (order.kind == permit && train.phase == Phase::open) {
        own.stated_front = order.place.rear;
        train.is_tripped = false;
        train.wants_authority = true;
    } else if (order.kind == remove && train.phase == Phase::open) {
        // It may have lost wagons anywhere since its last report.
        train.where.max_safe_front =
            min(train.claim().front, max(order.place.front, train.where.max_safe_front));
        train.where.has_left = true;
        close_mission(train, output);
        claim(now, train);
        publish(train, output);
    }
}

void Rbc::lift(Train& train, const Order& order) {
    using enum Order::Kind;
    Procedure& own = procedures_[train.id.index];
    own.may_recover = own.may_recover && order.kind != release;
    // A route that a train has been given stays.
    own.sweeps = own.sweeps && (order.kind != Order::Kind::sweep || own.on_sight);
    if (order.kind == hold && !own.is_being_joined) {
        own.shortening.reset();
    }
}

void Rbc::receive(Time now, const BorderCall& answer, Output& output) {
    Train& train = trains_[answer.train.index];
    Metres& cleared_to = procedures_[train.id.index].cleared_to;
    cleared_to = max(cleared_to, answer.reach);
    if (train.phase == Phase::open && train.wants_authority && !train.stop) {
        if (extend_authority(now, train, output)) {
            send_authority(now, train, output);
        }
        // The next report asks for more.
        output.border_calls.clear();
        publish(train, output);
    }
    act_on_findings(now, output);
}

void Rbc::follow_report(Time now, Train& train, Output& output) {
    Procedure& own = procedures_[train.id.index];
    const Metres reached = train.where.min_safe_front;
    own.stated_front.reset();
    own.shunts = own.shunts && (train.mode == Mode::shunting || own.asks_to_shunt);
    if (train.mode == Mode::post_trip) {
        train.is_tripped = !own.may_recover;
        if (own.may_recover && !own.restarts_in) {
            own.restarts_in = setup_->parameters.after_trip;
            own.restarted_at = train.front;
        }
        answer(now, train, TripExitRecognised{}, output);
    } else {
        own.may_recover = own.may_recover && train.mode == Mode::trip;
        if (!train.authority) {
            own.restarted_at = train.front;
        }
        const bool is_over = train.mode == Mode::trip || train.mode == Mode::full_supervision ||
                             reached > own.restarted_at + setup_->parameters.restart_length;
        own.restarts_in = is_over ? std::nullopt : own.restarts_in;
    }
    if (own.passes) {
        sweep(now, train, trains_[own.passes->index], output);
    }
    if (own.on_sight && reached > own.on_sight->front) {
        own.on_sight.reset();
    }
}

/// False if there is nothing to order.
bool Rbc::gives_order(Time now, Train& train, Output& output) {
    Procedure& own = procedures_[train.id.index];
    if (own.standing.has(Order::Kind::stop)) {
        if (train.mode != Mode::trip && train.mode != Mode::post_trip) {
            answer(now, train, UnconditionalStop{}, output);
        }
        return true;
    }
    const RbcParameters& rules = setup_->parameters;
    const Metres limit = own.standing.held_at() - rules.margin;
    if (!own.shortening && train.authority && train.authority->supervised_location > limit + 1_m) {
        own.shortening = {{{limit - rules.overlap, limit}, area_of(train)}};
    }
    if (own.shortening) {
        ask_to_shorten(now, train, output);
    }
    return own.shortening.has_value();
}

void Rbc::ask_to_shorten(Time now, Train& train, Output& output) {
    Shortening& shortening = *procedures_[train.id.index].shortening;
    answer(now, train, shortening.request, output);
    shortening.first_sent = min(shortening.first_sent, train.last_sent);
}

void Rbc::take(Train& train, const ShorteningAnswered& message, Output& output) {
    Procedure& own = procedures_[train.id.index];
    if (!own.shortening || !train.authority || message.asked_at < own.shortening->first_sent) {
        return;
    }
    const auto [shorter, area] = std::exchange(own.shortening, std::nullopt)->request;
    if (!message.granted) {
        own.standing.drop_holds_up_to(shorter.supervised_location + setup_->parameters.margin + 1_m);
        for (std::size_t other = 0; other < trains_.size() && own.is_being_joined; ++other) {
            const std::optional<Joining>& joining = setup_->trains[other].joins;
            procedures_[other].joins = procedures_[other].joins && joining->partner != train.id;
        }
        own.is_being_joined = false;
        return;
    }
    train.authority = {min(shorter.end, train.authority->end),
                       min(shorter.supervised_location, train.authority->supervised_location)};
    train.is_last = false;
    // A driver who hears the RBC again drops a written order, and none is read out while the answer is
    // awaited.
    own.permitted.reset();
    train.kept_to = own.must_sweep_to;
    if (own.is_being_joined && area) {
        train.authority->end = train.authority->supervised_location;
        own.on_sight = area->extent;
    }
    for (const Passage& passage : passages_from(*train.route, train.claim().front)) {
        if (passage.zone.rear >= train.claim().front) {
            locks_.release(train.id, passage.point, output.orders);
        }
    }
}

/// The whole way to the end of its route is kept for a shunting movement.
void Rbc::answer_shunting(Time now, Train& train, Output& output) {
    Procedure& own = procedures_[train.id.index];
    if (!train.is_tripped) {
        extend_authority(now, train, output);
    }
    own.shunts = !train.is_tripped && train.authority && train.is_last && !area_of(train);
    if (own.shunts) {
        answer(now, train, ShuntingAuthorised{*train.authority}, output);
    } else {
        answer(now, train, ShuntingRefused{}, output);
    }
}

/// Of several stretches on sight within the authority, all from the first to the last.
std::optional<ModeArea> Rbc::area_of(const Train& train) const {
    const Procedure& own = procedures_[train.id.index];
    const RbcParameters& rules = setup_->parameters;
    std::optional<Extent> restart;
    if (own.restarts_in == Mode::on_sight) {
        restart = {own.restarted_at - train.length, own.restarted_at + rules.restart_length};
    }
    std::optional<Extent> all;
    for (const std::optional<Extent>& one :
         {own.on_sight, own.standing.on_sight_from(train.where.min_safe_front), restart}) {
        if (one && one->front >= train.where.min_safe_front && train.authority &&
            one->rear <= train.authority->supervised_location) {
            all = all ? Extent{min(all->rear, one->rear), max(all->front, one->front)} : one;
        }
    }
    if (all) {
        return ModeArea{Mode::on_sight, *all, all->rear + rules.overlap};
    }
    if (const std::optional<Metres> from = own.standing.first_place(Order::Kind::shunt);
        from && train.is_last) {
        return ModeArea{Mode::shunting, {*from, Metres::infinite()}, *from + rules.overlap};
    }
    return std::nullopt;
}

Metres Rbc::ordered_limit(Train& train, Output& output) {
    Procedure& own = procedures_[train.id.index];
    const Booking& booking = setup_->trains[train.id.index];
    if (own.standing.has(Order::Kind::stop) || own.shortening || own.is_being_joined) {
        train.held_by.reset();
        return -Metres::infinite();
    }
    const Metres front = max(train.front, own.stated_front.value_or(train.front));
    const Metres wanted =
        min(own.asks_to_shunt ? train.route->authority_limit : reach_from(front), own.standing.held_at());
    const auto border = std::ranges::upper_bound(booking.borders, front.si, {}, &Metres::si);
    const Metres cleared =
        border != booking.borders.end() ? max(*border, own.cleared_to) : Metres::infinite();
    const Metres reach = min(wanted, cleared);
    const Metres limit = booking.joins
                             ? join_limit(train, reach, output)
                             : route_limit(train, first_obstruction(train, reach, {}), reach, output);
    if (limit >= cleared && wanted > cleared) {
        const Metres next = border + 1 != booking.borders.end() ? *(border + 1) : Metres::infinite();
        output.border_calls.push_back({train.id, *border, min(wanted, next)});
    }
    return limit;
}

/// While its driver may hold a written order, no emergency stop can take that track back.
void Rbc::seal_permit(Train& train) {
    Procedure& own = procedures_[train.id.index];
    if (own.stated_front && train.authority && !train.stop && !own.standing.has(Order::Kind::stop) &&
        !own.shortening) {
        own.permitted = train.authority;
        train.kept_to = max(train.kept_to, train.authority->supervised_location);
    }
}

}  // namespace headway
