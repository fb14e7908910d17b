#pragma once

#include "sim/core/time.hpp"

namespace headway {

struct Scenario;

/// The latest instant that the scenario names, and that no actor holds in its state.
Time last_appointment(const Scenario& scenario);

/// Longer than any rule looks back, so that what is older is just old.
Time look_back(const Scenario& scenario);

}  // namespace headway
