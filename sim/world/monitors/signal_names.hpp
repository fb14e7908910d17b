#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "sim/core/hazard.hpp"

namespace headway {

/// What a scenario can ask about a train, by name. docs/monitors.md defines each.
enum class TrainSignal : std::uint8_t {
    speed,
    acceleration,
    deceleration,
    gap,
    time_gap,
    closing_speed,
    time_to_collision,
    distance_to_eoa,
    distance_to_svl,
    authority_age,
    message_age,
    position_error,
    confidence_half_width,
    confidence_margin,
};

/// What a signal is worked out from.
enum class SignalSource : std::uint8_t { motion, train_ahead, authority, session, estimate };

struct SignalInfo {
    std::string_view name;
    Measure measure;
    SignalSource source;
    bool may_be_negative;
    /// A change that matters, in SI units. It weighs comparisons whose threshold is near zero.
    double scale;
};

inline constexpr std::array<SignalInfo, 14> all_signals{{
    {"speed", Measure::speed, SignalSource::motion, false, 5},
    {"acceleration", Measure::acceleration, SignalSource::motion, true, 0.5},
    {"deceleration", Measure::acceleration, SignalSource::motion, true, 0.5},
    {"gap", Measure::distance, SignalSource::train_ahead, false, 100},
    {"time_gap", Measure::time, SignalSource::train_ahead, false, 10},
    {"closing_speed", Measure::speed, SignalSource::train_ahead, true, 5},
    {"time_to_collision", Measure::time, SignalSource::train_ahead, false, 10},
    {"distance_to_eoa", Measure::distance, SignalSource::authority, true, 100},
    {"distance_to_svl", Measure::distance, SignalSource::authority, true, 100},
    {"authority_age", Measure::time, SignalSource::authority, false, 5},
    {"message_age", Measure::time, SignalSource::session, false, 5},
    {"position_error", Measure::distance, SignalSource::estimate, false, 5},
    {"confidence_half_width", Measure::distance, SignalSource::estimate, false, 5},
    {"confidence_margin", Measure::distance, SignalSource::estimate, true, 5},
}};

constexpr const SignalInfo& info(TrainSignal signal) {
    return all_signals[static_cast<std::size_t>(signal)];
}

}  // namespace headway
