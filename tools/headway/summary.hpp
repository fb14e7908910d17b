#pragma once

#include <string>

#include "config/scenario.hpp"
#include "mission/observer.hpp"
#include "mission/result.hpp"

namespace headway::cli {

/// Prints each hazard at its onset.
class Announcer final : public Observer {
public:
    explicit Announcer(const Scenario& scenario) : scenario_(scenario) {}
    void on_hazard(const HazardEvent& event) override;

private:
    const Scenario& scenario_;
};

/// How the mission ended, its trains, its hazards and the verdict.
std::string summary(const Scenario& scenario, const MissionResult& result);
/// Whether there were safety hazards, and which.
std::string verdict(const Scenario& scenario, const MissionResult& result);

}  // namespace headway::cli
