#include "sim/world/monitors/train_monitor.hpp"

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

void TrainMonitor::judge_estimate(const Scene& scene, const PositionEstimate& estimate, HazardLog& log) {
    const MotionStep& step = scene.body(train_).step();
    const Metres margin = min(step.front - estimate.min_safe_front, estimate.max_safe_front - step.front);
    log.judge(Hazard::position_error, position_error_, margin.si,
              [&] { return scene.event(train_, step.start); });
}

/// Returns where the train would have stopped with no buffer in its way.
Metres TrainMonitor::hit_buffer_stop(Body& body) const {
    const Speed impact = body.step().speed_after(body.step().time_to(end_of_rails_));
    body.wreck(end_of_rails_);
    return end_of_rails_ + body.braking_distance(impact);
}

void TrainMonitor::judge_motion(const Scene& scene, const std::optional<Authority>& authority,
                                HazardLog& log) {
    Body& body = scene.body(train_);
    Metres reach = body.step().end_front;
    if (reach > end_of_rails_ + Metres{hazard_resolution}) [[unlikely]] {
        reach = hit_buffer_stop(body);
    }
    if (authority) {
        const auto judge = [&](Hazard hazard, Episode& episode, Metres limit) {
            log.judge(hazard, episode, (limit - reach).si,
                      [&, limit] { return scene.event(train_, scene.time_at(train_, limit)); });
        };
        judge(Hazard::eoa_passed, eoa_passed_, authority->end + tolerance_);
        judge(Hazard::overshoot, overshoot_, authority->supervised_location + tolerance_);
    }
    if (body.step().end_front > body.step().front) [[likely]] {
        judge_speed(scene, log);
        straining_since_ = Time::never();
    } else {
        judge_stalling(scene, log);
    }
}

inline void TrainMonitor::judge_speed(const Scene& scene, HazardLog& log) {
    const MotionStep& step = scene.body(train_).step();
    const Speed allowed = allowed_here_.at(*allowed_speed_, step.front);
    if (step.end_front >= allowed_here_.to()) [[unlikely]] {
        judge_speed_across_limits(scene, log);
        return;
    }
    log.judge(Hazard::overspeed, overspeed_, (allowed - max(step.speed, step.end_speed)).si,
              [&, allowed] { return scene.event(train_, time_above(step, allowed, 0_s)); });
}

void TrainMonitor::judge_speed_across_limits(const Scene& scene, HazardLog& log) {
    const MotionStep& step = scene.body(train_).step();
    const Profile<Speed>& profile = *allowed_speed_;
    for (std::size_t part = profile.step_at(step.front);
         part < profile.size() && profile.from(part) <= step.end_front; ++part) {
        const Seconds from = step.time_to(profile.from(part));
        const Seconds to = step.time_to(min(profile.to(part), step.end_front));
        const Speed fastest = max(step.speed_after(from), step.speed_after(to));
        log.judge(Hazard::overspeed, overspeed_, (profile.value(part) - fastest).si,
                  [&] { return scene.event(train_, time_above(step, profile.value(part), from)); });
    }
}

void TrainMonitor::judge_stalling(const Scene& scene, HazardLog& log) {
    const Body& body = scene.body(train_);
    if (straining_since_ == Time::never()) {
        stalled_.close();
    }
    if (!body.straining()) {
        straining_since_ = Time::never();
        return;
    }
    const Time now = body.step().start;
    straining_since_ = min(straining_since_, now);
    const Time deadline = straining_since_ + scene.layout.parameters().stalled_after;
    log.judge(Hazard::stalled, stalled_, (deadline - now).seconds().si,
              [&] { return scene.event(train_, now); });
}

void TrainMonitor::judge_contact(const Scene& scene, Time now, Time deadline, HazardLog& log) {
    if (deadline >= Time::never()) {
        return;
    }
    log.judge(Hazard::radio_timeout, radio_timeout_, (deadline - now).seconds().si, [&, deadline] {
        HazardEvent event = scene.event(train_, now);
        event.time = deadline;
        return event;
    });
}

}  // namespace headway
