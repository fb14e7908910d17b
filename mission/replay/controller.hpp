#pragma once

#include "mission/log/comparer.hpp"
#include "mission/mission.hpp"

namespace headway {

// One controller, fed the inputs that the log holds for it. Nothing answers what it does, so it goes on
// after a difference. `plan` may have other settings than the log. Each throws `InputError` if the recorded
// inputs would not fit it.

/// Compares each `RbcTurn`.
Comparison replay_rbc(LogReader& log, const Plan& plan);

/// Compares the `Belief` of each cycle, the decisions, and the messages sent.
Comparison replay_unit(LogReader& log, const Plan& logged_plan, const Plan& plan, TrainId train);

}  // namespace headway
