#include "mission/curves.hpp"

#include "config/scenario.hpp"
#include "onboard/braking/limits.hpp"

namespace headway {

StopLimits limits_for_first_stop(const Scenario& scenario, TrainId train, Speed speed) {
    const TrainSpec& spec = scenario.trains[train.index];
    const Route& route = scenario.routes[spec.route.index];
    const Metres target = spec.timetable.calls.empty() ? route.length : spec.timetable.calls.front().position;
    const BrakingModel model = make_braking_model(spec.train_data, scenario.national_values,
                                                  route.features.gradient, route.features.announced_adhesion);
    const Motion motion = motion_of(model, speed);

    BrakingCurve ebd;
    BrakingCurve sbd;
    ebd.build(model.for_ebd(), target, 0_mps, speed + motion.inaccuracy);
    sbd.build(model.for_sbd(), target, 0_mps, speed);
    const Limits of_svl = limits_of_ebd(ebd, 0_mps, motion, model.to_stop);
    const Limits of_eoa = limits_of_sbd(sbd, speed, model.to_stop);
    const Limits& first = of_svl.service < of_eoa.service ? of_svl : of_eoa;
    return {.target = target,
            .ebd = target - ebd.position_at(speed),
            .sbd = target - sbd.position_at(speed),
            .ebi = target - of_svl.emergency,
            .sbi1 = target - of_eoa.service,
            .sbi2 = target - of_svl.service,
            .warning = target - first.warning,
            .permitted = target - first.permitted,
            .indication = target - first.indication};
}

}  // namespace headway
