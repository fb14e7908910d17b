#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "sim/core/ids.hpp"
#include "sim/world/monitors/signal_names.hpp"

namespace headway {

/// What a promise can read. docs/promises.md defines each.
enum class Observable : std::uint8_t {
    of_hazards,  ///< A `TrainSignal`.
    front,
    rear,
    distance_to_stop,
    adhesion_factor,
    braking_factor,
    mode,
    measured_speed,
    permitted_speed,
    intervenes,
    asks_to_acknowledge,
    session_open,
    demand,
    arrived,
    coupled,
    desk_closed,
    report_age,
    wrong_points,
    time,
    doing,
    did,
    ordered,
    // From here on, they change only by an event.
    failed,
    connected,
    reported_rear,
    known_rear,
    known_front,
    known_to_stand,
    vacated_to,
    granted_to,
    granted_on_sight,
    route_set,
    clearance,
    clearance_to_authorities,
    // Of a section.
    occupied,
    shows_occupied,
    awaited,
};

constexpr bool changes_by_events(Observable what) {
    return what >= Observable::failed;
}
constexpr bool is_of_section(Observable what) {
    return what >= Observable::occupied;
}

/// What kind of value a signal or a part of a body has.
struct ValueType {
    enum class Form : std::uint8_t { number, truth, mode };
    Form form = Form::number;
    int length = 0;  ///< The powers of its unit.
    int time = 0;

    friend bool operator==(const ValueType&, const ValueType&) = default;
};

namespace value_type {
inline constexpr ValueType bare;
inline constexpr ValueType truth{ValueType::Form::truth};
inline constexpr ValueType mode{ValueType::Form::mode};
inline constexpr ValueType length{.length = 1};
inline constexpr ValueType time{.time = 1};
inline constexpr ValueType speed{.length = 1, .time = -1};
inline constexpr ValueType acceleration{.length = 1, .time = -2};
}  // namespace value_type

struct ObservableInfo {
    Observable what;
    std::string_view name;
    ValueType type;
};

inline constexpr std::array<ObservableInfo, 36> named_observables{{
    {Observable::time, "time", value_type::time},
    {Observable::front, "front", value_type::length},
    {Observable::rear, "rear", value_type::length},
    {Observable::distance_to_stop, "distance_to_stop", value_type::length},
    {Observable::adhesion_factor, "adhesion_factor", value_type::bare},
    {Observable::braking_factor, "braking_factor", value_type::bare},
    {Observable::mode, "mode", value_type::mode},
    {Observable::measured_speed, "measured_speed", value_type::speed},
    {Observable::permitted_speed, "permitted_speed", value_type::speed},
    {Observable::intervenes, "intervenes", value_type::truth},
    {Observable::asks_to_acknowledge, "asks_to_acknowledge", value_type::truth},
    {Observable::session_open, "session_open", value_type::truth},
    {Observable::demand, "demand", value_type::acceleration},
    {Observable::arrived, "arrived", value_type::truth},
    {Observable::coupled, "coupled", value_type::truth},
    {Observable::desk_closed, "desk_closed", value_type::truth},
    {Observable::doing, "doing", value_type::truth},
    {Observable::did, "did", value_type::truth},
    {Observable::ordered, "ordered", value_type::truth},
    {Observable::report_age, "report_age", value_type::time},
    {Observable::wrong_points, "wrong_points", value_type::bare},
    {Observable::failed, "failed", value_type::truth},
    {Observable::connected, "connected", value_type::truth},
    {Observable::reported_rear, "reported_rear", value_type::length},
    {Observable::known_rear, "known_rear", value_type::length},
    {Observable::known_front, "known_front", value_type::length},
    {Observable::known_to_stand, "known_to_stand", value_type::truth},
    {Observable::vacated_to, "vacated_to", value_type::length},
    {Observable::granted_to, "granted_to", value_type::length},
    {Observable::granted_on_sight, "granted_on_sight", value_type::truth},
    {Observable::route_set, "route_set", value_type::truth},
    {Observable::clearance, "clearance", value_type::length},
    {Observable::clearance_to_authorities, "clearance_to_authorities", value_type::length},
    {Observable::occupied, "occupied", value_type::truth},
    {Observable::shows_occupied, "shows_occupied", value_type::truth},
    {Observable::awaited, "awaited", value_type::truth},
}};

/// One signal as a body names it.
struct Probe {
    Observable what = Observable::time;
    /// The `TrainSignal`, `Act` or `Order::Kind`, or the place of the fault.
    std::uint32_t which = 0;
    std::optional<TrainId> train;  ///< Where it is named.

    friend bool operator==(const Probe&, const Probe&) = default;
};

/// The probes that most bodies read at every look: those of the subject's own train that take no argument.
inline constexpr std::size_t plain_probe_count =
    all_signals.size() + static_cast<std::size_t>(Observable::wrong_points);

constexpr Probe plain_probe(std::size_t place) {
    return place < all_signals.size() ? Probe{Observable::of_hazards, static_cast<std::uint32_t>(place)}
                                      : Probe{static_cast<Observable>(place - all_signals.size() + 1)};
}

}  // namespace headway
