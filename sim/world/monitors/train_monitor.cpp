#include "sim/world/monitors/train_monitor.hpp"

#include <limits>

namespace headway {
namespace {

/// When the train is first above `allowed`, from `from` on.
Time time_above(const MotionStep& step, Speed allowed, Seconds from) {
    const bool gains = step.speed_after(from) <= allowed && step.acceleration > 0_mps2;
    return step.start + Time{gains ? (allowed - step.speed) / step.acceleration : from};
}

}  // namespace

TrainMonitor::TrainMonitor(const Layout& layout, TrainId train)
    : train_(train),
      end_of_rails_(layout.route_of(train).end_of_rails),
      tolerance_(layout.parameters().overshoot_tolerance),
      allowed_speed_(&layout.train(train).allowed_speed) {}

/// Returns where the train would have stopped with no buffer in its way.
Metres TrainMonitor::hit_buffer_stop(Body& body) const {
    const Speed impact = body.step().speed_after(body.step().time_to(end_of_rails_));
    body.wreck(end_of_rails_);
    return end_of_rails_ + body.braking_distance(impact);
}

Watch TrainMonitor::watch() const {
    if (straining_since_ < Time::never()) {
        return {};
    }
    // A timer that does not run has its deadline beyond this, and every other one before it.
    constexpr Time very_long = Time::from_microseconds(Time::never().microseconds / 2);
    constexpr Metres resolution{hazard_resolution};
    // A standing train has no speed to judge, so it passes any speed above zero.
    const bool has_moved = allowed_until_ > -Metres::infinite();
    return {.front = has_moved ? allowed_until_ - resolution : Metres::infinite(),
            .speed = max(allowed_ - Speed{overspeed_.uneventful_above()},
                         Speed{std::numeric_limits<double>::min()}),
            .to_end_of_authority = Metres{eoa_passed_.uneventful_above()} - tolerance_,
            .to_supervised_location = Metres{overshoot_.uneventful_above()} - tolerance_,
            .within_interval = Metres{position_error_.uneventful_above()},
            .to_contact_deadline = min(Time{Seconds{radio_timeout_.uneventful_above()}}, very_long)};
}

void TrainMonitor::judge_cycle(Scene& scene, const Beliefs& beliefs, HazardLog& log) {
    Body& body = scene.body(train_);
    const MotionStep& step = body.step();
    Metres reach = step.end_front;
    if (reach > end_of_rails_ + Metres{hazard_resolution}) [[unlikely]] {
        reach = hit_buffer_stop(body);
    }
    if (const std::optional<Authority>& authority = beliefs.authority) {
        const Metres end = authority->end + tolerance_;
        log.judge(Hazard::eoa_passed, eoa_passed_, (end - reach).si,
                  [&] { return scene.passing(train_, end); });
        const Metres limit = authority->supervised_location + tolerance_;
        log.judge(Hazard::overshoot, overshoot_, (limit - reach).si,
                  [&] { return scene.passing(train_, limit); });
    }
    if (step.end_front > step.front) [[likely]] {
        judge_speed(scene, step, log);
        straining_since_ = Time::never();
    } else {
        judge_stalling(scene, log);
    }
    if (!body.wrecked()) [[likely]] {
        log.judge(Hazard::position_error, position_error_, position_margin(step, beliefs.estimate).si,
                  [&] { return scene.event(train_, step.start); });
    }
    judge_contact(scene, step.start, beliefs.contact_deadline, log);
}

void TrainMonitor::judge_speed(const Scene& scene, const MotionStep& step, HazardLog& log) {
    if (step.end_front < allowed_until_) {
        log.judge(Hazard::overspeed, overspeed_, (allowed_ - max(step.speed, step.end_speed)).si,
                  [&] { return scene.event(train_, time_above(step, allowed_, 0_s)); });
        return;
    }
    const Profile<Speed>& profile = *allowed_speed_;
    for (std::size_t part = profile.step_at(step.front);
         part < profile.size() && profile.from(part) <= step.end_front; ++part) {
        const Seconds from = step.time_to(profile.from(part));
        const Seconds to = step.time_to(min(profile.to(part), step.end_front));
        const Speed fastest = max(step.speed_after(from), step.speed_after(to));
        log.judge(Hazard::overspeed, overspeed_, (profile.value(part) - fastest).si,
                  [&] { return scene.event(train_, time_above(step, profile.value(part), from)); });
        allowed_ = profile.value(part);
        allowed_until_ = min(profile.to(part), end_of_rails_);
    }
}

void TrainMonitor::judge_stalling(const Scene& scene, HazardLog& log) {
    const Body& body = scene.body(train_);
    if (!body.straining()) {
        straining_since_ = Time::never();
        return;
    }
    if (straining_since_ == Time::never()) {
        stalled_.close();
    }
    const Time now = body.step().start;
    straining_since_ = min(straining_since_, now);
    const Time deadline = straining_since_ + scene.layout->parameters().stalled_after;
    log.judge(Hazard::stalled, stalled_, (deadline - now).seconds().si,
              [&] { return scene.event(train_, now); });
}

void TrainMonitor::judge_contact(const Scene& scene, Time now, Time deadline, HazardLog& log) {
    if (deadline >= Time::never()) {
        return;
    }
    log.judge(Hazard::radio_timeout, radio_timeout_, (deadline - now).seconds().si, [&] {
        HazardEvent event = scene.event(train_, now);
        event.time = deadline;
        return event;
    });
}

}  // namespace headway
