#pragma once

#include <cstdint>
#include <optional>

#include "sim/core/units.hpp"

namespace headway {

struct BatchOptions {
    std::uint64_t runs = 1;
    std::optional<Seconds> budget;
};

struct Progress {
    std::uint64_t done = 0;
    Seconds elapsed;
};

}  // namespace headway
