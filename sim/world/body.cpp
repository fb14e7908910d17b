#include "sim/world/body.hpp"

#include <algorithm>
#include <vector>

namespace headway {
namespace {

// The emergency brake does nothing for a quarter of its equivalent build-up time, then rises evenly, so that
// it is half on at that time.
constexpr double dead_share = 0.25;
constexpr double full_share = 2 - dead_share;

/// The share of a ramp of `duration` that one cycle covers.
double share_per_cycle(Seconds cycle, Seconds duration) {
    return duration > cycle ? cycle / duration : 1.0;
}

SpeedSteps<Linear<Speed>> traction_table(const Vehicle& vehicle, Mass inertia) {
    const std::vector<TractionPoint>& points = vehicle.tractive_effort;
    SpeedSteps<Linear<Speed>> table{{points.front().force / inertia, {}}};
    for (std::size_t index = 0; index + 1 < points.size(); ++index) {
        const TractionPoint& low = points[index];
        const TractionPoint& high = points[index + 1];
        const Rate slope = (high.force - low.force) / inertia / (high.speed - low.speed);
        table.assign_from(low.speed, {low.force / inertia - slope * low.speed, slope});
    }
    table.assign_from(points.back().speed, {points.back().force / inertia, {}});
    return table;
}

double mean_gradient(const Profile<double>& gradient, Metres front, Metres length) {
    Metres rise;
    for (std::size_t step = gradient.step_at(front - length);
         step < gradient.size() && gradient.from(step) < front; ++step) {
        rise +=
            gradient.value(step) * (min(gradient.to(step), front) - max(gradient.from(step), front - length));
    }
    return rise / length;
}

Profile<Linear<Metres>> climb_table(const Vehicle& vehicle, const Profile<double>& gradient) {
    const Acceleration gravity = standard_gravity / vehicle.rotating_mass_factor;
    Profile<Linear<Metres>> table{{gravity * gradient.value(0), {}}};
    if (vehicle.gradient_at == GradientAt::front) {
        for (std::size_t step = 1; step < gradient.size(); ++step) {
            table.assign_from(gradient.from(step), {gravity * gradient.value(step), {}});
        }
        return table;
    }
    // The mean is linear between the places where the front or the rear meets a change.
    std::vector<Metres> kinks;
    for (std::size_t step = 1; step < gradient.size(); ++step) {
        kinks.insert(kinks.end(), {gradient.from(step), gradient.from(step) + vehicle.length});
    }
    std::ranges::sort(kinks, {}, &Metres::si);
    for (std::size_t index = 0; index < kinks.size(); ++index) {
        const Metres from = kinks[index];
        const Metres inside = index + 1 < kinks.size() ? (from + kinks[index + 1]) / 2 : from + 1_m;
        const auto slope =
            gravity * (gradient.at(inside) - gradient.at(inside - vehicle.length)) / vehicle.length;
        table.assign_from(from,
                          {gravity * mean_gradient(gradient, from, vehicle.length) - slope * from, slope});
    }
    return table;
}

}  // namespace

Dynamics::Dynamics(const Vehicle& true_vehicle, const Profile<double>& gradient, Time step)
    : vehicle(&true_vehicle),
      cycle(step.seconds()),
      climb(climb_table(true_vehicle, gradient)),
      traction_grip(standard_gravity * vehicle->adhesion * vehicle->driven_share /
                    vehicle->rotating_mass_factor),
      braking_grip(standard_gravity * vehicle->adhesion),
      traction_rise(share_per_cycle(cycle, vehicle->traction_rise)),
      traction_fall(share_per_cycle(cycle, vehicle->traction_cut_off)) {
    const Mass inertia = vehicle->mass * vehicle->rotating_mass_factor;
    traction = traction_table(true_vehicle, inertia);
    resistance_constant = vehicle->resistance.constant / inertia;
    resistance_linear = vehicle->resistance.linear / inertia;
    resistance_quadratic = vehicle->resistance.quadratic / inertia;
}

Acceleration Dynamics::strongest_traction_from(Speed speed) const {
    Acceleration strongest;
    for (std::size_t step = traction.step_at(speed); step < traction.size(); ++step) {
        strongest = max(strongest, traction.value(step).at(max(speed, traction.from(step))));
    }
    return min(strongest, traction_grip);
}

Acceleration Dynamics::steepest_descent() const {
    Acceleration steepest = max(-climb.value(0).at_zero, 0_mps2);
    for (std::size_t step = 1; step < climb.size(); ++step) {
        steepest = max(steepest, -climb.value(step).at(climb.from(step)));
    }
    return steepest;
}

Body::Body(const Dynamics& dynamics, Metres front, std::string_view train_name, const Chance& chance)
    : dynamics_(&dynamics),
      step_(MotionStep::standing(Time{}, front)),
      length_(dynamics.vehicle->length),
      drawn_strength_(chance.sample({train_name, "brake strength"}, {}, dynamics.vehicle->brake_strength)),
      drawn_slowness_(chance.sample({train_name, "brake build-up"}, {}, dynamics.vehicle->build_up_factor)) {
    set_forces();
}

void Body::set_forces() {
    const Vehicle& vehicle = *dynamics_->vehicle;
    brake_strength_ = drawn_strength_ * impairment_.brakes;
    traction_grip_ = dynamics_->traction_grip * impairment_.adhesion;
    braking_grip_ = dynamics_->braking_grip * impairment_.adhesion;
    per_traction_grip_ = 1 / traction_grip_;
    per_braking_grip_ = 1 / braking_grip_;
    // An even ramp over twice the equivalent time.
    service_rate_ = share_per_cycle(
        dynamics_->cycle, 2.0 * (drawn_slowness_ * vehicle.service_brake.build_up + impairment_.brake_delay));
    holding_ = min(vehicle.emergency_brake.deceleration.at(0_mps) * brake_strength_, braking_grip_);
    emergency_build_up_ = drawn_slowness_ * vehicle.emergency_brake.build_up + impairment_.brake_delay;
}

void Body::impair(const Impairment& impairment) {
    if (!(impairment == impairment_)) {
        impairment_ = impairment;
        settled_under_.reset();
        set_forces();
    }
}

void Body::place(Time now, Metres front, Speed speed) {
    step_ = MotionStep::standing(now, front);
    wrecked_ = false;
    set_running(speed);
}

void Body::take_vehicles_of(const Body& other) {
    length_ = other.length_;
    impairment_ = other.impairment_;
    drawn_strength_ = other.drawn_strength_;
    drawn_slowness_ = other.drawn_slowness_;
    service_ = 0_mps2;
    service_commanded_ = false;
    emergency_age_ = 0_s;
    set_forces();
}

Acceleration Body::overruled(Acceleration wanted, Intervention intervention) {
    // The emergency brake's build-up time is all there is to it: it starts no service brake to help it.
    const bool emergency = intervention == Intervention::emergency_brake;
    service_commanded_ = intervention == Intervention::service_brake || (emergency && service_commanded_);
    if (service_commanded_) {
        return -Acceleration::infinite();
    }
    if (emergency) {
        return -service_;
    }
    return intervention == Intervention::traction_cut ? min(wanted, 0_mps2) : wanted;
}

Acceleration Body::available_traction(Speed speed) {
    return min(traction_table_.at(dynamics_->traction, speed).at(speed) * impairment_.traction,
               traction_grip_);
}

Acceleration Body::pull(Acceleration wanted, Speed speed) {
    const Acceleration available = available_traction(speed);
    const Acceleration reachable = clamp(wanted, traction_ - available * dynamics_->traction_fall,
                                         traction_ + available * dynamics_->traction_rise);
    traction_ = clamp(reachable, 0_mps2, available);
    return traction_;
}

Acceleration Body::apply_service_brake(Acceleration wanted, Speed speed) {
    const Acceleration full =
        service_table_.at(dynamics_->vehicle->service_brake.deceleration, speed) * brake_strength_;
    const Acceleration change = full * service_rate_;
    service_ = clamp(clamp(wanted, service_ - change, service_ + change), 0_mps2, full);
    return min(service_, braking_grip_);
}

// It releases as slowly as it applies. Its force is taken at the middle of the cycle.
[[gnu::noinline]] Acceleration Body::apply_emergency_brake(bool commanded, Speed speed) {
    const Seconds before = emergency_age_;
    emergency_age_ = clamp(before + (commanded ? dynamics_->cycle : -dynamics_->cycle), 0_s,
                           full_share * emergency_build_up_);
    double level = commanded ? 1 : 0;
    if (emergency_build_up_ > 0_s) {
        const double age = (before + emergency_age_) / (2.0 * emergency_build_up_);
        level = std::clamp((age - dead_share) / (full_share - dead_share), 0.0, 1.0);
    }
    const Acceleration force =
        dynamics_->vehicle->emergency_brake.deceleration.at(speed) * (level * brake_strength_);
    return min(force, braking_grip_);
}

void Body::move(Time now, Acceleration acceleration) {
    const Metres front = step_.end_front;
    const Speed speed = step_.end_speed;
    const Speed reached = speed + acceleration * dynamics_->cycle;
    if (reached > 0_mps) [[likely]] {
        step_ = {now,    front, speed, acceleration, front + (speed + reached) * (dynamics_->cycle * 0.5),
                 reached};
    } else if (speed > 0_mps) {
        step_ = {now, front, speed, acceleration, front - speed * speed / (2.0 * acceleration), 0_mps};
    } else {
        step_ = MotionStep::standing(now, front);
    }
}

// The holding brake keeps a standing train still until the driver sets off, if it can hold the slope.
void Body::start_or_stand(Time now, const Controls& controls, Acceleration drag, Acceleration acceleration) {
    const bool sets_off =
        controls.demand > 0_mps2 && controls.intervention == Intervention::none && !wrecked_;
    straining_ = sets_off && acceleration <= 0_mps2 && traction_ >= available_traction(0_mps);
    if (!sets_off) {
        acceleration = wrecked_ ? 0_mps2 : -drag - holding_;
        adhesion_use_ = 0;
    }
    move(now, acceleration);
}

void Body::advance(Time now, const Controls& controls) {
    if (settled_under_ == controls) {
        step_.start = now;
        return;
    }
    settled_under_.reset();
    const Dynamics& dynamics = *dynamics_;
    const Metres front = step_.end_front;
    const Speed speed = step_.end_speed;
    const Acceleration drag = climb_table_.at(dynamics.climb, front).at(front) +
                              (dynamics.resistance_constant +
                               (dynamics.resistance_linear + dynamics.resistance_quadratic * speed) * speed);
    Acceleration wanted = controls.demand + drag;
    if (controls.intervention != Intervention::none || service_commanded_) [[unlikely]] {
        wanted = overruled(wanted, controls.intervention);
    }
    const Acceleration service_before = service_;
    const Acceleration traction = wanted > 0_mps2 || traction_ > 0_mps2 ? pull(wanted, speed) : 0_mps2;
    Acceleration braking =
        wanted < 0_mps2 || service_ > 0_mps2 ? apply_service_brake(-wanted, speed) : 0_mps2;
    const bool emergency = controls.intervention == Intervention::emergency_brake;
    if (emergency || emergency_age_ > 0_s) [[unlikely]] {
        braking = max(braking, apply_emergency_brake(emergency, speed));
    }
    adhesion_use_ = traction > braking ? traction * per_traction_grip_ : -braking * per_braking_grip_;
    if (speed > 0_mps) [[likely]] {
        move(now, traction - braking - drag);
    } else {
        start_or_stand(now, controls, drag, traction - braking - drag);
        if (step_.end_speed <= 0_mps && controls.demand <= 0_mps2 && wanted <= 0_mps2 && traction <= 0_mps2 &&
            service_ == service_before && !emergency && emergency_age_ <= 0_s) {
            settled_under_ = controls;
        }
    }
}

void Body::advance_to_speed(Time now, Speed end_speed) {
    const Metres front = step_.end_front;
    const Speed speed = step_.end_speed;
    const Acceleration acceleration = (end_speed - speed) / dynamics_->cycle;
    step_ = {now,      front, speed, acceleration, front + (speed + end_speed) * (dynamics_->cycle * 0.5),
             end_speed};
    const auto per_grip = acceleration > 0_mps2 ? per_traction_grip_ : per_braking_grip_;
    adhesion_use_ = std::clamp(acceleration * per_grip, -1.0, 1.0);
    service_ = 0_mps2;
    service_commanded_ = false;
    emergency_age_ = 0_s;
    settled_under_.reset();
}

void Body::halt(Metres front) {
    step_.end_front = clamp(front, step_.front, step_.end_front);
    step_.end_speed = 0_mps;
}

void Body::wreck(Metres front) {
    halt(front);
    wrecked_ = true;
    straining_ = false;
    adhesion_use_ = 0;
}

Metres Body::braking_distance(Speed speed) const {
    const SpeedSteps<Acceleration>& table = dynamics_->vehicle->emergency_brake.deceleration;
    Metres distance;
    for (std::size_t step = table.step_at(0_mps); step < table.size() && table.from(step) < speed; ++step) {
        const Speed low = max(table.from(step), 0_mps);
        const Speed high = min(table.to(step), speed);
        distance +=
            (high * high - low * low) / (2.0 * min(table.value(step) * brake_strength_, braking_grip_));
    }
    return distance;
}

Metres Body::emergency_stop() const {
    // Brakes that cannot hold the train never stop it.
    constexpr Seconds longest = 1800_s;
    Body trial = *this;
    for (Seconds spent; trial.step_.end_speed > 0_mps && spent < longest; spent += dynamics_->cycle) {
        trial.advance(step_.start, {0_mps2, Intervention::emergency_brake});
    }
    return trial.step_.end_front;
}

}  // namespace headway
