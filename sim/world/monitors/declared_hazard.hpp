#pragma once

#include <string>
#include <vector>

#include "sim/world/monitors/condition.hpp"

namespace headway {

/// A hazard of the scenario's own.
struct DeclaredHazard {
    std::string name;
    std::string meaning;  ///< The declaration, in words.
    HazardClass hazard_class = HazardClass::safety;
    Condition condition;
    Time hold;
    /// By train: where along its route its front enters the place, leaves it, enters it again, and so on.
    /// Empty for a train that is not judged.
    std::vector<std::vector<Metres>> borders;

    /// With a hold time, the margin is what is missing of that.
    [[nodiscard]] Measure measure() const { return hold > Time{} ? Measure::time : condition.measure(); }
};

}  // namespace headway
