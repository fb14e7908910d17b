#pragma once

#include <vector>

#include "sim/core/units.hpp"

namespace headway {

/// How a real train moved: its speed at even steps from 0 s, and linear in between.
struct RecordedMotion {
    struct Place {
        Seconds time;
        Metres front;
    };

    /// From two or more measured places in order of time, which are noisy and may fall back. The motion never
    /// runs backwards, is smooth over a few seconds, and does not drift away from them.
    explicit RecordedMotion(std::vector<Place> places);

    [[nodiscard]] Seconds duration() const { return step * static_cast<double>(speeds.size() - 1); }
    [[nodiscard]] Metres distance() const;
    /// Beyond the end, the last speed.
    [[nodiscard]] Speed speed_at(Seconds time) const;

    static constexpr Seconds step{0.2};
    std::vector<Speed> speeds;
};

}  // namespace headway
