#include "onboard/braking/limits.hpp"

#include "onboard/braking/fixed_values.hpp"

namespace headway {
namespace {

/// 3.13.9.3.4 to 3.13.9.3.6.
Limits behind_service(Metres emergency, Metres service, Speed speed, const BuildUp& brakes) {
    const Metres permitted = service - speed * t_driver;
    return {emergency, service, service - speed * t_warning, permitted,
            permitted - speed * brakes.indication};
}

}  // namespace

Motion motion_of(const BrakingModel& model, Speed speed, Acceleration acceleration) {
    return {speed, acceleration, model.allows_for_speed_inaccuracy ? speed_inaccuracy(speed) : 0_mps};
}

Coasting before_brakes_bite(const Motion& now, Speed target_speed, const BuildUp& brakes) {
    const Speed speed = now.speed + now.inaccuracy;
    const Speed delta1 = max(now.acceleration, 0_mps2) * brakes.traction;
    const Speed delta2 = clamp(now.acceleration, 0_mps2, highest_a_est2) * brakes.remaining;
    const Speed traction_off = max(speed + delta1, target_speed);
    return {traction_off + delta2, max(speed + delta1 / 2, target_speed) * brakes.traction +
                                       (traction_off + delta2 / 2) * brakes.remaining};
}

Limits limits_of_ebd(const BrakingCurve& ebd, Speed target_speed, const Motion& now, const BuildUp& brakes) {
    const Coasting lost = before_brakes_bite(now, target_speed, brakes);
    const Metres emergency = ebd.position_at(lost.speed) - lost.distance;
    return behind_service(emergency, emergency - now.speed * brakes.service, now.speed, brakes);
}

Limits limits_of_sbd(const BrakingCurve& sbd, Speed speed, const BuildUp& brakes) {
    return behind_service(Metres::infinite(), sbd.position_at(speed) - speed * brakes.service, speed, brakes);
}

Seconds lead_of_permitted(const BuildUp& brakes) {
    return brakes.traction + brakes.remaining + brakes.service + t_driver;
}

Speed permitted_by_ebd(const BrakingCurve& ebd, Metres front, Speed inaccuracy, const BuildUp& brakes) {
    // The inaccuracy counts only while the emergency brake builds up.
    const Metres credit = inaccuracy * (brakes.service + t_driver);
    return ebd.speed_at(front - credit, lead_of_permitted(brakes)) - inaccuracy;
}

Speed permitted_by_sbd(const BrakingCurve& sbd, Metres front, const BuildUp& brakes) {
    return sbd.speed_at(front, brakes.service + t_driver);
}

}  // namespace headway
