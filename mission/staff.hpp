#pragma once

#include <vector>

#include "mission/plan.hpp"
#include "sim/world/monitors/hazard_log.hpp"

namespace headway {

/// The people of one mission, and how far their procedures have got.
struct Staff {
    struct Post {
        TrainCrew crew;
        Key signal = Key::none;  ///< For the unit, by the train's wires.
        std::size_t borders_passed = 0;
        Time off_air_until;            ///< While it changes its RBC.
        Episode speeding;              ///< Over a temporary restriction.
        bool is_switched_off = false;  ///< The unit has seen its desk closed.
    };
    struct Changeover {
        Time ends_at = Time::never();
        bool is_over = false;
        std::uint64_t draws = 0;
    };

    explicit Staff(const OperationsPlan& plan)
        : dispatcher(plan.dispatcher), changeovers(plan.formations.size()) {
        for (const OperationsPlan::ForTrain& train : plan.trains) {
            posts.push_back({TrainCrew(train.crew)});
        }
    }

    Dispatcher dispatcher;
    std::vector<Post> posts;              ///< By train.
    std::vector<Changeover> changeovers;  ///< By formation.

    // Bookkeeping.
    std::vector<Deed> deeds;  ///< Empty between steps.
    std::vector<Deed> errors;
};

}  // namespace headway
