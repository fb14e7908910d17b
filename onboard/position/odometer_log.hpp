#pragma once

#include <optional>

#include "onboard/position/recent.hpp"
#include "sim/core/readings.hpp"

namespace headway {

using Area = Quantity<2, 0>;

/// What the odometer showed at one instant.
struct Odometry {
    Time time;
    Metres count;
    Speed speed;
    /// The variance that noise and slip have added to the count since the first reading.
    Area variance;
};

/// The odometer's readings of the last three seconds or more, so that a late measurement finds its own.
class OdometerLog {
public:
    [[nodiscard]] bool empty() const { return samples_.size() == 0; }
    [[nodiscard]] const Odometry& newest() const { return samples_[0]; }

    /// `sample` is later than the newest.
    void add(const Odometry& sample) {
        const bool crowded = samples_.size() > 1 && samples_[0].time - samples_[1].time < least_spacing;
        (crowded ? samples_[0] : samples_.add()) = sample;
    }
    /// The speed jumps at the newest reading.
    void set_speed(Speed speed) { samples_[0].speed = speed; }

    /// Whether there were readings at `time` that are no longer kept.
    [[nodiscard]] bool has_forgotten(Time time) const {
        return samples_.has_forgotten() && time < samples_[samples_.size() - 1].time;
    }
    /// Exact where the acceleration is constant between two readings. Nothing outside those that are kept.
    [[nodiscard]] std::optional<Odometry> at(Time time) const;

private:
    static constexpr Time least_spacing{0.1_s};
    Recent<Odometry, 32> samples_;
};

}  // namespace headway
