#pragma once

#include <optional>

#include "onboard/braking/curve.hpp"
#include "onboard/braking/national_values.hpp"
#include "onboard/braking/train_data.hpp"
#include "sim/core/network.hpp"

namespace headway {

/// The delays that lie between the supervision limits of one kind of target (SUBSET-026 3.13.9.3).
struct BuildUp {
    Seconds traction;    ///< T_traction: traction still acts after the emergency brake command.
    Seconds remaining;   ///< T_berem: from then until the brake acts.
    Seconds service;     ///< T_bs1 and T_bs2
    Seconds indication;  ///< T_indication
};

/// How one train brakes along one route, as its on-board unit assumes (3.13.6).
struct BrakingModel {
    SpeedSteps<Acceleration> safe;      ///< A_brake_safe, capped if the driver has selected reduced adhesion
    SpeedSteps<Acceleration> expected;  ///< A_brake_service
    Profile<Acceleration> gradient;     ///< A_gradient, by the position of the front
    BuildUp to_stop;
    BuildUp to_speed;  ///< For a target speed above zero.
    /// T_traction + T_berem as if there were no traction cut-off interface, for the release speed.
    Seconds until_braking;
    Seconds service_build_up;  ///< T_bs, whether or not the unit may command that brake.
    bool service_brake_for_targets = false;
    bool allows_for_speed_inaccuracy = false;
    /// A_MAXREDADH by the position of the front, where the trackside announces low adhesion on the route.
    std::optional<Profile<Acceleration>> announced_cap;

    [[nodiscard]] Deceleration for_ebd() const {
        return {safe, gradient, announced_cap ? &*announced_cap : nullptr};
    }
    [[nodiscard]] Deceleration for_sbd() const { return {expected, gradient}; }
};

BrakingModel make_braking_model(const TrainData& train, const NationalValues& national,
                                const Profile<double>& gradient, const Profile<Adhesion>& announced = {});

/// The first place, if any, where the slope outweighs the safe or the expected braking at some speed.
/// No curve can be built over it.
std::optional<Metres> where_brakes_cannot_hold(const BrakingModel& model);

}  // namespace headway
