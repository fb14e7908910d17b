#pragma once

#include <string>
#include <string_view>

#include "config/scenario.hpp"
#include "mission/mission.hpp"

namespace headway::cli {

/// The unit in which users read a hazard's margin and excess.
struct Unit {
    std::string_view symbol;
    std::string_view key_suffix;
    double per_si = 1;
};

Unit unit_of(const HazardInfo& kind);
std::string_view label_of(Engine engine);

/// A margin or an excess with its unit, or a dash where it is infinite.
std::string amount(const HazardInfo& kind, double si);
std::string seconds(Time time);
std::string kmh(Speed speed);
std::string digest_text(std::uint64_t digest);

/// From first movement to arrival.
std::optional<Time> running_time(const TrainResult& train);

/// As the scenario file counts positions: with the track's origin.
Metres posted_position(const Scenario& scenario, const Location& location);
/// "west 1203.4 m".
std::string place(const Scenario& scenario, const Location& location);
/// The same for a position along a train's route.
std::string place(const Scenario& scenario, TrainId train, Metres on_route);

/// "T2 with T1", or "T2, point P1".
std::string involved(const Scenario& scenario, const HazardEvent& event);
/// What, who, where, how fast and by how much, at the event's onset.
std::string onset(const Scenario& scenario, const HazardEvent& event);

std::string in_words(const Scenario& scenario, const Deed& deed);

}  // namespace headway::cli
