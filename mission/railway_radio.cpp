// The way of a radio message between a train and the RBC.
#include "mission/cell_traffic.hpp"
#include "mission/railway.hpp"

namespace headway {

// A message crosses the air at the train's end of its way: an uplink as it leaves, a downlink as it arrives.
// That takes no time, but in a cell that shares its capacity. There the train must be on the air both when
// the crossing begins and when it ends, and a message that is lost by chance has had its share.

[[gnu::noinline]] void Railway::transmit(Time now, Train& train, const Uplink& message) {
    train.journey.count_sent();
    if (promises_) [[unlikely]] {
        note_report(message);
    }
    if (observer_ != nullptr) {
        observer_->on_uplink(now, message, Fate::sent);
    }
    const std::optional<CellLinkId> link = shared_link(now, message.train, RadioWay::uplink);
    if (!link) {
        leave_air(now, message);
    } else if (!is_on_air(now, train) || !cells_->admit(now, *link, message)) {
        lose(now, message);
    }
}

void Railway::leave_air(Time now, const Uplink& message) {
    Train& train = trains_[message.train.index];
    if (!is_on_air(now, train) || train.plan->uplink.loses(message.stamp, chance_)) {
        lose(now, message);
    } else {
        agenda_.post(now + train.plan->uplink.delay(message.stamp, chance_), message);
    }
}

void Railway::transmit(Time now, const Downlink& message) {
    Train& train = trains_[message.train.index];
    train.journey.count_sent();
    if (observer_ != nullptr) {
        observer_->on_downlink(now, message, Fate::sent);
    }
    if (cells_ == nullptr && train.plan->downlink.loses(message.stamp, chance_)) {
        lose(now, message);
    } else {
        agenda_.post(now + train.plan->downlink.delay(message.stamp, chance_), message);
    }
}

void Railway::receive(Time now, const Downlink& message) {
    const std::optional<CellLinkId> link = shared_link(now, message.train, RadioWay::downlink);
    if (!link) {
        leave_air(now, message);
    } else if (!is_on_air(now, trains_[message.train.index]) || !cells_->admit(now, *link, message)) {
        lose(now, message);
    }
}

void Railway::leave_air(Time now, const Downlink& message) {
    Train& train = trains_[message.train.index];
    if (!is_on_air(now, train) || message.stamp <= train.deaf_until ||
        (cells_ != nullptr && train.plan->downlink.loses(message.stamp, chance_))) {
        lose(now, message);
        return;
    }
    if (observer_ != nullptr) {
        observer_->on_downlink(now, message, Fate::received);
    }
    hand_to_unit(now, train, message);
}

void Railway::lose(Time now, const Uplink& message) {
    trains_[message.train.index].journey.count_lost();
    if (promises_) {
        note_fate(message.train, false);
    }
    if (observer_ != nullptr) {
        observer_->on_uplink(now, message, Fate::lost);
    }
}

void Railway::lose(Time now, const Downlink& message) {
    trains_[message.train.index].journey.count_lost();
    if (promises_) {
        note_fate(message.train, false);
    }
    if (observer_ != nullptr) {
        observer_->on_downlink(now, message, Fate::lost);
    }
}

std::optional<CellLinkId> Railway::shared_link(Time now, TrainId id, RadioWay way) const {
    if (cells_ == nullptr) [[likely]] {
        return std::nullopt;
    }
    const CellMap& map = plan_->scenario.network.cells;
    const MotionStep& step = body(id).step();
    return map.link_of(map.at(*train(id).plan->route, step.front_after((now - step.start).seconds())), way);
}

Time Railway::next_due() const {
    // Only what lies before the horizon happens.
    const Time own = min(min(agenda_.next_time(), next_cycle_), horizon_ - Time::from_microseconds(1));
    return running() ? min(own, cells_->next_time()) : now_;
}

bool Railway::air_is_next() const {
    return cells_ != nullptr && running() && cells_->next_time() == next_due();
}

void Railway::play_air() {
    now_ = cells_->next_time();
    const CellTraffic::Cargo cargo = cells_->take_next(chance_);
    if (const auto* up = std::get_if<Uplink>(&cargo)) {
        leave_air(now_, *up);
    } else if (const auto* down = std::get_if<Downlink>(&cargo)) {
        leave_air(now_, *down);
    }
    announce_hazards();
}

}  // namespace headway
