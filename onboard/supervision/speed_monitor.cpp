#include "onboard/supervision/speed_monitor.hpp"

#include <algorithm>

#include "onboard/braking/fixed_values.hpp"

namespace headway {
namespace {

using Cause = Decision::Cause;

Passed passed_over(Speed speed, Speed ceiling) {
    if (speed > ceiling + dv_ebi(ceiling)) {
        return Passed::emergency;
    }
    if (speed > ceiling + dv_sbi(ceiling)) {
        return Passed::service;
    }
    if (speed > ceiling + dv_warning(ceiling)) {
        return Passed::warning;
    }
    return speed > ceiling ? Passed::permitted : Passed::nothing;
}

Passed passed_at(Metres front, const Limits& limits) {
    if (front > limits.emergency) {
        return Passed::emergency;
    }
    if (front > limits.service) {
        return Passed::service;
    }
    if (front > limits.warning) {
        return Passed::warning;
    }
    return front > limits.permitted ? Passed::permitted : Passed::nothing;
}

/// Of two equal findings the later counts, so that a target's warning wins over the ceiling's.
void raise(LimitFinding& finding, Passed passed, Cause cause) {
    if (passed != Passed::nothing && passed >= finding.passed) {
        finding = {passed, cause};
    }
}

}  // namespace

void SpeedMonitor::set_authority(const Authority& authority) {
    stop_.aim_at(authority);
    calm_ = {};
}

void SpeedMonitor::set_release_speed(Speed speed) {
    release_speed_ = speed;
    calm_ = {};
}

void SpeedMonitor::set_profile(const SpeedProfile& profile) {
    profile_ = &profile;
    rear_end_ = front_end_ = {};
    next_target_ = 0;
    calm_ = {};
}

void SpeedMonitor::find_ceiling(const PositionEstimate& train) {
    const Profile<Speed>& profile = profile_->ceiling;
    const auto span_at = [&](Metres position) {
        const std::size_t step = profile.step_at(position);
        return Span{profile.from(step), profile.to(step)};
    };
    rear_end_ = span_at(train.min_safe_front);
    front_end_ = span_at(train.max_safe_front);
    ceiling_ = profile.lowest(train.min_safe_front, train.max_safe_front);
    const auto ahead = std::ranges::partition_point(profile_->targets, [&](const SpeedTarget& target) {
        return target.position <= train.max_safe_front;
    });
    next_target_ = static_cast<std::size_t>(ahead - profile_->targets.begin());
    calm_ = {};
}

Metres SpeedMonitor::reach_of_targets(const Motion& motion) const {
    const BuildUp& brakes = profile_->braking.to_speed;
    const Speed highest = before_brakes_bite(motion, 0_mps, brakes).speed;
    return highest <= profile_->top ? highest * lead_of_permitted(brakes) : Metres::infinite();
}

Passed SpeedMonitor::passed_for_speed_targets(Metres front, const Motion& motion) const {
    const std::vector<SpeedTarget>& targets = profile_->targets;
    const Metres reach = front + reach_of_targets(motion);
    Passed worst = Passed::nothing;
    for (std::size_t index = next_target_; index < targets.size() && targets[index].earliest < reach;
         ++index) {
        const SpeedTarget& target = targets[index];
        // A limit acts only above the matching margin over the target speed.
        const Passed by_speed = passed_over(motion.speed, target.speed);
        if (by_speed > worst) {
            const Limits limits = limits_of_ebd(target.ebd, target.speed, motion, profile_->braking.to_speed);
            worst = std::max(worst, std::min(by_speed, passed_at(front, limits)));
        }
    }
    return worst;
}

LimitFinding SpeedMonitor::finding(const PositionEstimate& train, Acceleration acceleration) const {
    const Motion motion = motion_of(profile_->braking, train.speed, acceleration);
    LimitFinding found;
    raise(found, passed_over(train.speed, ceiling_), Cause::ceiling_speed);
    raise(found, passed_for_speed_targets(train.max_safe_front, motion), Cause::speed_target);
    if (train.speed <= release_speed_) {
        return found;
    }
    raise(found, passed_at(train.front, stop_.of_end(train.speed)), Cause::end_of_authority);
    raise(found, passed_at(train.max_safe_front, stop_.of_supervised_location(motion)),
          Cause::supervised_location);
    // Release speed monitoring begins at the SBI of that speed, and a faster train has passed its own SBI
    // there.
    if (found.passed == Passed::service &&
        stop_.limit(&Limits::service, motion_of(profile_->braking, release_speed_)).passed_by(train)) {
        found = {Passed::emergency, Cause::release_speed};
    }
    return found;
}

SpeedMonitor::Calm SpeedMonitor::calm_up_to(Speed speed, Acceleration acceleration) const {
    Calm calm{min(speed, ceiling_ + dv_warning(ceiling_)), acceleration};
    const Motion motion = motion_of(profile_->braking, calm.speed, acceleration);
    if (calm.speed > release_speed_) {
        calm.until = stop_.limit(&Limits::warning, motion);
    }
    const std::vector<SpeedTarget>& targets = profile_->targets;
    const Metres reach = reach_of_targets(motion);
    Metres& until = calm.until.max_safe;
    for (std::size_t index = next_target_; index < targets.size() && targets[index].earliest - reach < until;
         ++index) {
        const SpeedTarget& target = targets[index];
        if (calm.speed > target.speed + dv_warning(target.speed)) {
            until = min(until,
                        limits_of_ebd(target.ebd, target.speed, motion, profile_->braking.to_speed).warning);
        }
    }
    return calm;
}

bool SpeedMonitor::find_calm(const PositionEstimate& train, Acceleration acceleration) {
    // Room for two more seconds of this acceleration and for the noise of the speed, or else for little.
    const Acceleration rising = max(acceleration, 0_mps2);
    calm_ = calm_up_to(train.speed + rising * 2_s + 0.2_mps, rising > 0_mps2 ? rising + 0.1_mps2 : 0_mps2);
    if (!calm_.holds(train, acceleration)) {
        calm_ = calm_up_to(train.speed + rising * 0.3_s, rising);
    }
    return calm_.holds(train, acceleration);
}

Envelope SpeedMonitor::envelope(Seconds ahead) const {
    const Metres way = calm_.speed * ahead + Envelope::rounding;
    Envelope calm{.until = {calm_.until.estimated - way, calm_.until.max_safe - way},
                  .above = -1_mps,
                  .up_to = calm_.speed - calm_.acceleration * ahead - Envelope::rounding / 1_s,
                  .acceleration = calm_.acceleration};
    calm.keep_between(front_end_.from, rear_end_.to);
    return calm;
}

Speed SpeedMonitor::permitted_speed(Metres front, Speed speed) const {
    const std::vector<SpeedTarget>& targets = profile_->targets;
    const BuildUp& brakes = profile_->braking.to_speed;
    const Speed inaccuracy = motion_of(profile_->braking, speed).inaccuracy;
    const Metres reach = front + (ceiling_ + inaccuracy) * lead_of_permitted(brakes);
    Speed permitted = ceiling_;
    for (std::size_t index = next_target_; index < targets.size() && targets[index].earliest < reach;
         ++index) {
        const SpeedTarget& target = targets[index];
        if (target.speed < permitted) {
            permitted =
                clamp(permitted_by_ebd(target.ebd, front, inaccuracy, brakes), target.speed, permitted);
        }
    }
    return permitted;
}

}  // namespace headway
