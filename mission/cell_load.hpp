#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "sim/core/time.hpp"

namespace headway {

/// What one direction of a shared cell did in a mission. Only `busy` counts the background.
struct CellLoad {
    std::uint64_t carried = 0;  ///< Messages that crossed the air, whether they were heard or not.
    std::uint64_t dropped = 0;  ///< Messages that found the queue full.
    Time on_air;                ///< Summed over those carried.
    Time longest_on_air;        ///< Also of those that had not crossed when the mission ended.
    Time busy;
};

inline bool is_overloaded(const std::vector<CellLoad>& loads) {
    return std::ranges::any_of(loads, [](const CellLoad& load) { return load.dropped > 0; });
}

}  // namespace headway
