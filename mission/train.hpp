#pragma once

#include "comms/coverage.hpp"
#include "mission/journey.hpp"
#include "mission/plan.hpp"
#include "sim/world/sensors/sensors.hpp"
#include "sim/world/world.hpp"

namespace headway {

/// The parts of one train, wired together. Its body lives in the `World`.
struct Train {
    Train(const TrainPlan& fixed, Time cycle, const Chance& chance);

    /// Steps the sensors, the unit, the driver and the body, in that order.
    void tick(Time now, Body& body, const Chance& chance, OnboardUnit::Output& output);

    [[nodiscard]] Beliefs beliefs() const {
        return {unit.estimate(), unit.authority(), unit.contact_deadline(), driver.waits_for_authority()};
    }

    const TrainPlan* plan;
    bool on_track = false;
    bool may_run_in;
    /// Where the front is when the rear passes the boundary of the area.
    Metres out_of_area;
    Sensors sensors;
    SensorReadings readings;
    OnboardUnit unit;
    Driver driver;
    Coverage coverage;
    Journey journey;

private:
    Acceleration drive(Time now, Body& body, Intervention intervention);
    /// Sets off at the entry speed, or as near to it as the authority allows.
    void run_in(Body& body);
};

}  // namespace headway
