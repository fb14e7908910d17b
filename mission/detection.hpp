#pragma once

#include <vector>

#include "mission/plan.hpp"
#include "sim/world/detection/detectors.hpp"
#include "sim/world/monitors/block_monitor.hpp"

namespace headway {

/// Train detection, from the rails to the last relay before the RBC. All is empty where there is none.
struct Detection {
    explicit Detection(const Plan& plan)
        : detectors(plan.sections),
          relays{OccupancyRelay(plan.sections.size()), OccupancyRelay(plan.sections.size()),
                 OccupancyRelay(plan.sections.size())},
          blocks(plan.sections) {
        for (std::size_t index = 0; index < plan.trains.size() && !plan.sections.empty(); ++index) {
            occupations.emplace_back(TrainId{index},
                                     plan.sections.sections_on(plan.trains[index].spec->route));
        }
    }

    [[nodiscard]] OccupancyRelay& relay(Relay which) { return relays.at(static_cast<std::size_t>(which)); }

    std::vector<Occupation> occupations;  ///< By train.
    Detectors detectors;
    std::array<OccupancyRelay, 3> relays;
    BlockMonitor blocks;
    std::vector<Passing> passings;  ///< Empty between steps.
};

}  // namespace headway
