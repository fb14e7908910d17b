#include "sim/world/monitors/signals.hpp"

#include "sim/world/monitors/watch.hpp"

namespace headway {

Signals::Signals(const Body& body, const Published& unit, std::optional<TrainAhead> ahead, Time time)
    : body_(&body), unit_(&unit), ahead_(ahead), time_(time), motion_(motion_at(body, time)) {}

std::optional<double> Signals::operator[](TrainSignal signal) const {
    switch (info(signal).source) {
        case SignalSource::train_ahead:
            return of_train_ahead(signal);
        case SignalSource::authority:
            return of_authority(signal);
        case SignalSource::session:
            return age_of(unit_->message_stamp);
        case SignalSource::estimate:
            return of_estimate(signal);
        case SignalSource::motion:
            break;
    }
    if (signal == TrainSignal::speed) {
        return motion_.speed.si;
    }
    return signal == TrainSignal::acceleration ? motion_.acceleration.si : -motion_.acceleration.si;
}

std::optional<double> Signals::of_train_ahead(TrainSignal signal) const {
    if (!ahead_) {
        return std::nullopt;
    }
    if (signal == TrainSignal::gap) {
        return ahead_->gap.si;
    }
    const Speed closing = motion_.speed - ahead_->receding;
    if (signal == TrainSignal::closing_speed) {
        return closing.si;
    }
    const Speed speed = signal == TrainSignal::time_gap ? motion_.speed : closing;
    return speed > 0_mps ? std::optional((ahead_->gap / speed).si) : std::nullopt;
}

std::optional<double> Signals::of_authority(TrainSignal signal) const {
    const std::optional<Authority>& authority = unit_->authority;
    if (!authority) {
        return std::nullopt;
    }
    if (signal == TrainSignal::authority_age) {
        return age_of(unit_->authority_stamp);
    }
    const Metres end =
        signal == TrainSignal::distance_to_eoa ? authority->end : authority->supervised_location;
    return (end - motion_.front).si;
}

// An estimate is held against the truth of the instant that it is for, and that stands until the next.
std::optional<double> Signals::of_estimate(TrainSignal signal) const {
    if (body_->wrecked()) {
        return std::nullopt;
    }
    const PositionEstimate& estimate = unit_->estimate;
    if (signal == TrainSignal::position_error) {
        return abs(body_->step().front - estimate.front).si;
    }
    if (signal == TrainSignal::confidence_margin) {
        return position_margin(body_->step(), estimate).si;
    }
    return (estimate.max_safe_front - estimate.min_safe_front).si / 2;
}

std::optional<double> Signals::age_of(std::optional<Time> stamp) const {
    return stamp ? std::optional((time_ - *stamp).seconds().si) : std::nullopt;
}

}  // namespace headway
