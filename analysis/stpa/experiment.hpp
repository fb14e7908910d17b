#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "config/stpa/analysis.hpp"
#include "mission/mission.hpp"

namespace headway {
class ServiceMeter;
}

namespace headway::stpa {

/// One scenario under one list of settings, with the monitors of all loss scenarios that play it.
struct Arm {
    std::string file;
    Ids settings;
    std::vector<const UnsafeAction*> watched;
    std::size_t without = 0;  ///< The arm that it is held against, which may be itself.
    std::shared_ptr<const Plan> plan;
    std::shared_ptr<const ServiceMeter> meter;  ///< That of `without`. Null with no `service`.
};

/// A loss, as a mission shows it.
struct LossTest {
    const Loss* loss = nullptr;
    std::vector<Hazard> monitors;
};

/// How one loss scenario is played.
struct Case {
    /// An arm, and the place of the monitor among its promises.
    struct Side {
        std::size_t arm = 0;
        std::optional<std::size_t> monitor;
    };

    const LossScenario* written = nullptr;
    Side with;
    Side without;
    std::vector<LossTest> losses;
};

/// It points into its analysis.
struct Experiment {
    const Analysis* analysis = nullptr;
    std::vector<Arm> arms;
    std::vector<Case> cases;
    Ids warnings;
};

/// Loads the scenarios of the simulated loss scenarios, or of those in `only`. Throws `InputError`.
Experiment prepare(const Analysis& analysis, const Ids& only);

/// For `run`: those that give the missions with the fault, and the monitor of its unsafe control action.
Ids settings_to_repeat(const Experiment& experiment, const Case& one);

}  // namespace headway::stpa
