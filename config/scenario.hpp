#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "comms/message_sizes.hpp"
#include "comms/radio_parameters.hpp"
#include "config/operations_parameters.hpp"
#include "config/service_parameters.hpp"
#include "config/sources.hpp"
#include "onboard/braking/national_values.hpp"
#include "onboard/braking/train_data.hpp"
#include "onboard/driver_parameters.hpp"
#include "onboard/onboard_parameters.hpp"
#include "onboard/position/localiser_parameters.hpp"
#include "sim/core/hazard.hpp"
#include "sim/core/route.hpp"
#include "sim/world/failures/fault.hpp"
#include "sim/world/monitors/monitor_parameters.hpp"
#include "sim/world/recorded_motion.hpp"
#include "sim/world/sensors/sensor_parameters.hpp"
#include "sim/world/vehicle.hpp"
#include "trackside/trackside_parameters.hpp"

namespace headway {

struct PromiseSet;

/// Obstacles and parted wagons are listed with the trains, after them. They come onto the track by a fault.
/// So does a runaway, which stands in for a train while that rolls back.
enum class Role : std::uint8_t { train, obstacle, wagons, runaway };

std::string_view name_of(Role role);

/// Between a train and the wagons that have just parted from it. Assumed.
inline constexpr Metres parting_gap = 1_m;

/// Of the train that another is formed from, by the way that it last ran.
enum class Part : std::uint8_t { whole, front, rear };

Extent part_of(Extent whole, Part part, Metres length);

/// Everything about one train, with presets and scenario-wide settings resolved.
struct TrainSpec {
    std::string name;  ///< Unique. It keys the train's random streams.
    RouteId route;
    Timetable timetable;
    Vehicle vehicle;
    TrainData train_data;
    DriverParameters driver;
    OnboardParameters onboard;
    LocaliserParameters localiser;
    SensorParameters sensors;
    RadioParameters radio;
    /// From its departure it moves so, and when that is over its driver takes it on.
    std::optional<RecordedMotion> recording;
    Role role = Role::train;
    std::optional<TrainId> parted_from;  ///< Of wagons or a runaway: whose vehicles they are.
    bool is_detected = true;             ///< By the detection sections.
    Mode starts_in = Mode::full_supervision;
    /// It comes into being where these stand. Its timetable's `start` is where that is planned to be.
    std::vector<TrainId> formed_from;
    Part part = Part::whole;
    std::optional<TrainId> joins;
    Metres joins_at;  ///< Where its front is planned to meet that train.
    /// With no on-board unit, it is seen by detection alone, and keeps clear of others by itself.
    bool is_fitted = true;
    std::optional<Distribution> again_after;  ///< In seconds, from when it has left until its next lap.
};

/// Of a train that stays.
Metres planned_last_front(const TrainSpec& train);

/// A scenario that has been read and checked.
struct Scenario {
    std::string name;
    /// Of the on-board units, and the step of the motion.
    Time cycle{0.1_s};
    /// Without one, a mission runs until every train has ended its own or nothing moves any more.
    std::optional<Time> horizon;
    /// How long a wrecked train lies on the track. Without it, for good.
    std::optional<Time> clear_wrecks_after;
    Network network;
    MessageSizes message_sizes;
    std::vector<Route> routes;  ///< Trains on the same tracks in the same direction share one.
    std::vector<TrainSpec> trains;
    RbcParameters rbc;
    InterlockingParameters interlocking;
    DetectionParameters detection;
    std::vector<Fault> faults;
    Operations operations;
    NationalValues national_values;
    MonitorParameters monitors;
    std::shared_ptr<const PromiseSet> promises;  ///< Null if there is none.
    std::optional<ServiceParameters> service;
    std::uint32_t fault_budget = 1;     ///< Of `explore`: how many faults one path may have.
    std::vector<std::string> warnings;  ///< What is valid, and probably not what was meant.
    Sources sources;
};

/// Whether drivers and the RBC have more to do than to follow and to give authorities.
bool has_procedures(const Scenario& scenario);

/// With no obstacles or wagons.
std::size_t train_count(const Scenario& scenario);

/// The built-in hazards, and then the scenario's own, by `index_of`. The names live as long as the scenario.
std::vector<HazardInfo> hazards_of(const Scenario& scenario);
HazardInfo info(const Scenario& scenario, Hazard hazard);

}  // namespace headway
