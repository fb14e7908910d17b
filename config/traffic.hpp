#pragma once

#include "config/network.hpp"
#include "config/scenario.hpp"

namespace headway::config {

/// `fitted` and `again_after`, for a train whose other keys have been read.
void read_traffic(const Section& keys, const Route& route, TrainSpec& train);
void read_wreck_clearing(const Field& field, Scenario& scenario);
/// Refuses what those three are not modelled with, in a scenario that is otherwise sound.
void check_traffic(const Section& top, const Layout& layout, const Scenario& scenario);

}  // namespace headway::config
