#include "config/recording/filtering.hpp"

#include <algorithm>

#include "config/recording/quantile.hpp"
#include "onboard/position/position_filter.hpp"

namespace headway::recording {
namespace {

/// After so long with no measurement the filter knows nothing that is of use, and starts anew.
constexpr Time longest_blindness{120_s};
/// The steps after a fix that show whether it is fit to start from, and at what speed.
constexpr std::size_t steps_ahead = 5;

SensorAssumptions sensor_assumptions(const Assumptions& assumed) {
    // But for the scale, the odometer is taken to be that of the preset `typical`.
    return {.scale_sigma = assumed.odometer_scale_sigma,
            .distance_noise = 0.5_m,
            .speed_noise = 0.001,
            .creep = 0.005,
            .max_slip = 0.08,
            .gnss_speed_sigma = assumed.speed_sigma};
}

class Pass {
public:
    Pass(const std::vector<Step>& steps, const Course& course, const Motion& motion,
         const Assumptions& assumed)
        : steps_(steps), course_(course), motion_(motion), assumed_(assumed) {}

    /// `step` is that of the row's fix.
    Sample take(std::size_t row, Time time, std::optional<std::size_t> step) {
        std::optional<OdometerReading> reading = motion_.readings[row];
        const bool is_lost = !filter_ || (time - last_measured_ > longest_blindness && !reading);
        if (step && is_lost && is_fit_to_start(*step)) {
            start(*step);
        } else if (is_lost) {
            filter_.reset();
        }
        Sample sample;
        if (step) {
            sample = {course_.placements[*step], FixVerdict::rejected};
        }
        if (!filter_) {
            return sample;
        }
        if (reading) {
            // The filter corrects an odometer's speed by its scale, which the receiver's speed does not
            // share.
            reading->speed = reading->speed * (motion_.speeds[row] ? 1 + filter_->scale_error() : 1);
            filter_->add(*reading);
        }
        if (step && !is_suspect(*step)) {
            sample.verdict = filter_->add(fix_of(*step, reading ? std::nullopt : motion_.speeds[row]));
        }
        const bool is_measured =
            reading || sample.verdict == FixVerdict::accepted || sample.verdict == FixVerdict::recovered;
        last_measured_ = is_measured ? time : last_measured_;
        const FilterEstimate estimate = filter_->estimate(time);
        const IntervalParameters interval;
        sample.belief = {
            estimate.front,
            interval.margin + interval.sigmas * sqrt(abs(estimate.front_variance)) + estimate.dissent,
            estimate.speed, sqrt(abs(estimate.speed_variance)), is_measured};
        return sample;
    }

private:
    /// The path travelled is drawn through the fixes, so the filter cannot see a jump from it.
    [[nodiscard]] bool is_suspect(std::size_t step) const {
        return !course_.has_centreline && steps_[step].is_stray;
    }

    [[nodiscard]] bool is_near(std::size_t step) const {
        return abs(course_.placements[step].across) <= widest_accepted(assumed_);
    }

    [[nodiscard]] bool is_fit_to_start(std::size_t step) const {
        const std::size_t end = std::min(step + 3, steps_.size());
        return is_near(step) && !is_suspect(step) &&
               std::none_of(&steps_[step] + 1, steps_.data() + end,
                            [](const Step& one) { return one.is_jump; });
    }

    /// An on-board unit starts on a standing train, but a recording may start at any speed.
    void start(std::size_t step) {
        std::vector<double> speeds;
        for (std::size_t next = step + 1; next < std::min(step + 1 + steps_ahead, steps_.size()); ++next) {
            const Metres way = course_.placements[next].along - course_.placements[next - 1].along;
            speeds.push_back((way / (steps_[next].time - steps_[next - 1].time).seconds()).si);
        }
        const Speed speed =
            motion_.speeds[steps_[step].row].value_or(Speed{speeds.empty() ? 0 : median(speeds)});
        filter_.emplace(
            FilterParameters{.acceleration_sigma = assumed_.acceleration_sigma}, sensor_assumptions(assumed_),
            PositionFilter::Start{steps_[step].time, course_.placements[step].along, 1000_m, speed, 5_mps});
    }

    [[nodiscard]] GnssFix fix_of(std::size_t step, std::optional<Speed> speed) const {
        // What smoothing leaves of the odometer's steps shows in the comparison with a fix.
        const Area white = assumed_.white_sigma * assumed_.white_sigma + motion_.step * motion_.step / 12;
        const Placement& placement = course_.placements[step];
        return {steps_[step].time,   placement.along,           placement.across, speed,
                assumed_.slow_sigma, assumed_.correlation_time, sqrt(white),      assumed_.across_sigma};
    }

    const std::vector<Step>& steps_;
    const Course& course_;
    const Motion& motion_;
    const Assumptions& assumed_;
    std::optional<PositionFilter> filter_;
    Time last_measured_;
};

}  // namespace

Metres widest_accepted(const Assumptions& assumed) {
    return FilterParameters{}.gate * assumed.across_sigma;
}

std::vector<Sample> run_filter(const Recording& recording, const std::vector<Step>& steps,
                               const Course& course, const Motion& motion, const Assumptions& assumed) {
    Pass pass(steps, course, motion, assumed);
    std::vector<Sample> samples;
    std::size_t step = 0;
    for (std::size_t place = 0; place < recording.rows.size(); ++place) {
        const Row& row = recording.rows[place];
        samples.push_back(pass.take(place, row.time, row.fix ? std::optional{step++} : std::nullopt));
    }
    return samples;
}

}  // namespace headway::recording
