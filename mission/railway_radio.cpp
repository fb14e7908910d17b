// The way of a radio message between a train and the RBC.
#include "mission/railway.hpp"

namespace headway {

// A message crosses the air at the train's end of its way: an uplink as it leaves, a downlink as it arrives.

[[gnu::noinline]] void Railway::transmit(Time now, Train& train, const Uplink& message) {
    train.journey.count_sent();
    const std::optional<Time> arrival =
        is_on_air(now, train) ? train.plan->uplink.arrival(now, chance_) : std::nullopt;
    if (arrival) {
        agenda_.post(*arrival, message);
    } else {
        train.journey.count_lost();
    }
    if (observer_ != nullptr) {
        observer_->on_uplink(now, message, Fate::sent);
        if (!arrival) {
            observer_->on_uplink(now, message, Fate::lost);
        }
    }
}

void Railway::transmit(Time now, const Downlink& message) {
    Train& train = trains_[message.train.index];
    train.journey.count_sent();
    const std::optional<Time> arrival = train.plan->downlink.arrival(now, chance_);
    if (arrival) {
        agenda_.post(*arrival, message);
    } else {
        train.journey.count_lost();
    }
    if (observer_ != nullptr) {
        observer_->on_downlink(now, message, Fate::sent);
        if (!arrival) {
            observer_->on_downlink(now, message, Fate::lost);
        }
    }
}

void Railway::receive(Time now, const Downlink& message) {
    Train& train = trains_[message.train.index];
    const bool heard = is_on_air(now, train);
    if (observer_ != nullptr) {
        observer_->on_downlink(now, message, heard ? Fate::received : Fate::lost);
    }
    if (!heard) {
        train.journey.count_lost();
        return;
    }
    hand_to_unit(now, train, message);
}

}  // namespace headway
