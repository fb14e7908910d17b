#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "comms/transit.hpp"
#include "config/scenario.hpp"
#include "mission/operations_plan.hpp"
#include "onboard/unit.hpp"
#include "sim/world/failures/failures.hpp"
#include "sim/world/monitors/scene.hpp"
#include "trackside/rbc.hpp"

namespace headway {

/// The tables of one type of train over one sequence of gradients and speed limits. Trains share them.
struct TrainKind {
    TrainKind(const Scenario& scenario, const TrainSpec& train);

    /// Above this, a train under that limit is `overspeed`.
    [[nodiscard]] Speed allowed_under(Speed limit, const Scenario& scenario) const;

    const TrainSpec* first;
    Dynamics dynamics;
    SpeedProfile profile;
    Acceleration steepest_descent;
};

struct TrainPlan {
    TrainId id;
    const TrainSpec* spec = nullptr;
    const TrainSpec* alike = nullptr;  ///< Its sensors, localiser, driver and radio equal those of `spec`.
    const Route* route = nullptr;
    const TrainKind* kind = nullptr;
    OnboardUnit::Setup unit;
    Driver::Setup driver;
    Transit uplink;
    Transit downlink;
    /// The train before it in the queue for the place where it comes in.
    std::optional<TrainId> enters_after;

    /// The train that this body is, or was a part of. An obstacle has none.
    [[nodiscard]] std::optional<TrainId> whole() const {
        return spec->role == Role::train ? id : spec->parted_from;
    }
};

/// All that the missions of a scenario share. Its parts point to each other, so it stays where it is made.
struct Plan {
    explicit Plan(Scenario described);
    Plan(const Plan&) = delete;
    Plan& operator=(const Plan&) = delete;
    Plan(Plan&&) = delete;
    Plan& operator=(Plan&&) = delete;
    ~Plan() = default;

    Scenario scenario;
    std::deque<TrainKind> kinds;
    std::vector<TrainPlan> trains;
    Layout layout;
    SectionMap sections;
    FaultTable faults;
    Rbc::Setup rbc;
    OperationsPlan operations;
    /// With no horizon, a mission in which nothing moves or is due for this long will not go on.
    Time standstill_after;
};

}  // namespace headway
