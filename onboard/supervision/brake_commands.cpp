#include "onboard/supervision/brake_commands.hpp"

#include <algorithm>

namespace headway {

Intervention BrakeCommands::command_for(LimitFinding finding) const {
    const bool ceiling = finding.cause == Decision::Cause::ceiling_speed;
    if (finding.passed == Passed::warning) {
        return !ceiling && interface_.traction_cut_off ? Intervention::traction_cut : Intervention::none;
    }
    const bool service =
        ceiling ? interface_.service_brake_for_ceiling : interface_.service_brake_for_targets;
    return finding.passed == Passed::service && service ? Intervention::service_brake
                                                        : Intervention::emergency_brake;
}

std::optional<Decision::Action> BrakeCommands::follow(LimitFinding finding, bool standing) {
    const Intervention before = intervention_;
    if (standing || (finding.passed == Passed::nothing && !until_standstill_)) {
        *this = BrakeCommands(interface_);
        return before >= Intervention::service_brake ? std::optional(Decision::Action::release)
                                                     : std::nullopt;
    }
    if (finding.passed < Passed::warning) {
        return std::nullopt;
    }

    const bool warned = warning_;
    warning_ = true;
    intervention_ = std::max(before, command_for(finding));
    if (finding.passed == Passed::emergency) {
        until_standstill_ = until_standstill_ || !interface_.emergency_release_at_permitted ||
                            finding.cause == Decision::Cause::release_speed;
    }
    if (intervention_ > std::max(before, Intervention::traction_cut)) {
        return intervention_ == Intervention::service_brake ? Decision::Action::service_brake
                                                            : Decision::Action::emergency_brake;
    }
    return warned ? std::nullopt : std::optional(Decision::Action::warning);
}

}  // namespace headway
