#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "sim/core/time.hpp"

namespace headway {

struct Biasing;
struct Choices;

/// From this instant on, a mission draws from another branch of chance.
struct Fork {
    Time time;
    std::uint32_t branch = 0;
    friend bool operator==(const Fork&, const Fork&) = default;
};

/// With seed and run, this names any mission that a rare-event estimate or an exploration has played. An
/// ordinary run has none.
struct Course {
    std::shared_ptr<const Biasing> biasing;
    std::vector<Fork> forks;  ///< In order of time.
    std::shared_ptr<const Choices> choices;
    Time until = Time::never();  ///< The mission ends then at the latest.
};

}  // namespace headway
