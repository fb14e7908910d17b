#pragma once

#include "onboard/braking/train_data.hpp"

namespace headway {

/// The nominal decelerations and build-up times of a lambda train that brakes to a stop, before any national
/// correction (SUBSET-026 A.3.7 to A.3.9).
GammaBrakes convert_lambda(LambdaBrakes brakes, BrakePosition position, Metres length);

/// kto: the factor on both build-up times when the target speed is above zero.
double build_up_factor_for_speed_target(BrakePosition position);

}  // namespace headway
