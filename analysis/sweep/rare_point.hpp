#pragma once

#include <vector>

#include "analysis/sweep/point.hpp"

namespace headway {

/// `measure`, by rare-event methods for the sampling's hazards. Each design has pilots of its own, and gets
/// its capacity from the plain runs beside them.
std::vector<SweepPoint> measure_rare(Crew& crew, const std::vector<Design>& designs,
                                     const Sampling& sampling);

}  // namespace headway
