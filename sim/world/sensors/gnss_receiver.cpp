#include "sim/world/sensors/gnss_receiver.hpp"

#include <algorithm>

namespace headway {
namespace {

enum NoiseDraw : std::uint8_t {
    slow_along,
    slow_across,
    white_along,
    white_across,
    white_speed,
    draws_per_fix
};
enum JumpDraw : std::uint8_t { jump_along, jump_across };

const GnssSurroundings& faultless() {
    static const GnssSurroundings surroundings;
    return surroundings;
}

}  // namespace

GnssReceiver::GnssReceiver(const GnssParameters& parameters, const Features& along_route,
                           std::string_view train_name)
    : parameters_(&parameters),
      features_(&along_route),
      latencies_(train_name, "GNSS latency"),
      outages_(Source{train_name, "GNSS outage"}),
      outage_durations_(train_name, "GNSS outage duration"),
      outliers_(Source{train_name, "GNSS outlier"}),
      jumps_(train_name, "GNSS outlier size"),
      fresh_drifts_(train_name, "GNSS fresh drift"),
      noise_(Source{train_name, "GNSS noise"}) {}

void GnssReceiver::switch_on(Time now, const Chance& chance) {
    if (parameters_->fitted) {
        const std::int64_t interval = parameters_->interval.microseconds;
        schedule(static_cast<std::uint64_t>((now.microseconds + interval - 1) / interval), chance);
        wakes_at_ = measured_at_;
    }
}

void GnssReceiver::schedule(std::uint64_t number, const Chance& chance) {
    number_ = number;
    due_ = Time::from_microseconds(static_cast<std::int64_t>(number) * parameters_->interval.microseconds);
    const Time latency = min(chance.duration(latencies_, {number}, parameters_->latency), longest_latency);
    // No fix is older than the one before it.
    measured_at_ = max(measured_at_, due_ - latency);
}

void GnssReceiver::wake(Time now, const MotionStep& last, const Chance& chance, std::vector<GnssFix>& out) {
    for (; measured_at_ <= now; schedule(number_ + 1, chance)) {
        // Only the first fixes can lie before `last`, and then the train stood.
        const Seconds elapsed = max(measured_at_ - last.start, Time{}).seconds();
        const Metres front = last.front_after(elapsed);
        const std::vector<GnssSurroundings>& kinds = parameters_->surroundings;
        const GnssSurroundings& here =
            kinds.empty() ? faultless() : kinds.at(surroundings_.at(features_->surroundings, front).index);
        if (has_signal(front, here, chance)) {
            Waiting& added = waiting_.emplace_back();
            added.due = due_;
            measure(front, last.speed_after(elapsed), here, chance, added.fix);
        }
    }
    auto next = waiting_.begin();
    for (; next != waiting_.end() && next->due <= now; ++next) {
        out.push_back(next->fix);
    }
    waiting_.erase(waiting_.begin(), next);
    wakes_at_ = waiting_.empty() ? measured_at_ : min(measured_at_, waiting_.front().due);
}

bool GnssReceiver::has_signal(Metres front, const GnssSurroundings& here, const Chance& chance) {
    if (cover_.at(features_->cover, front) == Cover::tunnel) {
        // The tunnel ends before the next fix at the latest.
        reacquired_at_ = due_ + parameters_->interval + parameters_->reacquisition;
    } else if (due_ >= max(reacquired_at_, outage_.until) && here.outage_rate > Rate{0}) {
        const double probability = std::min(here.outage_rate * parameters_->interval.seconds(), 1.0);
        if (chance.happens(outages_, number_, probability)) {
            outage_ = {due_, due_ + chance.duration(outage_durations_, {number_}, here.outage_duration),
                       number_, &here.outage_duration};
        }
    }
    return due_ >= max(reacquired_at_, outage_.until);
}

void GnssReceiver::redraw(const Chance& chance) {
    const Time last_missed = due_ - parameters_->interval;
    if (outage_.until <= last_missed || outage_.duration == nullptr) {
        return;
    }
    if (const std::optional<Time> duration = chance.duration_again(
            outage_durations_, {outage_.fix}, *outage_.duration, last_missed - outage_.from)) {
        outage_.until = outage_.from + *duration;
    }
}

void GnssReceiver::measure(Metres front, Speed speed, const GnssSurroundings& here, const Chance& chance,
                           GnssFix& fix) {
    const auto normal = [&](NoiseDraw draw) {
        return chance.standard_normal(noise_, number_ * draws_per_fix + draw);
    };
    // The first fix remembers nothing, so the error is stationary from there on.
    slow_step_.span(last_measured_ ? measured_at_ - *last_measured_ : Time::never(), here.correlation_time);
    last_measured_ = measured_at_;
    // At the start and after a long gap, one draw gives the whole error, and no splitting can build that up.
    const float fresh =
        slow_step_.kept() < 0.5
            ? chance.standard_normal(noise_, number_ * draws_per_fix + slow_along, fresh_drifts_)
            : normal(slow_along);
    slow_along_ = slow_step_.kept() * slow_along_ + slow_step_.renewed() * fresh;
    slow_across_ = slow_step_.kept() * slow_across_ + slow_step_.renewed() * normal(slow_across);

    fix.time = measured_at_;
    fix.along = front + here.along_sigma * slow_along_ + here.white_sigma * normal(white_along);
    fix.across = here.across_sigma * slow_across_ + here.white_sigma * normal(white_across);
    fix.speed = max(speed + parameters_->speed_sigma * normal(white_speed), 0_mps);
    fix.slow_sigma = here.along_sigma;
    fix.correlation_time = here.correlation_time;
    fix.white_sigma = here.white_sigma;
    fix.across_sigma = sqrt(here.across_sigma * here.across_sigma + here.white_sigma * here.white_sigma);
    if (here.outlier_probability > 0 && chance.happens(outliers_, number_, here.outlier_probability)) {
        fix.along += here.outlier_sigma * chance.standard_normal(jumps_, {number_, jump_along});
        fix.across += here.outlier_sigma * chance.standard_normal(jumps_, {number_, jump_across});
    }
}

}  // namespace headway
