#include "onboard/driving/driver.hpp"

#include <utility>

namespace headway {
namespace {

// Assumptions about how people drive.
constexpr Time glance_interval{0.5_s};
constexpr Seconds quickest_correction = 2_s;
/// A stop this close before a call is at the call.
constexpr Metres call_tolerance = 5_m;
/// A train that the authority holds further back than this is stuck, and has not made its call.
constexpr Metres furthest_short = 250_m;
/// The driver stops when the authority permits less than the first, and sets off at the second.
constexpr Speed crawl = 1_kmh;
constexpr Speed worth_setting_off = 5_kmh;
constexpr Metres worth_moving_up = 1_m;
/// At a crawl, the driver aims at most a fifth under the permitted speed.
constexpr double widest_margin_divisor = 5;
constexpr double planned_share_of_brake = 0.7;
constexpr Acceleration holding = -0.2_mps2;
constexpr Acceleration full_effort{100};

constexpr std::size_t glances_erased_together = 16;

/// The driver's usual rate, unless that leaves the service brake too little in reserve on the way to the
/// call.
Acceleration braking_for(const Call& call, Acceleration usual, const SpeedProfile& route) {
    const Speed fastest = route.highest_ceiling;
    const Metres approach = fastest * fastest / (2.0 * usual);
    const Acceleration possible = route.braking.expected.lowest(0_mps, fastest) +
                                  route.braking.gradient.lowest(call.position - approach, call.position);
    return min(usual, planned_share_of_brake * possible);
}

}  // namespace

Driver::Setup::Setup(const DriverParameters& habits, const Timetable& plan, const SpeedProfile& route,
                     Time step, Time asks_ahead)
    : parameters(&habits),
      timetable(&plan),
      cycle(step.seconds()),
      service_build_up(route.braking.service_build_up),
      start_ahead(asks_ahead) {
    if (habits.style == DrivingStyle::flat_out) {
        flat_out.emplace(route.ceiling, habits.braking);
    }
    for (const Call& call : plan.calls) {
        braking_for_calls.push_back(braking_for(call, habits.braking, route));
    }
}

Driver::Driver(const Setup& setup, std::string_view train_name, const Chance& chance,
               std::optional<Time> departs_at)
    : setup_(&setup),
      // A train whose brakes are slow is driven gently.
      gain_(1 / max(max(quickest_correction, 2.0 * setup.cycle), setup.service_build_up)),
      due_(departs_at.value_or(setup.timetable->departure)),
      style_(setup.parameters->style),
      reaction_time_(chance.duration({train_name, "reaction time"}, {}, setup.parameters->reaction_time)),
      anticipation_(1 / gain_ + reaction_time_.seconds() + max(glance_interval.seconds(), setup.cycle)) {
    const Timetable& timetable = *setup.timetable;
    if (timetable.entry_delay && !departs_at) {
        entry_delay_ = chance.duration({train_name, "entry delay"}, {}, *timetable.entry_delay);
        due_ += entry_delay_;
    }
    const std::size_t calls = timetable.calls.size();
    for (std::size_t call = 0; call < calls; ++call) {
        if (const std::optional<Distribution>& delay = timetable.calls[call].dwell_delay) {
            dwell_delays_.resize(call);
            dwell_delays_.push_back(chance.duration({train_name, "dwell delay"}, {call}, *delay));
        }
    }
    const bool skips_calls = setup.parameters->style == DrivingStyle::never_brakes && calls > 0;
    aim_at_call(skips_calls ? calls - 1 : 0);
}

void Driver::aim_at_call(std::size_t call) {
    const std::vector<Call>& calls = setup_->timetable->calls;
    next_call_ = call;
    next_stop_ = call < calls.size() ? calls[call].position : Metres::infinite();
    braking_ = call < calls.size() ? setup_->braking_for_calls[call] : setup_->parameters->braking;
    call_gain_ = 2.0 * braking_ * (gain_ * gain_);
}

void Driver::see(Time now, const Display& display) {
    next_glance_ = now + glance_interval;
    glances_.push_back({now + reaction_time_, display});
    next_action_ = min(next_action_, now + reaction_time_);
}

Speed Driver::aim_for(const Display& display) const {
    const Speed permitted = min(display.permitted, display.permitted_for_stop);
    return permitted - min(setup_->parameters->speed_margin, permitted / widest_margin_divisor);
}

Speed Driver::least_permitted(Speed speed, Acceleration acceleration) const {
    if (speed <= 0_mps) {
        return worth_setting_off;
    }
    const Speed aim = speed + acceleration / gain_;
    return max(min(aim + setup_->parameters->speed_margin, aim / (1 - 1 / widest_margin_divisor)), crawl);
}

void Driver::act_on_glances(Time now) {
    do {
        seen_ = glances_[acted_on_++].display;
        next_action_ = acted_on_ < glances_.size() ? glances_[acted_on_].acted_on_at : Time::never();
    } while (next_action_ <= now);
    if (acted_on_ >= glances_erased_together) [[unlikely]] {
        glances_.erase(glances_.begin(),
                       glances_.begin() + static_cast<std::ptrdiff_t>(std::exchange(acted_on_, 0)));
    }
    aim_ = aim_for(seen_);
}

bool Driver::has_room(Metres front) const {
    switch (style_) {
        case DrivingStyle::follows_permitted:
            return seen_.may_move && seen_.permitted_for_stop >= worth_setting_off;
        case DrivingStyle::flat_out:
            return seen_.may_move && seen_.end_of_authority - front >= worth_moving_up;
        case DrivingStyle::never_brakes:
            break;
    }
    return seen_.may_move;
}

[[gnu::noinline]] void Driver::make_call(Time now) {
    const Timetable& timetable = *setup_->timetable;
    const Call& call = timetable.calls[next_call_];
    const Time delay = next_call_ < dwell_delays_.size() ? dwell_delays_[next_call_] : Time{};
    due_ = max(now + call.dwell + delay, call.not_before) + std::exchange(dwell_change_, Time{});
    aim_at_call(next_call_ + 1);
    arrived_ = next_call_ == timetable.calls.size() && timetable.ending != Ending::runs_out;
    if (arrived_ && timetable.ending == Ending::stays) {
        desk_ = setup_->closes_desk ? Desk::parked : desk_;
        due_ = now;
    }
}

void Driver::miss_call() {
    constexpr Metres out_of_reach{1e7};
    if (is_next_call_last()) {
        next_stop_ += out_of_reach;
    } else {
        aim_at_call(next_call_ + 1);
    }
}

void Driver::finish(Time now) {
    aim_at_call(setup_->timetable->calls.size());
    arrived_ = true;
    due_ = now;
}

/// For a standing train whose time has come.
bool Driver::sets_off(Time now, Metres front) {
    if (arrived_) {
        desk_ = setup_->timetable->ending == Ending::stays ? desk_ : Desk::left;
        return false;
    }
    const bool room = has_room(front);
    const bool as_near_as_it_gets =
        !room && seen_.is_last && is_finite(next_stop_) &&
        min(next_stop_, seen_.end_of_authority) - setup_->parameters->distance_margin - front <=
            furthest_short;
    if (next_stop_ - front <= call_tolerance || as_near_as_it_gets) {
        make_call(now);
        return false;
    }
    waits_ = !room;
    return room;
}

inline Acceleration Driver::approach_call(const PositionEstimate& train, Acceleration otherwise) const {
    const Metres way = next_stop_ - train.front;
    // Further out than this, what follows would ask for more than `otherwise`.
    const auto reach = max(train.speed, aim_) * gain_ + braking_;
    if (call_gain_ * way > reach * reach) [[likely]] {
        return otherwise;
    }
    if (way <= 0_m) {
        return min(otherwise, -2.0 * braking_);
    }
    const Acceleration needed = train.speed * train.speed / (2.0 * way);
    return min(otherwise, gain_ * max(sqrt(2.0 * braking_ * way) - train.speed, 0_mps) - needed);
}

inline Acceleration Driver::follow_permitted(const PositionEstimate& train) const {
    Acceleration demand = gain_ * (aim_ - train.speed);
    if (seen_.permitted_for_stop < crawl) [[unlikely]] {
        // The permitted speed has run out ahead, so the driver brakes for the place itself.
        const Metres way = seen_.end_of_authority - setup_->parameters->distance_margin - train.front;
        demand = min(min(demand, holding), -(train.speed * train.speed) / (2.0 * max(way, worth_moving_up)));
    }
    return approach_call(train, demand);
}

Acceleration Driver::drive(Time now, const PositionEstimate& train) {
    if (now >= next_action_) {
        act_on_glances(now);
    }
    waits_ = false;
    if (desk_ != Desk::started || now < due_) [[unlikely]] {
        if (desk_ == Desk::open && now + setup_->start_ahead >= due_) {
            desk_ = Desk::started;
        }
        return holding;
    }
    if ((train.speed <= 0_mps || arrived_) && !sets_off(now, train.front)) {
        return holding;
    }
    switch (style_) {
        case DrivingStyle::follows_permitted:
            return follow_permitted(train);
        case DrivingStyle::flat_out:
            return setup_->flat_out->demand(train.front, train.speed, min(next_stop_, seen_.end_of_authority),
                                            setup_->cycle);
        case DrivingStyle::never_brakes:
            break;
    }
    return full_effort;
}

bool Driver::accepts_running_in(Speed speed, Metres front, const Display& display) const {
    return speed <= aim_for(display) && speed * speed <= 2.0 * braking_ * (next_stop_ - front);
}

void Driver::run_in(const Display& display) {
    glances_.clear();
    acted_on_ = 0;
    next_action_ = Time::never();
    seen_ = display;
    aim_ = aim_for(display);
}

}  // namespace headway
