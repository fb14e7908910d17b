#pragma once

#include "onboard/braking/braking_model.hpp"
#include "onboard/braking/curve.hpp"

namespace headway {

/// How the unit takes its train to move.
struct Motion {
    Speed speed;
    Acceleration acceleration;
    Speed inaccuracy;  ///< V_delta0
};

Motion motion_of(const BrakingModel& model, Speed speed, Acceleration acceleration = 0_mps2);

/// What happens between the emergency brake command and its effect.
struct Coasting {
    Speed speed;      ///< V_bec
    Metres distance;  ///< D_bec
};

Coasting before_brakes_bite(const Motion& now, Speed target_speed, const BuildUp& brakes);

/// Where the front meets each supervision limit of one target (SUBSET-026 3.13.9.3).
struct Limits {
    Metres emergency;  ///< EBI
    Metres service;    ///< SBI1 or SBI2
    Metres warning;
    Metres permitted;
    Metres indication;
};

/// For the max safe front.
Limits limits_of_ebd(const BrakingCurve& ebd, Speed target_speed, const Motion& now, const BuildUp& brakes);
/// For the estimated front. There is no EBI.
Limits limits_of_sbd(const BrakingCurve& sbd, Speed speed, const BuildUp& brakes);

/// From the P limit to an EBD, at a steady speed.
Seconds lead_of_permitted(const BuildUp& brakes);

/// The steady speed at which the P limit lies at `front`. It may be below the target's.
Speed permitted_by_ebd(const BrakingCurve& ebd, Metres front, Speed inaccuracy, const BuildUp& brakes);
Speed permitted_by_sbd(const BrakingCurve& sbd, Metres front, const BuildUp& brakes);

}  // namespace headway
