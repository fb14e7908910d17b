#include "sim/world/sensors/odometer.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace headway {
namespace {

/// Whether an episode begins is drawn this often, or once a cycle if that is longer.
constexpr Time trial_interval{1_s};

enum SlipDraw : std::uint8_t { peak, duration };

/// The area up to `phase` under a triangle of height 1 on [0, 1].
double triangle_area(double phase) {
    return phase < 0.5 ? phase * phase : 0.5 - (1 - phase) * (1 - phase);
}

}  // namespace

Odometer::Odometer(const OdometerParameters& parameters, Time cycle, Metres start_front,
                   std::string_view train_name, const Chance& chance)
    : parameters_(&parameters),
      scale_(1 + parameters.scale_error +
             parameters.scale_sigma * chance.standard_normal({train_name, "odometer scale"}, {})),
      variance_per_metre_(parameters.distance_noise * parameters.distance_noise / 1000_m),
      front_(start_front),
      next_trial_(parameters.slip_rate > Rate{0} ? 0 : std::numeric_limits<std::uint64_t>::max()),
      noise_(Source{train_name, "odometer noise"}),
      cycle_(cycle),
      ticks_per_trial_(
          static_cast<std::uint64_t>(max(trial_interval, cycle).microseconds / cycle.microseconds)),
      trials_(Source{train_name, "wheel slip onset"}),
      slips_(train_name, "wheel slip") {}

[[gnu::noinline]] void Odometer::try_slipping(Time now, std::uint64_t tick, double adhesion_use,
                                              const Chance& chance) {
    // Trials lie on one grid of ticks, whenever the train came in.
    const std::uint64_t trial = tick / ticks_per_trial_;
    next_trial_ = (trial + 1) * ticks_per_trial_;
    const OdometerParameters& wheel = *parameters_;
    const Time begin = now - cycle_;
    const double excess = std::fabs(adhesion_use) - wheel.slip_onset;
    if (tick % ticks_per_trial_ != 0 || excess <= 0 || begin < episode_.end) {
        return;
    }
    const Seconds span = cycle_.seconds() * static_cast<double>(ticks_per_trial_);
    const double probability = wheel.slip_rate * span * excess / (1 - wheel.slip_onset);
    if (chance.happens(trials_, trial, probability)) {
        const double size = chance.sample(slips_, {tick, peak}, distribution::Uniform{0, 1});
        episode_ = {begin, begin + chance.duration(slips_, {tick, duration}, wheel.slip_duration),
                    size * (adhesion_use > 0 ? wheel.max_slip : -wheel.max_slide)};
        slips_until_ = episode_.end + cycle_;
    }
}

[[gnu::noinline]] Odometer::Slip Odometer::slip_until(Time now) const {
    const Seconds length = (episode_.end - episode_.begin).seconds();
    const double from = (now - cycle_ - episode_.begin).seconds() / length;
    const double to = std::min((now - episode_.begin).seconds() / length, 1.0);
    return {episode_.peak * (triangle_area(to) - triangle_area(from)) * (length / cycle_.seconds()),
            episode_.peak * 2 * std::min(to, 1 - to)};
}

}  // namespace headway
