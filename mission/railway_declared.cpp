// The hazards that the scenario declares.
#include <algorithm>
#include <limits>

#include "mission/railway.hpp"

namespace headway {

[[gnu::noinline]] void Railway::judge_declared() {
    if (!declares_hazards_) {
        return;
    }
    for (const TrainId id : roster_.active()) {
        world_.judge_declared(id, now_, train(id).published());
    }
    announce_hazards();
}

double Railway::nearness(Hazard declared) const {
    double least = std::numeric_limits<double>::infinity();
    for (const TrainId id : roster_.active()) {
        least = std::min(least, world_.nearness(declared, id, train(id).published()));
    }
    return least;
}

}  // namespace headway
