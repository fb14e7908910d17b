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
      brake_strength_(chance.sample({train_name, "brake strength"}, {}, dynamics.vehicle->brake_strength)) {
    const Vehicle& vehicle = *dynamics.vehicle;
    const double slowness = chance.sample({train_name, "brake build-up"}, {}, vehicle.build_up_factor);
    // An even ramp over twice the equivalent time.
    service_rate_ = share_per_cycle(dynamics.cycle, 2.0 * slowness * vehicle.service_brake.build_up);
    emergency_build_up_ = slowness * vehicle.emergency_brake.build_up;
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

inline Acceleration Body::pull(Acceleration wanted, Acceleration available) {
    const Acceleration reachable = clamp(wanted, traction_ - available * dynamics_->traction_fall,
                                         traction_ + available * dynamics_->traction_rise);
    traction_ = clamp(reachable, 0_mps2, available);
    return traction_;
}

inline Acceleration Body::brake(Acceleration wanted, const Controls& controls, Speed speed) {
    const Vehicle& vehicle = *dynamics_->vehicle;
    const Acceleration full = service_table_.at(vehicle.service_brake.deceleration, speed) * brake_strength_;
    const Acceleration change = full * service_rate_;
    service_ = clamp(clamp(wanted, service_ - change, service_ + change), 0_mps2, full);

    const bool emergency = controls.intervention == Intervention::emergency_brake;
    if (!emergency && emergency_age_ <= 0_s) [[likely]] {
        return min(service_, dynamics_->braking_grip);
    }
    // It releases as slowly as it applies. Its force is taken at the middle of the cycle.
    const Seconds before = emergency_age_;
    emergency_age_ = clamp(before + (emergency ? dynamics_->cycle : -dynamics_->cycle), 0_s,
                           full_share * emergency_build_up_);
    double level = emergency ? 1 : 0;
    if (emergency_build_up_ > 0_s) {
        const double age = (before + emergency_age_) / (2.0 * emergency_build_up_);
        level = std::clamp((age - dead_share) / (full_share - dead_share), 0.0, 1.0);
    }
    const Acceleration force = vehicle.emergency_brake.deceleration.at(speed) * (level * brake_strength_);
    return min(max(service_, force), dynamics_->braking_grip);
}

void Body::advance(Time now, const Controls& controls) {
    const Dynamics& dynamics = *dynamics_;
    const Metres front = step_.end_front;
    const Speed speed = step_.end_speed;
    if (wrecked_) [[unlikely]] {
        step_ = MotionStep::standing(now, front);
        return;
    }

    const Acceleration drag = climb_table_.at(dynamics.climb, front).at(front) +
                              dynamics.resistance_constant +
                              (dynamics.resistance_linear + dynamics.resistance_quadratic * speed) * speed;
    const Acceleration available =
        min(traction_table_.at(dynamics.traction, speed).at(speed), dynamics.traction_grip);
    Acceleration wanted = controls.demand + drag;
    if (controls.intervention != Intervention::none || service_commanded_) [[unlikely]] {
        wanted = overruled(wanted, controls.intervention);
    }
    const Acceleration traction = pull(wanted, available);
    const Acceleration braking = brake(-wanted, controls, speed);
    Acceleration acceleration = traction - braking - drag;

    const bool sets_off = controls.demand > 0_mps2 && controls.intervention == Intervention::none;
    straining_ = sets_off && traction >= available && acceleration <= 0_mps2;
    adhesion_use_ = traction > braking ? traction / dynamics.traction_grip : -braking / dynamics.braking_grip;
    // The holding brake keeps a standing train still until the driver sets off, if it can hold the slope.
    if (speed <= 0_mps && !sets_off) {
        const Acceleration holding =
            dynamics.vehicle->emergency_brake.deceleration.at(0_mps) * brake_strength_;
        acceleration = -drag - min(holding, dynamics.braking_grip);
        adhesion_use_ = 0;
    }

    const Speed reached = speed + acceleration * dynamics.cycle;
    if (reached > 0_mps) [[likely]] {
        step_ = {now,    front, speed, acceleration, front + (speed + reached) * (dynamics.cycle * 0.5),
                 reached};
    } else if (speed > 0_mps) {
        step_ = {now, front, speed, acceleration, front - speed * speed / (2.0 * acceleration), 0_mps};
    } else {
        step_ = MotionStep::standing(now, front);
    }
}

void Body::wreck(Metres front) {
    step_.end_front = clamp(front, step_.front, step_.end_front);
    step_.end_speed = 0_mps;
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
        distance += (high * high - low * low) /
                    (2.0 * min(table.value(step) * brake_strength_, dynamics_->braking_grip));
    }
    return distance;
}

}  // namespace headway
