#pragma once

#include <chrono>

#include "sim/core/units.hpp"

namespace headway {

/// Wall-clock time since it was made.
class Stopwatch {
public:
    [[nodiscard]] Seconds elapsed() const {
        return Seconds{std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count()};
    }

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace headway
