#pragma once

#include "sim/core/units.hpp"

// Beyond these, a recording is taken to be at fault.
namespace headway::recording {

constexpr Speed fastest_train = 600_kmh;
/// Along and across together, as a tram may reach.
constexpr Acceleration greatest_acceleration = 3_mps2;
/// In sigmas of a fix's white error; a step has that of two fixes, in two directions.
constexpr double noise_sigmas = 7;

}  // namespace headway::recording
