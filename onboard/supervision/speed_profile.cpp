#include "onboard/supervision/speed_profile.hpp"

#include <algorithm>
#include <utility>

#include "onboard/braking/fixed_values.hpp"

namespace headway {
namespace {

/// Above the highest V_bec of a train that is still under the ceiling's EBI, and pulls at 2 m/s².
Speed top_speed(Speed ceiling, const BuildUp& brakes) {
    const Speed intervention = ceiling + dv_ebi(ceiling);
    return intervention + speed_inaccuracy(intervention) + 2_mps2 * brakes.traction +
           highest_a_est2 * brakes.remaining;
}

/// 3.13.8.3: the EBD passes the target dV_ebi above its speed.
SpeedTarget make_target(const BrakingModel& braking, Metres position, Speed speed, Speed top) {
    SpeedTarget target{position, speed};
    const Metres foot = position_after_braking(braking.for_ebd(), position, speed + dv_ebi(speed), speed);
    target.ebd.build(braking.for_ebd(), foot, speed, top);
    return target;
}

}  // namespace

SpeedProfile::SpeedProfile(const TrainData& train, const NationalValues& national, const Features& route)
    : braking(make_braking_model(train, national, route.gradient, route.announced_adhesion)),
      ceiling(route.speed_limit.lowest_over(train.length)) {
    ceiling.limit(-Metres::infinite(), Metres::infinite(), train.max_speed);
    for (std::size_t step = 0; step < ceiling.size(); ++step) {
        highest_ceiling = max(highest_ceiling, ceiling.value(step));
    }
    top = top_speed(highest_ceiling, braking.to_speed);
    find_targets();
}

SpeedProfile::SpeedProfile(SpeedProfile fixed, const std::vector<Restriction>& restrictions)
    : SpeedProfile(std::move(fixed)) {
    for (const Restriction& one : restrictions) {
        ceiling.limit(one.extent.rear, one.extent.front, one.speed);
    }
    find_targets();
}

void SpeedProfile::find_targets() {
    targets.clear();
    for (std::size_t step = 1; step < ceiling.size(); ++step) {
        if (ceiling.value(step) < ceiling.value(step - 1)) {
            targets.push_back(make_target(braking, ceiling.from(step), ceiling.value(step), top));
        }
    }
    Metres earliest = Metres::infinite();
    std::for_each(targets.rbegin(), targets.rend(), [&](SpeedTarget& target) {
        earliest = min(earliest, target.ebd.position_at(top));
        target.earliest = earliest;
    });
}

}  // namespace headway
