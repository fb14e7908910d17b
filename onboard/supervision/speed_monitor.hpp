#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "onboard/decision.hpp"
#include "onboard/supervision/envelope.hpp"

namespace headway {

class StateKey;

/// The highest supervision limit that a train has passed.
enum class Passed : std::uint8_t { nothing, permitted, warning, service, emergency };

struct LimitFinding {
    Passed passed = Passed::nothing;
    Decision::Cause cause = Decision::Cause::none;
};

/// Compares a train with its ceiling, its speed targets and its authority (SUBSET-026 3.13.10).
class SpeedMonitor {
public:
    explicit SpeedMonitor(const SpeedProfile& profile) : profile_(&profile), stop_(profile) {}

    /// Both are needed before the first look at a train.
    void set_authority(const Authority& authority);
    void set_release_speed(Speed speed);
    /// One with the same brakes and other ceilings.
    void set_profile(const SpeedProfile& profile);

    /// Must come first in each cycle.
    void move_to(const PositionEstimate& train) {
        if (!rear_end_.holds(train.min_safe_front) || !front_end_.holds(train.max_safe_front)) {
            find_ceiling(train);
        }
    }

    [[nodiscard]] LimitFinding finding(const PositionEstimate& train, Acceleration acceleration) const;
    /// True only if `finding` would be below a warning, and most of the time far cheaper.
    bool surely_below_warning(const PositionEstimate& train, Acceleration acceleration) {
        return calm_.holds(train, acceleration) || find_calm(train, acceleration);
    }
    /// Where `move_to` changes nothing, and `surely_below_warning` holds `ahead` later with no new limits.
    [[nodiscard]] Envelope envelope(Seconds ahead) const;

    /// The steady speed that the ceiling and the speed targets permit with the max safe front at `front`.
    [[nodiscard]] Speed permitted_speed(Metres front, Speed speed) const;
    [[nodiscard]] Speed ceiling() const { return ceiling_; }
    [[nodiscard]] const StopTarget& stop() const { return stop_; }
    [[nodiscard]] Speed release_speed() const { return release_speed_; }
    void describe(StateKey& key) const;

private:
    struct Span {
        Metres from = Metres::infinite();
        Metres to;
        [[nodiscard]] bool holds(Metres position) const { return position >= from && position < to; }
    };

    /// Every limit moves towards the train as speed and acceleration rise. So the warning limits at this
    /// speed and acceleration bound those at all lower ones.
    struct Calm {
        Speed speed = -1_mps;
        Acceleration acceleration;
        FrontLimit until;
        [[nodiscard]] bool holds(const PositionEstimate& train, Acceleration measured) const {
            return train.speed <= speed && measured <= acceleration && !until.passed_by(train);
        }
    };

    void find_ceiling(const PositionEstimate& train);
    bool find_calm(const PositionEstimate& train, Acceleration acceleration);
    [[nodiscard]] Calm calm_up_to(Speed speed, Acceleration acceleration) const;
    /// How far before its EBD a speed target's P limit can lie. Infinite where the curves are not exact.
    [[nodiscard]] Metres reach_of_targets(const Motion& motion) const;
    [[nodiscard]] Passed passed_for_speed_targets(Metres front, const Motion& motion) const;

    const SpeedProfile* profile_;
    Span rear_end_;
    Span front_end_;
    Calm calm_;
    Speed ceiling_;
    std::size_t next_target_ = 0;
    StopTarget stop_;
    Speed release_speed_;
};

}  // namespace headway
