#pragma once

#include <cstdint>
#include <memory>

#include "analysis/batch.hpp"
#include "mission/mission.hpp"

namespace headway {

/// The missions of a plan under one seed, on the direct engine.
PlayRun missions_of(std::shared_ptr<const Plan> plan, std::uint64_t seed);

}  // namespace headway
