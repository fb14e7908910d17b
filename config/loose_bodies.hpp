#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/network.hpp"
#include "config/scenario.hpp"

namespace headway::config {

// Each adds a body with no on-board unit to the scenario's trains. `keys` are those of its effect.

std::optional<TrainId> add_wagons(const Section& keys, TrainId train, Scenario& scenario);
std::optional<TrainId> add_runaway(const Section& keys, TrainId train, const Layout& layout,
                                   Scenario& scenario);
std::optional<TrainId> add_obstacle(const Section& keys, const std::vector<TrackStretch>& place,
                                    const std::string& name, const Layout& layout, Scenario& scenario);

}  // namespace headway::config
