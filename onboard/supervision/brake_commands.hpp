#pragma once

#include <optional>

#include "onboard/supervision/speed_monitor.hpp"
#include "sim/core/controls.hpp"

namespace headway {

class StateKey;

/// What the unit can command, and when it may let go.
struct BrakeInterface {
    bool traction_cut_off = false;
    bool service_brake_for_ceiling = false;
    bool service_brake_for_targets = false;
    bool emergency_release_at_permitted = false;
};

/// Holds a warning or a brake command from when its limit is passed until it is revoked (SUBSET-026 3.13.10).
class BrakeCommands {
public:
    explicit BrakeCommands(BrakeInterface interface) : interface_(interface) {}

    /// Returns what changed, if anything did.
    std::optional<Decision::Action> follow(LimitFinding finding, bool standing);

    [[nodiscard]] bool idle() const { return !warning_; }
    [[nodiscard]] Intervention intervention() const { return intervention_; }
    void describe(StateKey& key) const;

private:
    [[nodiscard]] Intervention command_for(LimitFinding finding) const;

    BrakeInterface interface_;
    bool warning_ = false;
    bool until_standstill_ = false;
    Intervention intervention_ = Intervention::none;
};

}  // namespace headway
