#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "sim/core/time.hpp"

namespace headway {

/// What one fault did in a mission. Both lists are by `Health`: safe, latent and hazardous.
struct Downtime {
    std::array<std::uint32_t, 3> failures{};
    std::array<Time, 3> time{};

    [[nodiscard]] Time total() const { return time[0] + time[1] + time[2]; }
};

struct Downtimes {
    std::vector<Downtime> faults;  ///< In the scenario's order.
    Time any;                      ///< For so long, at least one was not repaired.
};

}  // namespace headway
