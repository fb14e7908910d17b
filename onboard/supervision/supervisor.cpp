#include "onboard/supervision/supervisor.hpp"

#include <algorithm>

#include "onboard/braking/fixed_values.hpp"

namespace headway {
namespace {

using Action = Decision::Action;
using Cause = Decision::Cause;

/// A standing train is held until it may run at this speed. The limits assume that traction is cut some
/// seconds before the brakes are needed, which is not so for a train that sets off right before its target.
constexpr Speed least_room = 3_kmh;

constexpr Metres not_computed = -Metres::infinite();

/// The display need not tell higher permitted speeds apart.
Speed highest_shown(const SpeedProfile& profile) {
    return max(profile.highest_ceiling, 10_kmh);
}

PositionEstimate moved_on(const PositionEstimate& train, Metres way) {
    return {train.front + way, train.min_safe_front, train.max_safe_front + way, train.speed};
}

}  // namespace

Supervisor::Supervisor(const Setup& setup, Metres start)
    : setup_(&setup),
      commands_(setup.interface),
      reference_balise_(start),
      monitor_(*setup.profile),
      stood_at_(start),
      linked_up_to_(start) {}

void Supervisor::aim_at(const Authority& target, std::optional<Speed> release_speed, bool is_last) {
    const bool has_same_release = release_speed
                                      ? !computes_release_speed_ && *release_speed == monitor_.release_speed()
                                      : computes_release_speed_;
    if (target_ == target && is_last_ == is_last && has_same_release) {
        return;
    }
    target_ = target;
    is_last_ = is_last;
    monitor_.set_authority(target);
    monitor_.set_release_speed(release_speed.value_or(0_mps));
    computes_release_speed_ = !release_speed;
    trip_overrun_ = computes_release_speed_ ? not_computed : Metres::infinite();

    const SpeedProfile& profile = *setup_->profile;
    no_room_from_ = monitor_.stop().limit(&Limits::permitted, motion_of(profile.braking, least_room));
    slows_from_ =
        monitor_.stop().limit(&Limits::permitted, motion_of(profile.braking, highest_shown(profile)));
    request_from_ = {};
    if (!is_last_) {
        // T_MAR before the indication limit of the highest speed.
        const FrontLimit indication =
            monitor_.stop().limit(&Limits::indication, motion_of(profile.braking, profile.highest_ceiling));
        const Metres early = profile.highest_ceiling * setup_->request_ahead;
        request_from_ = {indication.estimated - early, indication.max_safe - early};
    }
}

/// SUBSET-026 3.10. A unit that supervises no authority cannot promise to stop there.
bool Supervisor::stop_at(Metres place, const PositionEstimate& train) {
    if (train.min_safe_front > place || (valid_ && !is_supervised(mode_))) {
        return false;
    }
    withdraw_offers();
    if (valid_ && authority_ && place < authority_->supervised_location) {
        release_speed_ = place > authority_->end ? release_speed_ : 0_mps;
        authority_ = {min(authority_->end, place), place};
        reaches_last_ = false;
        aim_at_authority();
    }
    return true;
}

/// 3.8.6: granted if the train is not yet at the indication limit of the new authority.
bool Supervisor::shorten(Time now, const ShorteningRequest& request, const PositionEstimate& train) {
    if (!valid_) {
        // A tripped train may still be on its way over that track.
        withdraw_offers();
        return train.speed <= 0_mps && train.max_safe_front <= request.authority.supervised_location;
    }
    if (!is_supervised(mode_) || !authority_) {
        return false;
    }
    if (request.authority.supervised_location < authority_->supervised_location) {
        StopTarget shorter(*setup_->profile);
        shorter.aim_at(request.authority);
        const Motion motion = motion_of(setup_->profile->braking, train.speed);
        if (train.speed > 0_mps ? shorter.limit(&Limits::indication, motion).passed_by(train)
                                : train.max_safe_front > request.authority.supervised_location ||
                                      train.min_safe_front > request.authority.end) {
            return false;
        }
    }
    return accept(now, {request.authority, 0_mps, false, request.area}, train);
}

void Supervisor::pass_balise(Metres location) {
    reference_balise_ = location;
    if (computes_release_speed_) {
        trip_overrun_ = not_computed;
    }
    has_new_balise_ = true;
}

/// SUBSET-026 3.13.9.4: how far beyond the EoA the true front may be when the min safe front passes it.
void Supervisor::compute_release_speed(Metres interval_width) {
    const Metres expected =
        2.0 * setup_->location_accuracy + 10_m + 0.1 * max(target_.end - reference_balise_, 0_m);
    trip_overrun_ = max(expected, interval_width);
    monitor_.set_release_speed(monitor_.stop().release_speed(trip_overrun_));
}

void Supervisor::trip(Cause cause, const PositionEstimate& train, std::vector<Decision>& decisions) {
    enter(Mode::trip);
    decisions.push_back({Action::trip, cause, train.front, train.speed});
}

bool Supervisor::brakes_for_silence() const {
    return contact_lost_ && is_supervised(mode_) &&
           setup_->contact_reaction == ContactReaction::service_brake;
}

/// 3.16.3.
void Supervisor::react_to_silence(const PositionEstimate& train, std::vector<Decision>& decisions) {
    // A timer that expired in stand-by acts once there is an authority, unless contact is back by then.
    const bool supervised = is_supervised(mode_) && setup_->enabled;
    reaction_due_ = !supervised && contact_lost_;
    if (!supervised) {
        return;
    }
    if (setup_->contact_reaction == ContactReaction::trip) {
        trip(Cause::lost_contact, train, decisions);
    } else if (brakes_for_silence()) {
        const bool service = setup_->interface.service_brake_for_ceiling;
        decisions.push_back({service ? Action::service_brake : Action::emergency_brake, Cause::lost_contact,
                             train.front, train.speed});
    }
}

bool Supervisor::holds(const PositionEstimate& train) const {
    return train.speed <= 0_mps && is_enabled() && monitor_.release_speed() <= 0_mps &&
           no_room_from_.passed_by(train);
}

/// A limit that would be passed within this cycle must act now.
PositionEstimate Supervisor::a_cycle_on(const PositionEstimate& train, Acceleration acceleration) const {
    PositionEstimate next = train;
    if (train.speed > 0_mps) {
        next.speed += max(acceleration, 0_mps2) * setup_->cycle;
        next = moved_on(next, next.speed * setup_->cycle);
    }
    return next;
}

Intervention Supervisor::supervise_speed(const PositionEstimate& train, Acceleration acceleration,
                                         std::vector<Decision>& decisions) {
    const PositionEstimate next = a_cycle_on(train, acceleration);
    if (!commands_.idle() || !monitor_.surely_below_warning(next, acceleration)) {
        const LimitFinding finding = monitor_.finding(next, acceleration);
        if (const auto action = commands_.follow(finding, train.speed <= 0_mps)) {
            decisions.push_back({*action, finding.cause, train.front, train.speed});
        }
    }
    return holds(train) ? Intervention::traction_cut : commands_.intervention();
}

Intervention Supervisor::cycle(const PositionEstimate& train, Acceleration acceleration,
                               std::vector<Decision>& decisions) {
    if (reaction_due_) {
        react_to_silence(train, decisions);
    }
    if (brakes_for_reversal_) {
        return Intervention::emergency_brake;
    }
    if (!valid_) {
        if (mode_ == Mode::trip || is_rolling_) {
            return Intervention::emergency_brake;
        }
        return is_enabled() && mode_ != Mode::sleeping ? Intervention::traction_cut : Intervention::none;
    }
    monitor_.move_to(train);
    if (train.max_safe_front - train.min_safe_front > trip_overrun_) {
        compute_release_speed(train.max_safe_front - train.min_safe_front);
    }
    if (!is_enabled()) {
        return Intervention::none;
    }
    if (is_supervised(mode_) && train.min_safe_front > authority_->end) {
        trip(Cause::end_of_authority, train, decisions);
        return Intervention::emergency_brake;
    }

    const Intervention intervention = supervise_speed(train, acceleration, decisions);
    if (brakes_for_silence() || misses_acknowledgement_) {
        // A train that stops before contact is back loses its authority.
        valid_ = train.speed > 0_mps || !brakes_for_silence();
        return std::max(intervention, setup_->interface.service_brake_for_ceiling
                                          ? Intervention::service_brake
                                          : Intervention::emergency_brake);
    }
    return intervention;
}

Envelope Supervisor::envelope(const PositionEstimate& train) const {
    const bool is_plain =
        mode_ == Mode::full_supervision && !area_ && !asks_to_shunt_ && setup_->linked == nullptr;
    if (!valid_ || !is_plain || reaction_due_ || contact_lost_ || reverses_from_ || !commands_.idle()) {
        return {};
    }
    Envelope calm = monitor_.envelope(setup_->cycle);
    calm.widest = trip_overrun_;
    calm.until.estimated = min(calm.until.estimated, target_.end);
    calm.keep_side_of(request_from_, train);
    if (train.speed > 0_mps) {
        calm.above = 0_mps;
    } else {
        calm.up_to = min(calm.up_to, 0_mps);
        calm.keep_side_of(no_room_from_, train);
    }
    return calm;
}

[[gnu::noinline, gnu::flatten]] Display Supervisor::display(const PositionEstimate& train,
                                                            Metres look_ahead) const {
    if (!valid_) {
        return {};
    }
    const PositionEstimate later = moved_on(train, look_ahead);
    const Speed highest = highest_shown(*setup_->profile);
    const bool far = train.speed <= highest && !slows_from_.passed_by(later);
    return {.may_move = !holds(train),
            .is_last = is_last_,
            .permitted = monitor_.permitted_speed(later.max_safe_front, train.speed),
            .permitted_for_stop =
                far ? highest : min(monitor_.stop().permitted(later, monitor_.release_speed()), highest),
            .end_of_authority = target_.end};
}

// By asking the monitor itself, so that what is shown cannot differ from what acts.
std::optional<SpeedLimits> Supervisor::limits(const PositionEstimate& train,
                                              Acceleration acceleration) const {
    if (!valid_ || mode_ == Mode::isolation) {
        return std::nullopt;
    }
    constexpr Speed resolution{0.01};
    const Speed ceiling = monitor_.ceiling();
    Speed below;
    const auto highest_below = [&](Passed limit, Speed over_ceiling) {
        Speed above = ceiling + over_ceiling - max(acceleration, 0_mps2) * setup_->cycle;
        PositionEstimate trial = train;
        // Far from a target, the first trial settles it.
        for (trial.speed = above - resolution / 100; above - below > resolution;
             trial.speed = (below + above) / 2) {
            const bool passed =
                monitor_.finding(a_cycle_on(trial, acceleration), acceleration).passed >= limit;
            (passed ? above : below) = trial.speed;
        }
        return below;
    };
    // A braced list is evaluated in order, so each search starts from the limit before it.
    return SpeedLimits{ceiling,
                       highest_below(Passed::permitted, 0_mps),
                       highest_below(Passed::warning, dv_warning(ceiling)),
                       highest_below(Passed::service, dv_sbi(ceiling)),
                       highest_below(Passed::emergency, dv_ebi(ceiling)),
                       monitor_.release_speed()};
}

}  // namespace headway
