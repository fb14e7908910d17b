#include "mission/train.hpp"

namespace headway {
namespace {

Metres boundary_of(const Route& route) {
    return is_finite(route.end_of_rails) ? Metres::infinite() : route.legs.back().to;
}

/// A train that is to stop at the boundary has arrived only when it stands there.
Metres arrival_boundary(const TrainPlan& train) {
    return train.spec->timetable.ending == Ending::runs_out ? boundary_of(*train.route) : Metres::infinite();
}

}  // namespace

Train::Train(const TrainPlan& fixed, Time cycle, const Chance& chance)
    : plan(&fixed),
      may_run_in(fixed.spec->timetable.entry_speed > 0_mps),
      out_of_area(boundary_of(*fixed.route) + fixed.spec->vehicle.length),
      sensors(fixed.spec->sensors, *fixed.route, cycle, fixed.spec->timetable.start, fixed.spec->name,
              chance),
      unit(fixed.unit),
      driver(fixed.driver, fixed.spec->name, chance),
      coverage(fixed.spec->radio, fixed.route->features, fixed.spec->timetable.start, fixed.spec->name,
               chance),
      journey(fixed.spec->timetable.start, arrival_boundary(fixed)) {}

void Train::tick(Time now, Body& body, const Chance& chance, OnboardUnit::Output& output) {
    const MotionStep& last = body.step();
    sensors.read(now, last, body.adhesion_use(), chance, readings);
    // Assumed: the unit measures its acceleration without error.
    const Acceleration acceleration = last.end_speed > 0_mps ? last.acceleration : 0_mps2;
    unit.cycle(now, readings, acceleration, driver.desk(), output);

    if (driver.glances(now)) {
        driver.see(now, unit.display(driver.look_ahead()));
    }
    const Acceleration demand = driver.drive(now, unit.estimate());
    if (may_run_in && demand > 0_mps2 && output.intervention == Intervention::none) [[unlikely]] {
        may_run_in = false;
        const Speed speed =
            min(plan->spec->timetable.entry_speed, driver.comfortable_speed(unit.estimate().front));
        body.set_running(speed);
        unit.set_running(speed);
    }
    body.advance(now, {demand, output.intervention});
    coverage.follow(body.step(), chance);
}

}  // namespace headway
