// The modes, and the transitions between them (SUBSET-026 4.6).
#include <algorithm>
#include <utility>

#include "onboard/supervision/supervisor.hpp"

namespace headway {
namespace {

using Action = Decision::Action;
using Cause = Decision::Cause;

/// T_ACK, of A.3.1.
constexpr Time time_to_acknowledge{5_s};
/// L_ACKMAMODE. Assumed.
constexpr Metres acknowledgement_distance = 300_m;
/// The target of a mode that has none.
constexpr Authority nowhere{Metres{1e8}, Metres{1e8}};

bool is_at_rest(Mode mode) {
    return mode == Mode::stand_by || mode == Mode::post_trip;
}

}  // namespace

void Supervisor::enter(Mode mode) {
    mode_ = mode;
    valid_ = mode == Mode::full_supervision || is_by_sight(mode);
    is_offered_ = misses_acknowledgement_ = has_left_trip_ = is_rolling_ = false;
    asks_to_shunt_ = asks_to_shunt_ && mode != Mode::shunting && mode != Mode::trip;
    acknowledge_by_ = Time::never();
    proposal_.reset();
    override_.reset();
    if (is_supervised(mode)) {
        aim_at_authority();
        return;
    }
    area_.reset();
    is_in_area_ = false;
    if (valid_) {
        aim_at(nowhere, 0_mps, false);
    } else {
        commands_ = BrakeCommands(setup_->interface);
    }
}

void Supervisor::withdraw_offers() {
    is_offered_ = false;
    proposal_.reset();
}

void Supervisor::aim_at_authority() {
    const Authority& granted = *authority_;
    if (area_ && !is_in_area_ && area_->extent.rear < granted.end) {
        aim_at({area_->extent.rear, min(area_->supervised_location, granted.supervised_location)}, 0_mps,
               false);
    } else {
        aim_at(granted, release_speed_, reaches_last_);
    }
}

bool Supervisor::accept(Time now, const MovementAuthority& message, const PositionEstimate& train) {
    if (!takes_authority()) {
        return false;
    }
    if (authority_ != message.authority || !valid_ || !is_supervised(mode_)) {
        release_speed_ = message.release_speed;
        reaches_last_ = message.is_last;
    }
    authority_ = message.authority;
    is_in_area_ = is_in_area_ && area_ && message.area && message.area->mode == area_->mode &&
                  message.area->extent.rear <= max(area_->extent.rear, train.max_safe_front);
    area_ = message.area;
    proposal_.reset();
    is_offered_ = !is_supervised(mode_);
    valid_ = valid_ || !is_offered_;
    if (is_offered_) {
        // The unit looks at the timer afresh: silence counted for nothing in the mode that ends.
        reaction_due_ = contact_lost_ = false;
    }
    follow_area(now, train);
    return true;
}

void Supervisor::accept(const StaffResponsibleAuthorised& message) {
    if (mode_ == Mode::staff_responsible) {
        authority_ = message.authority;
        override_.reset();
        aim_at({message.authority.end, message.authority.end}, 0_mps, message.is_last);
    } else if (is_at_rest(mode_) && takes_authority()) {
        is_offered_ = false;
        proposal_ = message;
    }
}

void Supervisor::accept(const ShuntingAuthorised& message, const PositionEstimate& train) {
    if (asks_to_shunt_ && train.speed <= 0_mps && takes_authority()) {
        authority_ = message.authority;
        enter(Mode::shunting);
    }
}

/// With an authority that is in force, or offered.
void Supervisor::follow_area(Time now, const PositionEstimate& train) {
    if (area_ && train.min_safe_front > area_->extent.front) {
        area_.reset();
        is_in_area_ = false;
    }
    const bool is_reached = area_ && train.max_safe_front >= area_->extent.rear;
    if (is_reached && is_at_rest(mode_)) {
        return;
    }
    is_in_area_ = is_in_area_ || is_reached;
    const Mode due = is_in_area_ ? area_->mode : Mode::full_supervision;
    if (due == mode_) {
        aim_at_authority();
        return;
    }
    enter(due);
    if (due != Mode::full_supervision) {
        acknowledge_by_ = now + time_to_acknowledge;
    }
}

bool Supervisor::asks_for_area(const PositionEstimate& train) const {
    return area_ && !is_in_area_ && (is_offered_ || (valid_ && is_supervised(mode_))) &&
           area_->extent.rear - train.front <= acknowledgement_distance &&
           train.speed <= ceiling_in(area_->mode);
}

UnitStatus Supervisor::status(const PositionEstimate& train) const {
    return {.mode = mode_,
            .asks = (mode_ == Mode::trip && train.speed <= 0_mps) || proposal_ ||
                    acknowledge_by_ < Time::never() || asks_for_area(train),
            .is_overridden = override_.has_value(),
            .area = area_ ? std::optional(area_->extent) : std::nullopt,
            .limit = mode_ == Mode::shunting ? authority_ : std::nullopt};
}

void Supervisor::acknowledge(const PositionEstimate& train) {
    acknowledge_by_ = Time::never();
    misses_acknowledgement_ = false;
    if (mode_ == Mode::trip && train.speed <= 0_mps) {
        enter(Mode::post_trip);
    } else if (const std::optional<StaffResponsibleAuthorised> proposed = proposal_) {
        enter(Mode::staff_responsible);
        accept(*proposed);
    } else if (asks_for_area(train)) {
        is_in_area_ = true;
        enter(area_->mode);
    }
}

/// V_NVALLOWOVTRP is at its default of 0 km/h.
void Supervisor::start_override(Time now, const PositionEstimate& train) {
    if (train.speed > 0_mps || !(is_at_rest(mode_) || takes_authority())) {
        return;
    }
    const NationalValues& national = *setup_->national;
    const std::optional<Metres> former_end =
        valid_ && is_supervised(mode_) ? std::optional(authority_->end) : std::nullopt;
    enter(Mode::staff_responsible);
    override_ = {former_end, train.front + national.override_distance, now + national.override_time};
    const Metres end = min(train.front + national.staff_responsible_distance, nowhere.end);
    aim_at({end, end}, 0_mps, false);
}

void Supervisor::obey(Time now, const PositionEstimate& train, Desk desk, Key key) {
    const bool stands = train.speed <= 0_mps;
    if (key == Key::sleep || key == Key::wake) {
        has_sleeping_input_ = key == Key::sleep;
    } else if (key == Key::rolls_back) {
        reverses_from_ = train.front;
    } else if (key == Key::isolate) {
        enter(Mode::isolation);
    } else if (desk == Desk::parked || desk == Desk::left) {
        return;
    } else if (key == Key::acknowledge) {
        acknowledge(train);
    } else if (key == Key::override) {
        start_override(now, train);
    } else if (key == Key::shunt) {
        asks_to_shunt_ = stands && (is_at_rest(mode_) || takes_authority());
    } else if (key == Key::exit_shunting) {
        asks_to_shunt_ = false;
        if (mode_ == Mode::shunting && stands) {
            enter(Mode::stand_by);
        }
    }
}

void Supervisor::follow_desk(const PositionEstimate& train, Desk desk) {
    const bool stands = train.speed <= 0_mps;
    is_desk_closed_ = desk == Desk::parked || desk == Desk::left;
    if (mode_ == Mode::sleeping) {
        if (!is_desk_closed_ || (!has_sleeping_input_ && stands)) {
            enter(Mode::stand_by);
        }
        return;
    }
    if (!is_desk_closed_ || mode_ == Mode::isolation || (mode_ == Mode::trip && desk == Desk::parked)) {
        return;
    }
    if (mode_ != Mode::stand_by) {
        enter(Mode::stand_by);
        stood_at_ = train.front;
    }
    withdraw_offers();
    asks_to_shunt_ = false;
    // The monitors hold a train that still moves to the authority that it had.
    if (stands || desk == Desk::left) {
        authority_.reset();
    }
    if (has_sleeping_input_ && stands) {
        enter(Mode::sleeping);
    }
}

void Supervisor::watch_override(Time now, const PositionEstimate& train, std::vector<Decision>& decisions) {
    bool has_overrun = train.front > target_.end;
    if (override_) {
        Override& state = *override_;
        const bool has_passed = state.former_end && train.min_safe_front > *state.former_end;
        has_overrun = has_overrun || (has_passed && !state.is_active);
        state.is_active =
            state.is_active && !has_passed && now < state.until && train.front < state.until_front;
        if (has_passed) {
            state.former_end.reset();
        }
    }
    if (has_overrun && setup_->enabled) {
        trip(Cause::end_of_authority, train, decisions);
    }
}

void Supervisor::watch_balises(const PositionEstimate& train, std::vector<Decision>& decisions) {
    if (std::exchange(has_new_balise_, false)) {
        linked_up_to_ = max(linked_up_to_, reference_balise_);
        const bool has_list = mode_ == Mode::shunting || (mode_ == Mode::staff_responsible && !override_);
        if (has_list && reference_balise_ > authority_->end && setup_->enabled) {
            trip(Cause::balise, train, decisions);
        }
    }
    if (setup_->linked == nullptr) {
        return;
    }
    const auto expected = std::upper_bound(setup_->linked->begin(), setup_->linked->end(), linked_up_to_);
    if (expected != setup_->linked->end() && train.min_safe_front > *expected + setup_->location_accuracy) {
        linked_up_to_ = *expected;
        if (is_supervised(mode_) && setup_->enabled) {
            trip(Cause::linking, train, decisions);
        }
    }
}

/// 3.14.4. A train that has left the area is no longer this railway's.
void Supervisor::watch_standstill(const PositionEstimate& train, Desk desk,
                                  std::vector<Decision>& decisions) {
    if (train.speed <= 0_mps || !is_at_rest(mode_) || desk == Desk::left) {
        stood_at_ = train.front;
        is_rolling_ = false;
    } else if (!is_rolling_ && train.front - stood_at_ > setup_->national->roll_away_distance &&
               setup_->enabled) {
        is_rolling_ = true;
        decisions.push_back({Action::emergency_brake, Cause::rolling, train.front, train.speed});
    }
}

/// 3.14.2 and 3.14.3: a train may not move against its direction.
void Supervisor::watch_direction(const PositionEstimate& train, std::vector<Decision>& decisions) {
    if (!reverses_from_) {
        return;
    }
    if (train.speed <= 0_mps) {
        reverses_from_.reset();
        brakes_for_reversal_ = false;
    } else if (!brakes_for_reversal_ && is_enabled() &&
               *reverses_from_ - train.front > setup_->national->roll_away_distance) {
        brakes_for_reversal_ = true;
        decisions.push_back({Action::emergency_brake, Cause::rolling, train.front, train.speed});
    }
}

/// An isolated unit shows and supervises nothing. Its figure stands for the driver's rules and route
/// knowledge.
Speed Supervisor::ceiling_in(Mode mode) const {
    const NationalValues& national = *setup_->national;
    if (mode == Mode::on_sight || mode == Mode::shunting) {
        return mode == Mode::on_sight ? national.on_sight_speed : national.shunting_speed;
    }
    return override_ && override_->is_active ? min(national.override_speed, national.staff_responsible_speed)
                                             : national.staff_responsible_speed;
}

void Supervisor::renew_ceilings() {
    std::vector<Restriction> ceilings;
    for (std::size_t bit = 0; bit < setup_->restrictions.size(); ++bit) {
        if (const std::optional<Restriction>& one = setup_->restrictions[bit];
            one && (restrictions_ >> bit & 1U) != 0) {
            ceilings.push_back(*one);
        }
    }
    if (is_by_sight(mode_)) {
        ceilings.push_back({{-Metres::infinite(), Metres::infinite()}, ceiling_in(mode_)});
    } else if (area_) {
        ceilings.push_back({area_->extent, ceiling_in(area_->mode)});
    }
    if (ceilings != ceilings_) {
        ceilings_ = std::move(ceilings);
        restricted_ =
            ceilings_.empty() ? nullptr : std::make_shared<const SpeedProfile>(*setup_->profile, ceilings_);
        monitor_.set_profile(restricted_ != nullptr ? *restricted_ : *setup_->profile);
    }
}

void Supervisor::follow_mode(Time now, const PositionEstimate& train, Desk desk, Key key,
                             std::vector<Decision>& decisions) {
    if (key != Key::none) {
        obey(now, train, desk, key);
    }
    follow_desk(train, desk);
    const bool can_trip = mode_ != Mode::trip && mode_ != Mode::post_trip && mode_ != Mode::sleeping &&
                          mode_ != Mode::isolation;
    if (std::exchange(trip_due_, false) && can_trip) {
        trip(Cause::stop_order, train, decisions);
    }
    if (area_ && (is_offered_ || (valid_ && is_supervised(mode_)))) {
        follow_area(now, train);
    }
    if (mode_ == Mode::staff_responsible) {
        watch_override(now, train, decisions);
    }
    watch_balises(train, decisions);
    watch_standstill(train, desk, decisions);
    watch_direction(train, decisions);
    if (now > acknowledge_by_ && !misses_acknowledgement_ && setup_->enabled) {
        misses_acknowledgement_ = true;
        const bool service = setup_->interface.service_brake_for_ceiling;
        decisions.push_back({service ? Action::service_brake : Action::emergency_brake,
                             Cause::no_acknowledgement, train.front, train.speed});
    }
    if (restrictions_ != 0 || area_ || is_by_sight(mode_) || !ceilings_.empty()) {
        renew_ceilings();
    }
}

}  // namespace headway
