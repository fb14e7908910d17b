#include "config/scenario.hpp"

namespace headway {

std::vector<HazardInfo> hazards_of(const Scenario& /*scenario*/) {
    return {all_hazards.begin(), all_hazards.end()};
}

}  // namespace headway
