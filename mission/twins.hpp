#pragma once

#include <map>
#include <vector>

#include "config/scenario.hpp"

namespace headway {

/// Finds the earlier train whose constants a train can read in place of its own, because they are equal.
/// With a copy for each, a thousand trains would push each other's out of the processor's cache.
class Twins {
public:
    explicit Twins(const Scenario& scenario) : scenario_(&scenario) {}

    /// One with the same sensors, localiser, driver and radio, or else the train itself.
    const TrainSpec& in_equipment(const TrainSpec& train);
    /// One of the same type whose route has the same gradients and speed limits, or else the train itself.
    const TrainSpec& in_kind(const TrainSpec& train);

private:
    const Scenario* scenario_;
    std::vector<const TrainSpec*> equipped_;
    std::map<double, std::vector<const TrainSpec*>> by_route_length_;
};

}  // namespace headway
