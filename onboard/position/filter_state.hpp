#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "onboard/position/localiser_parameters.hpp"
#include "onboard/position/odometer_log.hpp"
#include "sim/core/gauss_markov.hpp"
#include "sim/core/readings.hpp"

namespace headway {

/// The filter's parameters as variances, in SI units.
struct FilterModel {
    FilterModel(const FilterParameters& filter, const SensorAssumptions& assumed);

    double scale;             ///< Of the odometer's scale, before any measurement.
    double scale_per_metre;   ///< The drift of the scale, which stands for creep.
    double count_per_metre;   ///< The odometer's noise.
    double slip;              ///< Of slip as a share of the speed, averaged over one second.
    double wheel_speed;       ///< Of one reading, as a share of the speed.
    double speed_per_second;  ///< With no odometer.
    double balise;
    double gnss_speed;
    double gnss_sigma_factor;
    double gate;  ///< Squared, like the others.
    int lockout_fixes;
};

/// What became of a measurement.
enum class FixVerdict : std::uint8_t {
    accepted,
    rejected,   ///< An outlier.
    recovered,  ///< Far from the estimate, but believed: the filter took itself to be wrong.
    too_late,   ///< Older than what the filter can go back to, and dropped.
};

/// What the Kalman filter believes at one instant, and the algebra that moves it on.
class FilterState {
public:
    /// The true distance is (1 + scale) times the counted one. The slow GNSS error is in sigmas, as of the
    /// last fix.
    enum Element : std::uint8_t { front, speed, scale, slow_error, elements };

    FilterState() = default;
    FilterState(Time time, Metres at, Metres front_sigma, Speed moving, Speed speed_sigma,
                const FilterModel& model);

    [[nodiscard]] Time time() const { return time_; }
    [[nodiscard]] double mean(Element element) const { return mean_[element]; }
    [[nodiscard]] double covariance(Element row, Element column) const {
        return covariance_[std::size_t{column} * elements + row];
    }
    /// What the odometer showed at `time()`, if that is known.
    [[nodiscard]] const std::optional<Odometry>& odometry() const { return odometry_; }
    /// See `FilterEstimate`.
    [[nodiscard]] Metres dissent() const { return dissent_; }

    /// Moves on to `time`: by the odometer as far as it has been read, and at constant speed beyond.
    void predict(Time time, const OdometerLog& log, const FilterModel& model);
    FixVerdict correct(const BaliseReading& balise, const FilterModel& model);
    FixVerdict correct(const GnssFix& fix, const FilterModel& model, GaussMarkovStep& slow_step);
    /// The train has come to a stand, and stays there until `set_off`.
    void stand();
    void set_off(Speed known);

private:
    void roll(const Odometry& from, const Odometry& to, const FilterModel& model);
    void coast(Time time, const FilterModel& model);
    void age_slow_error(Seconds correlation_time, GaussMarkovStep& slow_step);
    void note_acceptance();
    void doubt(double surprise, const FilterModel& model);

    alignas(16) std::array<double, elements> mean_{};
    alignas(16) std::array<double, std::size_t{elements} * elements> covariance_{};
    Time time_;
    std::optional<Odometry> odometry_;
    Time last_fix_;
    Time last_accepted_;
    /// Fixes in a row that were rejected for lying ahead, or if negative, behind.
    int rejections_ = 0;
    bool standing_ = false;
    Metres dissent_;
};

}  // namespace headway
