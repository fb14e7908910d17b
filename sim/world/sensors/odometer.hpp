#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <string_view>

#include "sim/core/chance.hpp"
#include "sim/core/motion_step.hpp"
#include "sim/core/readings.hpp"
#include "sim/world/sensors/sensor_parameters.hpp"

namespace headway {

/// Counts the turns of a wheel that is not quite the size it should be, and does not always roll.
class Odometer {
public:
    Odometer(const OdometerParameters& parameters, Time cycle, Metres start_front,
             std::string_view train_name, const Chance& chance);

    /// `tick` numbers the cycle that ends `now`.
    OdometerReading read(Time now, std::uint64_t tick, const MotionStep& last, double adhesion_use,
                         const Chance& chance) {
        if (tick >= next_trial_) [[unlikely]] {
            try_slipping(now, tick, adhesion_use, chance);
        }
        const Metres way = last.end_front - front_;
        front_ = last.end_front;
        if (way <= 0_m && last.end_speed <= 0_mps) {
            // A train that rolls back is counted down.
            count_ += way * scale_;
            return {now, count_, 0_mps};
        }
        const double rolling = 1 + parameters_->creep * adhesion_use;
        const Slip slip = now < slips_until_ ? slip_until(now) : Slip{};
        const float noise = chance.standard_normal(noise_, tick);
        const float sigma = std::sqrt(static_cast<float>((variance_per_metre_ * way).si));
        count_ += way * (scale_ * (rolling + slip.mean)) + Metres{sigma * noise};
        const double reads =
            scale_ * (rolling + slip.at_end) * (1 + parameters_->speed_noise * uncorrelated(noise));
        return {now, count_, max(last.end_speed * reads, 0_mps)};
    }
    void warm_up(std::uint64_t tick) const {
        noise_.warm_up(tick);
        if (tick >= next_trial_) {
            prefetch_first<64>(&cycle_);
        }
    }

private:
    /// Of slip if `peak` is positive, else of slide.
    struct Episode {
        Time begin;
        Time end = Time{} - Time::never();
        double peak = 0;
    };
    /// As shares of the speed, over one cycle.
    struct Slip {
        double mean = 0;
        double at_end = 0;
    };

    /// A second standard normal value for the price of none: the last bit of the first decides its sign.
    static float uncorrelated(float normal) {
        const auto bits = std::bit_cast<std::uint32_t>(normal);
        return std::bit_cast<float>(bits ^ (bits << 31U));
    }

    void try_slipping(Time now, std::uint64_t tick, double adhesion_use, const Chance& chance);
    [[nodiscard]] Slip slip_until(Time now) const;

    // What each cycle reads comes first.
    const OdometerParameters* parameters_;
    double scale_;
    Metres variance_per_metre_;
    Metres front_;
    Metres count_;
    Time slips_until_;  ///< The first `now` whose cycle lies wholly after the episode.
    std::uint64_t next_trial_;
    NoiseSeries noise_;

    Time cycle_;
    Episode episode_;
    std::uint64_t ticks_per_trial_;
    TrialSeries trials_;
    Source slips_;
};

}  // namespace headway
