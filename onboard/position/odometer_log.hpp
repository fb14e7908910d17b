#pragma once

#include <optional>

#include "onboard/position/recent.hpp"
#include "sim/core/memory_hints.hpp"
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
    /// The variance of the speed's noise over that of one reading. Between two readings it averages out.
    double speed_noise_share = 1;
};

/// The odometer's readings of the last three seconds or more, so that a late measurement finds its own.
class OdometerLog {
public:
    [[nodiscard]] bool empty() const { return kept_.size() == 0; }
    [[nodiscard]] const Odometry& newest() const { return newest_; }

    /// `time` is later than the newest. The members come one by one, which keeps them out of memory.
    void add(Time time, Metres count, Speed speed, Area variance) {
        newest_ = {time, count, speed, variance};
        if (time >= keeps_from_) {
            kept_.add() = {time, count, speed, variance};
            keeps_from_ = time + least_spacing;
        }
    }
    /// The speed jumps at the newest reading.
    void set_speed(Speed speed) {
        newest_.speed = speed;
        if (!empty()) {
            kept_.add() = {newest_.time, newest_.count, speed, newest_.variance};
        }
    }

    /// Whether there were readings at `time` that are no longer kept.
    [[nodiscard]] bool has_forgotten(Time time) const {
        return kept_.has_forgotten() && time < kept_[kept_.size() - 1].time;
    }
    /// Exact where the acceleration is constant between two readings. Nothing outside those that are kept.
    [[nodiscard]] std::optional<Odometry> at(Time time) const;
    void warm_up() const { prefetch(kept_.next()); }
    /// Where a fix with a usual latency will look.
    void warm_up_recent() const { prefetch(&kept_[1]); }

private:
    struct Reading {
        Time time;
        Metres count;
        Speed speed;
        Area variance;
    };

    static constexpr Time least_spacing{0.1_s};
    Odometry newest_;
    Time keeps_from_ = Time{} - Time::never();
    Recent<Reading, 32> kept_;
};

}  // namespace headway
