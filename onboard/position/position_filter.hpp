#pragma once

#include <cstddef>
#include <optional>
#include <variant>

#include "onboard/position/filter_state.hpp"

namespace headway {

struct FilterEstimate {
    Metres front;
    Area front_variance;
    Speed speed;  ///< May be slightly negative when there is no odometer.
    SpeedSquared speed_variance;
    /// How far off the last fix lay, while two or more in a row are rejected on one side; else zero. They may
    /// be right, so an interval should cover them.
    Metres dissent;
};

/// A Kalman filter for the front of a train along its route, from any mix of odometer readings, balises and
/// GNSS fixes at any spacing. A measurement that comes out of order is put in its place, and those after it
/// are applied again.
class PositionFilter {
public:
    /// What is known at first. A sigma that stands for ignorance is large, such as 1 km, but finite.
    struct Start {
        Time time;
        Metres front;
        Metres front_sigma;
        Speed speed;
        Speed speed_sigma;
    };

    PositionFilter(const FilterParameters& parameters, const SensorAssumptions& assumed, const Start& start);

    /// A reading that is no later than the one before is ignored.
    void add(const OdometerReading& reading) {
        if (!anchor_) [[unlikely]] {
            catch_up(reading);
        } else if (reading.time > log_.newest().time) {
            record(reading);
        }
    }
    /// Whether `roll_on` may take the reading.
    [[nodiscard]] bool rolls_on_to(const OdometerReading& reading) const {
        return anchor_ && reading.time > log_.newest().time;
    }
    /// The same as `add`, and then `estimate` at the reading's time.
    FilterEstimate roll_on(const OdometerReading& reading) {
        record(reading);
        return rolled(*anchor_,
                      log_.newest());  // NOLINT(bugprone-unchecked-optional-access): `rolls_on_to` did
    }
    FixVerdict add(const BaliseReading& balise);
    FixVerdict add(const GnssFix& fix);
    /// The train stands from `time` until it sets off. An odometer makes this needless.
    void stand(Time time);
    void set_off(Time time, Speed speed);

    /// At `time`, or at the latest measurement or odometer reading if that is later.
    [[nodiscard]] FilterEstimate estimate(Time time) const {
        return anchor_ && time <= log_.newest().time ? rolled(*anchor_, log_.newest()) : predicted(time);
    }
    /// The share by which the odometer is found to count too much.
    [[nodiscard]] double scale_error() const { return 1 / (1 + latest().mean(FilterState::scale)) - 1; }
    /// Starts to load what `warm_up` reads for a fix, which lies far from what each cycle does.
    void warm_up_history() const { prefetch_first<48>(&slow_step_); }
    void warm_up(bool for_fix) const {
        log_.warm_up();
        if (for_fix) {
            log_.warm_up_recent();
            prefetch<Use::once>(&history_[0]);
            prefetch<Use::once>(history_.next());
        }
    }

private:
    struct Mark {};
    struct Stand {};
    struct SetOff {
        Speed speed;
    };
    struct Event {
        Time time;
        std::variant<Mark, Stand, SetOff, BaliseReading, GnssFix> what;
    };
    struct Entry {
        Event event;
        FilterState after;
    };
    /// What each cycle needs of the latest state, in one place.
    struct Anchor {
        Metres count;
        Metres front;
        Area variance;  ///< Of the front, less that of the count.
        Metres front_with_scale;
        double factor = 1;
        double scale_variance = 0;
        Metres dissent;
    };
    static constexpr std::size_t history_size = 8;

    [[nodiscard]] const FilterState& latest() const { return history_[0].after; }

    /// Slip grows with the speed as well as the distance, since it lasts for a time.
    void record(OdometerReading reading) {
        const Odometry& before = log_.newest();
        const Metres per_metre = Metres{model_.count_per_metre} + model_.slip * 1_s * abs(reading.speed);
        log_.add(reading.time, reading.distance, reading.speed,
                 before.variance + per_metre * abs(reading.distance - before.count));
    }

    /// The part of `FilterState::predict` that an estimate needs, in closed form. It runs every cycle.
    [[nodiscard]] FilterEstimate rolled(const Anchor& from, const Odometry& to) const {
        const Metres counted = to.count - from.count;
        const double drift = model_.scale_per_metre * abs(counted).si;
        const Area linear = from.variance + 2 * from.front_with_scale * counted;
        const Area curved =
            counted * counted * (from.scale_variance + model_.scale_per_metre * (1.0 / 3) * abs(counted).si);
        const double speed_share = from.scale_variance + drift + model_.wheel_speed + model_.slip;
        return {from.front + counted * from.factor, linear + curved + to.variance, to.speed * from.factor,
                to.speed * to.speed * speed_share, from.dissent};
    }

    [[nodiscard]] FilterEstimate predicted(Time time) const;
    void catch_up(const OdometerReading& reading);
    FixVerdict insert(const Event& event);
    FixVerdict apply(std::size_t age);
    void set_anchor();

    FilterModel model_;
    std::optional<Anchor> anchor_;  ///< While the latest state lies within the odometer's readings.
    OdometerLog log_;
    GaussMarkovStep slow_step_;  ///< Only saves computing the same step again.
    Recent<Entry, history_size> history_;
};

}  // namespace headway
