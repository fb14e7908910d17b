#pragma once

#include "sim/core/ids.hpp"
#include "sim/core/units.hpp"

namespace headway {

struct Scenario;

/// The supervision limits for a stop, in metres before it, at one speed and zero acceleration.
struct StopLimits {
    Metres target;  ///< Along the train's route.
    Metres ebd, sbd, ebi, sbi1, sbi2, warning, permitted, indication;
};

/// For the train's first call, or the end of its route if it has none. Both the end of authority and the
/// supervised location are taken to lie there. `speed` is above zero.
StopLimits limits_for_first_stop(const Scenario& scenario, TrainId train, Speed speed);

}  // namespace headway
