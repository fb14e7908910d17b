#include "onboard/supervision/stop_target.hpp"

namespace headway {

void StopTarget::aim_at(const Authority& authority) {
    authority_ = authority;
    sbd_.build(profile_->braking.for_sbd(), authority.end, 0_mps, profile_->top);
    ebd_.build(profile_->braking.for_ebd(), authority.supervised_location, 0_mps, profile_->top);
}

Limits StopTarget::of_end(Speed speed) const {
    return limits_of_sbd(sbd_, speed, profile_->braking.to_stop);
}

Limits StopTarget::of_supervised_location(const Motion& motion) const {
    return limits_of_ebd(ebd_, 0_mps, motion, profile_->braking.to_stop);
}

FrontLimit StopTarget::limit(Metres Limits::*which, const Motion& motion) const {
    return {of_end(motion.speed).*which, of_supervised_location(motion).*which};
}

Speed StopTarget::permitted(const PositionEstimate& train, Speed release_speed) const {
    const BrakingModel& braking = profile_->braking;
    const Speed by_ebd = permitted_by_ebd(ebd_, train.max_safe_front,
                                          motion_of(braking, train.speed).inaccuracy, braking.to_stop);
    return min(permitted_by_sbd(sbd_, train.front, braking.to_stop), max(by_ebd, release_speed));
}

Speed StopTarget::release_speed(Metres overrun) const {
    const BrakingModel& braking = profile_->braking;
    const Metres trip = authority_.end + overrun;
    const Speed true_speed = ebd_.speed_at(trip, braking.until_braking);
    const Speed release = max(true_speed - motion_of(braking, true_speed).inaccuracy, 0_mps);
    const Metres monitored_from = of_supervised_location(motion_of(braking, release)).service;
    return min(release, profile_->ceiling.lowest(min(monitored_from, authority_.end), trip));
}

}  // namespace headway
