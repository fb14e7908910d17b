#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "onboard/driving/crew.hpp"
#include "trackside/dispatcher.hpp"

namespace headway {

struct Plan;

/// What people and procedures need of a `Plan`. It has no trains in a scenario that has neither.
struct OperationsPlan {
    struct ForTrain {
        TrainCrew::Setup crew;
        bool is_succeeded = false;  ///< Another train is formed from it.
        Profile<std::uint32_t> rbc;
        /// By restriction: where its front is while it is on it, and the speed above which that is
        /// `overspeed`.
        std::vector<std::optional<Restriction>> restrictions;
    };
    /// A reversal, a joining or a splitting.
    struct Formation {
        std::vector<TrainId> from;
        std::vector<TrainId> into;
    };

    std::vector<ForTrain> trains;
    std::vector<Formation> formations;
    Dispatcher::Setup dispatcher;
};

/// For a plan that has its trains. It also completes what the units, the RBC and the monitors are told.
void plan_operations(Plan& plan);

}  // namespace headway
