// Driving on sight, within a limit that the unit does not supervise, and up to a stop.
#include "onboard/driving/crew.hpp"

namespace headway {
namespace {

// Assumed.
constexpr Metres short_of_obstacle = 15_m;
constexpr Metres short_of_partner = 2_m;
constexpr Metres creeps_from = 8_m;
constexpr Speed creeping = 2_kmh;
constexpr Metres worth_moving_up = 4_m;
constexpr Metres is_there = 1_m;
constexpr Metres approach = 1000_m;
constexpr Time a_glance{1_s};
constexpr double planned_share_of_brake = 0.5;
constexpr Acceleration gentlest = 0.03_mps2;
constexpr Acceleration holding = -0.2_mps2;
constexpr Acceleration no_limit = Acceleration::infinite();

}  // namespace

bool TrainCrew::looks_out(const UnitStatus& unit, Metres front) const {
    return is_by_sight(unit.mode) || (unit.area && unit.area->rear - front < habits().sight) ||
           (setup_->joins && is_creeping_ && !is_coupled_);
}

bool TrainCrew::sees_partner(const Cab& cab) const {
    return setup_->joins && cab.sighting && cab.sighting->body == setup_->joins;
}

void TrainCrew::find_limit(Time now, const Cab& cab) {
    std::optional<Authority> limit = cab.unit.limit;
    bool is_last = limit.has_value();
    if ((cab.unit.is_overridden || mode_ == Mode::isolation) && !runs_with_no_order_) {
        limit = {-Metres::infinite(), -Metres::infinite()};
        if (order_ && is_order_in_use_ && !is_order_dropped_) {
            limit = {order_->authority.end + order_->misread,
                     order_->authority.supervised_location + order_->misread};
            is_last = order_->is_last;
        }
    }
    if (limit) {
        limit_ = *limit;
        is_last_limit_ = is_last;
        // Until the driver has taken in the display that replaces it.
        limit_in_mind_until_ = now + Time{Seconds{std::get<distribution::Fixed>(reaction_).value}} + a_glance;
    }
    way_to_limit_.reset();
    if (now < limit_in_mind_until_) {
        way_to_limit_ =
            min(limit_.end - cab.train.front, limit_.supervised_location - cab.train.max_safe_front) -
            habits().distance_margin;
    }
}

void TrainCrew::amend(Display& display) const {
    if (way_to_limit_ && limit_.end < display.end_of_authority) {
        display.may_move = display.may_move && *way_to_limit_ > worth_moving_up;
        display.is_last = is_last_limit_;
        display.end_of_authority = max(limit_.end, -display.end_of_authority);
    }
}

void TrainCrew::err_at_stop(const Moment& moment, const Slip& slip, Driver& driver) {
    using enum ErrorKind;
    const bool is_last = driver.is_next_call_last();
    const bool is_at_partner = setup_->joins && is_last;
    if (slip.kind == too_short || slip.kind == too_long) {
        driver.change_dwell(slip.kind == too_long ? slip.by : Time{} - slip.by);
    } else if (slip.kind == early || (slip.kind == wrong && is_at_partner)) {
        stops_short_ = slip;
        short_stop_ = driver.next_stop() - slip.distance;
    } else if (is_at_partner) {
        partner_misjudged_by_ = slip.kind == late ? slip.distance : approach;
    } else if (slip.kind == omitted) {
        driver.miss_call();
    } else {
        driver.misplace_call(slip.kind == late ? slip.distance : -slip.distance);
    }
    has_erred_at_stop_ = true;
    Duty{Act::stop, setup_->train, setup_->name}.note(moment, Deed::Step::error, slip.kind);
}

void TrainCrew::approach_stop(const Moment& moment, const Cab& cab, Driver& driver) {
    const Duty duty{Act::stop, setup_->train, setup_->name};
    const bool is_at_partner = setup_->joins && driver.is_next_call_last();
    if (stops_short_) {
        short_stop_ =
            sees_partner(cab) ? cab.train.front + cab.sighting->way - stops_short_->distance : short_stop_;
        if (cab.train.speed <= 0_mps && short_stop_ - cab.train.front <= worth_moving_up) {
            moves_up_at_ = min(moves_up_at_, moment.now + stops_short_->noticed_after);
        }
        if (moment.now >= moves_up_at_ || approached_call_ != driver.calls_behind()) {
            duty.note(moment, Deed::Step::put_right, stops_short_->kind);
            stops_short_.reset();
            moves_up_at_ = Time::never();
        }
    }
    if (!(is_at_partner ? sees_partner(cab) : driver.next_stop() - cab.train.front < approach) ||
        cab.train.speed <= 0_mps) {
        return;
    }
    std::optional<Slip> slip;
    if (approached_call_ != driver.calls_behind()) {
        approached_call_ = driver.calls_behind();
        has_erred_at_stop_ = false;
        slip = person_.by_chance(moment, duty, driver.calls_behind() + 1);
    }
    if (!slip && !has_erred_at_stop_) {
        slip = person_.by_time(moment, duty, Fallibility::Opening::due);
    }
    if (slip) {
        err_at_stop(moment, *slip, driver);
    }
}

/// The driver keeps to the speed from which a gentle brake, after all delays, stops the train within `way`.
Acceleration TrainCrew::stop_within(Metres way, const PositionEstimate& train, bool draws_near) const {
    const Speed speed = train.speed;
    const BrakingModel& brakes = *setup_->braking;
    const Seconds build_up = max(brakes.service_build_up, 2_s);
    if (speed <= 0_mps ? way <= worth_moving_up : way <= is_there) {
        return holding - speed * speed / is_there;
    }
    const Acceleration possible = planned_share_of_brake * brakes.expected.lowest(0_mps, max(speed, 40_kmh)) +
                                  min(brakes.gradient.lowest(train.front, train.front + way), 0_mps2);
    const Acceleration braking = max(min(habits().braking, possible), gentlest);
    const Seconds delay = 1.5 * build_up + Seconds{std::get<distribution::Fixed>(reaction_).value};
    const Speed aim = sqrt(braking * delay * (braking * delay) + 2.0 * braking * way) - braking * delay;
    return (aim - speed) / build_up - (draws_near ? speed / (delay + aim / braking) : 0_mps2);
}

Acceleration TrainCrew::keep_to(RestrictionSet listed, const PositionEstimate& train) const {
    const Seconds build_up = max(setup_->braking->service_build_up, 2_s);
    Acceleration most = no_limit;
    for (std::size_t bit = 0; bit < setup_->restrictions->size(); ++bit) {
        const std::optional<Restriction>& one = (*setup_->restrictions)[bit];
        if (one && (listed >> bit & 1U) != 0 && train.min_safe_front <= one->extent.front) {
            const Speed aim = max(one->speed - habits().speed_margin, one->speed / 2);
            // The driver brakes as for a stop at its begin, until the train is down to its speed.
            const Metres way = one->extent.rear - train.max_safe_front;
            most = min(most, max(stop_within(way, train, true), (aim - train.speed) / build_up));
        }
    }
    return most;
}

Acceleration TrainCrew::drive_on_sight(Time now, const Cab& cab) {
    const std::optional<Sighting>& sighting = cab.sighting;
    if (sighting && (!seen_ || seen_->body != sighting->body) && cab.train.speed > 0_mps) {
        reacts_at_ = now + Time{Seconds{std::get<distribution::Fixed>(reaction_).value}};
    }
    seen_ = sighting;
    const Acceleration for_the_unseen =
        is_by_sight(mode_) ? stop_within(habits().sight - short_of_obstacle, cab.train, false) : no_limit;
    if (!sighting || (now < reacts_at_ && sighting->way > short_of_obstacle)) {
        return for_the_unseen;
    }
    if (!sees_partner(cab)) {
        return min(for_the_unseen, stop_within(sighting->way - short_of_obstacle, cab.train, true));
    }
    is_creeping_ = sighting->way < creeps_from && (is_creeping_ || cab.train.speed <= 0_mps);
    if (!is_creeping_) {
        const Metres way = sighting->way - short_of_partner + partner_misjudged_by_;
        return min(for_the_unseen, stop_within(way, cab.train, true));
    }
    const Seconds build_up = max(setup_->braking->service_build_up, 2_s);
    return sighting->way > Metres{1e-3} ? (creeping - cab.train.speed) / build_up : holding;
}

Acceleration TrainCrew::handle(const Moment& moment, const Cab& cab, Acceleration wanted,
                               Intervention intervention) {
    if (looks_out(cab.unit, cab.train.front)) {
        wanted = min(wanted, drive_on_sight(moment.now, cab));
    }
    if (way_to_limit_) {
        wanted = min(wanted, stop_within(*way_to_limit_, cab.train, true));
    }
    if (order_ && is_order_in_use_) {
        wanted = min(wanted, keep_to(order_->restrictions, cab.train));
    }
    if (stops_short_) {
        wanted = min(wanted, stop_within(short_stop_ - cab.train.front, cab.train, true));
    }
    const bool must_stand = is_closed_ || leaves_shunting_ || (wants_shunting_ && mode_ != Mode::shunting);
    if (must_stand) {
        wanted = min(wanted, cab.train.speed > 0_mps ? -habits().braking : holding);
    }
    if (setup_->errors->empty() || mode_ == Mode::trip || is_closed_) {
        return wanted;
    }
    const bool is_braked = intervention >= Intervention::service_brake;
    const Acceleration pulled = accelerate_.handle(moment, person_, wanted, cab.train.speed, is_braked);
    const Acceleration braked = brake_.handle(moment, person_, wanted, cab.train.speed, is_braked);
    return braked == wanted ? pulled : braked;
}

}  // namespace headway
