#include "onboard/braking/braking_model.hpp"

#include "onboard/braking/fixed_values.hpp"
#include "onboard/braking/lambda.hpp"

namespace headway {
namespace {

/// The step function `combine(a(V), b(V))`.
template <class A, class B, class Combine>
auto combined(const SpeedSteps<A>& a, const SpeedSteps<B>& b, Combine combine) {
    SpeedSteps<decltype(combine(A{}, B{}))> result;
    for (Speed from = -Speed::infinite(); from < Speed::infinite();) {
        const std::size_t in_a = a.step_at(from);
        const std::size_t in_b = b.step_at(from);
        result.assign_from(from, combine(a.value(in_a), b.value(in_b)));
        from = min(a.to(in_a), b.to(in_b));
    }
    return result;
}

/// 3.13.4: the lowest gradient under the train, with the least favourable rotating mass where it is unknown.
Profile<Acceleration> gradient_acceleration(const TrainData& train, const Profile<double>& gradient) {
    const Profile<double> lowest = gradient.lowest_over(train.length);
    Profile<Acceleration> result;
    for (std::size_t step = 0; step < lowest.size(); ++step) {
        const double rise = lowest.value(step);
        const double rotating = train.rotating_mass.value_or(rise > 0 ? 0.15 : 0.02);
        result.assign_from(lowest.from(step), 9.81_mps2 * rise / (1 + rotating));
    }
    return result;
}

/// A_MAXREDADH.
Acceleration reduced_adhesion_cap(const TrainData& train, const NationalValues& national) {
    if (train.brake_position != BrakePosition::passenger_p) {
        return national.reduced_adhesion_3;
    }
    return train.adhesion_independent_brake ? national.reduced_adhesion_1 : national.reduced_adhesion_2;
}

/// Until the rear has left each stretch.
std::optional<Profile<Acceleration>> cap_along(const Profile<Adhesion>& announced, Metres length,
                                               Acceleration cap) {
    std::optional<Profile<Acceleration>> along;
    for (std::size_t step = 0; step < announced.size() && cap < Acceleration::infinite(); ++step) {
        if (announced.value(step) == Adhesion::low) {
            along = along.value_or(Profile<Acceleration>{Acceleration::infinite()});
            along->assign(announced.from(step), announced.to(step) + length, cap);
        }
    }
    return along;
}

/// The factor from A_brake_emergency to A_brake_safe (3.13.6.2.1.4).
SpeedSteps<double> correction(const TrainData& train, const NationalValues& national) {
    if (const auto* gamma = std::get_if<GammaBrakes>(&train.brakes)) {
        return combined(gamma->k_dry, gamma->k_wet, [&](double dry, double wet) {
            return dry * (wet + national.available_adhesion * (1 - wet));
        });
    }
    return combined(national.kv_int, SpeedSteps<double>{national.kr_int.at(train.length)},
                    [](double kv, double kr) { return kv * kr; });
}

BuildUp build_up(const TrainData& train, bool service_brake, Seconds t_be, Seconds t_bs) {
    const Seconds service = service_brake ? t_bs : 0_s;
    const Seconds traction = train.traction_cut_off_interface
                                 ? max(train.traction_cut_off - (t_warning + service), 0_s)
                                 : train.traction_cut_off;
    return {traction, max(t_be - traction, 0_s), service, max(0.8 * t_bs, 5_s) + t_driver};
}

}  // namespace

BrakingModel make_braking_model(const TrainData& train, const NationalValues& national,
                                const Profile<double>& gradient, const Profile<Adhesion>& announced) {
    const auto* lambda = std::get_if<LambdaBrakes>(&train.brakes);
    const GammaBrakes brakes = lambda != nullptr ? convert_lambda(*lambda, train.brake_position, train.length)
                                                 : std::get<GammaBrakes>(train.brakes);
    const Acceleration cap =
        train.slippery_rail ? reduced_adhesion_cap(train, national) : Acceleration::infinite();
    const Seconds t_be = brakes.emergency_build_up * (lambda != nullptr ? national.kt_int : 1.0);
    const Seconds t_bs = brakes.service_build_up;
    const double kto = lambda != nullptr ? build_up_factor_for_speed_target(train.brake_position) : 1.0;
    const bool service_brake = train.service_brake_interface && national.service_brake_for_targets;
    return {
        .safe = combined(brakes.emergency, correction(train, national),
                         [&](Acceleration nominal, double factor) { return min(nominal * factor, cap); }),
        .expected = brakes.service,
        .gradient = gradient_acceleration(train, gradient),
        .to_stop = build_up(train, service_brake, t_be, t_bs),
        .to_speed = build_up(train, service_brake, t_be * kto, t_bs * kto),
        .until_braking = max(t_be, train.traction_cut_off),
        .service_build_up = t_bs,
        .service_brake_for_targets = service_brake,
        .allows_for_speed_inaccuracy = !national.ignore_speed_inaccuracy,
        .announced_cap = cap_along(announced, train.length, reduced_adhesion_cap(train, national)),
    };
}

std::optional<Metres> where_brakes_cannot_hold(const BrakingModel& model) {
    const Acceleration weakest =
        min(model.safe.lowest(0_mps, Speed::infinite()), model.expected.lowest(0_mps, Speed::infinite()));
    for (std::size_t step = 0; step < model.gradient.size(); ++step) {
        const Acceleration cap = model.announced_cap ? model.announced_cap->lowest(model.gradient.from(step),
                                                                                   model.gradient.to(step))
                                                     : weakest;
        if (min(weakest, cap) + model.gradient.value(step) <= 0_mps2) {
            return max(model.gradient.from(step), 0_m);
        }
    }
    return std::nullopt;
}

}  // namespace headway
