#pragma once

#include <chrono>
#include <thread>

#include "sim/core/units.hpp"

namespace headway {

/// Time outside the mission, since the clock was made. Tests put one of their own in its place.
class WallClock {
public:
    WallClock() = default;
    WallClock(const WallClock&) = delete;
    WallClock& operator=(const WallClock&) = delete;
    WallClock(WallClock&&) = delete;
    WallClock& operator=(WallClock&&) = delete;
    virtual ~WallClock() = default;

    [[nodiscard]] virtual Seconds now() const { return Seconds{Span(Steady::now() - start_).count()}; }
    /// It may wake late.
    virtual void sleep_until(Seconds time) {
        std::this_thread::sleep_until(start_ + std::chrono::ceil<Steady::duration>(Span(time.si)));
    }

private:
    using Steady = std::chrono::steady_clock;
    using Span = std::chrono::duration<double>;

    Steady::time_point start_ = Steady::now();
};

}  // namespace headway
