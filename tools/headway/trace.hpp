#pragma once

#include <memory>

#include "config/scenario.hpp"
#include "mission/observer.hpp"

namespace headway::cli {

/// Logs messages, points, interventions and hazards on standard error, each at its mission time.
std::unique_ptr<Observer> make_trace(const Scenario& scenario);

}  // namespace headway::cli
