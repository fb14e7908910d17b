// What the RBC makes of train detection and of obstacles, and how it stops a train short of either.
#include <utility>

#include "trackside/rbc.hpp"

namespace headway {

void Rbc::receive(Time now, const Occupancy& report, Output& output) {
    if (!blocks_.take(report)) {
        return;
    }
    receive(now, Recheck{report.section, now}, output);
}

void Rbc::receive(Time now, const Recheck& timer, Output& output) {
    // Before a train gives up the section, since it may explain why that is occupied.
    blocks_.judge(now, timer.section, findings_);
    for (const TrainId id : blocks_.holders(timer.section)) {
        Train& train = trains_[id.index];
        const Metres before = train.where.held_rear;
        free_behind(now, train, output);
        if (train.where.held_rear > before) {
            claim(now, train);
            publish(train, output);
        }
    }
    act_on_findings(now, output);
}

/// All that was kept for the train is freed, and it may register as a new one.
void Rbc::forget(Time now, Train& train, Output& output) {
    if (train.phase != Phase::unknown && !train.is_gone()) {
        train.where.has_left = true;
        train.where.held_rear = max(train.where.held_rear, train.where.max_safe_front);
        train.may_overrun_to = -Metres::infinite();
        close_mission(train, output);
        claim(now, train);
        publish(train, output);
    }
    // What it sent before may still be on its way.
    train = {.id = train.id,
             .route_id = train.route_id,
             .route = train.route,
             .has_timer = train.has_timer,
             .newest_stamp = now - Time::from_microseconds(1),
             .last_sent = train.last_sent};
    act_on_findings(now, output);
}

void Rbc::receive(Time now, const Obstruction& news, Output& output) {
    const Booking& obstacle = setup_->trains[news.obstacle.index];
    if (!obstacle.obstructs) {
        forget(now, trains_[news.obstacle.index], output);
        return;
    }
    if (!news.is_there) {
        claims_.clear(news.obstacle, *obstacle.route);
        return;
    }
    claims_.set(news.obstacle, *obstacle.route, obstacle.obstructs.value_or(Extent{}));
    for (Train& train : trains_) {
        if (needs_stop(train)) {
            send_stop(now, train, output);
        }
    }
}

[[gnu::noinline]] void Rbc::take_last_rear(Time now, Train& train, const Uplink& message, Output& output) {
    const Position& position =
        std::visit([](const auto& body) -> const Position& { return body.position; }, message.body);
    if (train.phase != Phase::open || !position.confirmed_length) {
        return;
    }
    const Metres rear = position.front - *position.confirmed_length;
    if (rear == train.confirmed_rear) {
        return;
    }
    train.confirmed_rear = rear;
    train.where.held_rear = blocks_.empty() ? rear : min(rear, train.where.held_rear);
    claim(now, train);
    publish(train, output);
    act_on_findings(now, output);
}

void Rbc::act_on_findings(Time now, Output& output) {
    if (findings_.timers.empty() && findings_.intruded.empty()) [[likely]] {
        return;
    }
    for (const SectionId section : findings_.intruded) {
        for (const TrainId id : blocks_.holders(section)) {
            if (needs_stop(trains_[id.index])) {
                send_stop(now, trains_[id.index], output);
            }
        }
    }
    output.rechecks.insert(output.rechecks.end(), findings_.timers.begin(), findings_.timers.end());
    output.intruded.insert(output.intruded.end(), findings_.intruded.begin(), findings_.intruded.end());
    findings_.timers.clear();
    findings_.intruded.clear();
}

std::optional<Metres> Rbc::first_hindrance(const Train& train, Extent ahead) const {
    std::optional<Metres> first;
    if (ahead.front < ahead.rear) {
        return first;
    }
    if (!blocks_.empty()) {
        first = blocks_.first_intrusion(train.route_id, ahead);
    }
    const std::optional<NextClaim> other = claims_.first_obstacle(train.id, *train.route, ahead);
    if (other && setup_->trains[other->train.index].obstructs) {
        first = min(first.value_or(other->position), other->position);
    }
    return first;
}

bool Rbc::needs_stop(Train& train) const {
    if (!setup_->parameters.emergency_stop || !setup_->has_hindrances || train.phase != Phase::open ||
        !train.authority || train.is_tripped) {
        train.stop.reset();
        return false;
    }
    // So that the noise of a standing train's reports does not stop it again and again.
    constexpr Metres least_gain = 1_m;
    const Metres granted = train.authority->supervised_location;
    const Metres front = train.where.min_safe_front;
    const std::optional<Extent> on_sight =
        procedures_.empty() ? std::nullopt : procedures_[train.id.index].on_sight;
    std::optional<Metres> hindrance =
        first_hindrance(train, {front, on_sight ? min(on_sight->rear, granted) : granted});
    if (on_sight && !hindrance) {
        hindrance = first_hindrance(train, {max(on_sight->front, front), granted});
    }
    const Metres place =
        hindrance ? max(*hindrance - setup_->parameters.margin, train.where.max_safe_front) : granted;
    if (hindrance && train.stop) {
        if (place < train.stop->position - least_gain) {
            train.stop = {place};
        }
    } else {
        train.stop = place < granted - least_gain ? std::optional(Stop{place}) : std::nullopt;
    }
    return train.stop.has_value();
}

void Rbc::send_stop(Time now, Train& train, Output& output) const {
    if (!train.stop) {
        return;
    }
    Stop& stop = *train.stop;
    answer(now, train,
           stop.was_rejected ? Downlink::Body{UnconditionalStop{}}
                             : Downlink::Body{ConditionalStop{stop.position}},
           output);
    stop.first_sent = min(stop.first_sent, train.last_sent);
}

void Rbc::acknowledge(Train& train, const StopAcknowledged& message) {
    // The answer to an earlier order says nothing of an authority that was sent since.
    if (!train.stop || !train.authority || message.ordered_at < train.stop->first_sent) {
        return;
    }
    if (!message.accepted) {
        train.stop->was_rejected = true;
        return;
    }
    const Metres place = std::exchange(train.stop, std::nullopt)->position;
    train.may_overrun_to = max(train.may_overrun_to, train.authority->supervised_location);
    train.authority = Authority{min(train.authority->end, place), place};
    train.is_last = false;
}

}  // namespace headway
