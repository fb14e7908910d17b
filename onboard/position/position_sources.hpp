#pragma once

#include <optional>

#include "onboard/position/localiser_parameters.hpp"
#include "onboard/position/odometer_log.hpp"
#include "onboard/position/position_filter.hpp"
#include "sim/core/readings.hpp"

// One class for each `PositionSource`. `set_running` tells it that the speed jumps at the last update.
namespace headway::position_source {

struct Located {
    Metres front;
    Metres half_width;  ///< Of the computed interval.
    Speed speed;
};

class Perfect {
public:
    static Located update(Time now, const SensorReadings& readings);
    static void set_running(Speed /*speed*/) {}
};

/// The last balise, plus the distance counted since.
class OdometerAndBalises {
public:
    OdometerAndBalises(const IntervalParameters& interval, Metres location_accuracy, Metres known_start)
        : least_half_width_(interval.base + location_accuracy),
          growth_(interval.growth),
          reference_(known_start) {}

    Located update(Time now, const SensorReadings& readings);
    void set_running(Speed speed) { log_.set_speed(speed); }

private:
    Metres least_half_width_;
    double growth_;
    Metres reference_;
    Metres count_at_reference_;
    OdometerLog log_;
};

/// The last fix, carried forward by the odometer, or without one by the speed of that fix.
class RawGnss {
public:
    RawGnss(const LocaliserParameters& parameters, Metres known_start)
        : parameters_(&parameters), fix_front_(known_start) {}

    Located update(Time now, const SensorReadings& readings);
    void set_running(Speed speed);

private:
    void take(const GnssFix& fix, Time now);

    const LocaliserParameters* parameters_;
    Metres fix_front_;
    Area fix_variance_;
    Metres count_at_fix_;
    Speed fix_speed_;
    Seconds moved_for_;  ///< Since the fix.
    Time updated_;
    bool moving_ = false;
    OdometerLog log_;
};

class Fused {
public:
    Fused(const LocaliserParameters& parameters, Metres known_start)
        : parameters_(&parameters), known_start_(known_start) {}

    Located update(Time now, const SensorReadings& readings);
    void set_running(Speed speed);
    /// Instead of `update`, and far cheaper, in the usual cycle that brings nothing but the odometer's
    /// reading. In any other it does nothing.
    std::optional<Located> count_on(Time now, const SensorReadings& readings);
    void warm_up(bool for_fix) const {
        if (filter_) {
            filter_->warm_up(for_fix);
        }
    }
    void warm_up_history() const {
        if (filter_) {
            filter_->warm_up_history();
        }
    }

private:
    [[nodiscard]] Located located(const FilterEstimate& estimate) const;
    void start(Time now);
    void add_measurements(PositionFilter& filter, Time now, const SensorReadings& readings) const;

    const LocaliserParameters* parameters_;
    Metres known_start_;
    Speed start_speed_;
    Time updated_;
    bool told_standing_ = false;
    std::optional<PositionFilter> filter_;  ///< From the first update on.
};

}  // namespace headway::position_source
