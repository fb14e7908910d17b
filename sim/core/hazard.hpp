#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>
#include <vector>

#include "sim/core/network.hpp"

namespace headway {

enum class Hazard : std::uint8_t {
    overlap,
    overshoot,
    point_incorrect,
    unsafe_authority,
    overspeed,
    eoa_passed,
    reported_overlap,
    position_error,
    radio_timeout,
    deadlock,
    stalled,
    shared_block,
    late_stop_order,
};

enum class HazardClass : std::uint8_t { safety, precursor, service };

/// What a hazard's margin and excess are measured in.
enum class Measure : std::uint8_t { distance, time, speed, acceleration };

constexpr std::string_view name_of(HazardClass hazard_class) {
    constexpr std::array<std::string_view, 3> names{"safety", "precursor", "service"};
    return names.at(static_cast<std::size_t>(hazard_class));
}

struct HazardInfo {
    Hazard hazard;
    std::string_view name;
    HazardClass hazard_class;
    Measure measure;
    std::string_view meaning;  ///< Of a declared hazard: its declaration, in words.
};

inline constexpr std::array<HazardInfo, 13> all_hazards{{
    {Hazard::overlap, "overlap", HazardClass::safety, Measure::distance},
    {Hazard::overshoot, "overshoot", HazardClass::safety, Measure::distance},
    {Hazard::point_incorrect, "point_incorrect", HazardClass::safety, Measure::distance},
    {Hazard::unsafe_authority, "unsafe_authority", HazardClass::safety, Measure::distance},
    {Hazard::overspeed, "overspeed", HazardClass::safety, Measure::speed},
    {Hazard::eoa_passed, "eoa_passed", HazardClass::precursor, Measure::distance},
    {Hazard::reported_overlap, "reported_overlap", HazardClass::precursor, Measure::distance},
    {Hazard::position_error, "position_error", HazardClass::precursor, Measure::distance},
    {Hazard::radio_timeout, "radio_timeout", HazardClass::service, Measure::time},
    {Hazard::deadlock, "deadlock", HazardClass::service, Measure::time},
    {Hazard::stalled, "stalled", HazardClass::service, Measure::time},
    {Hazard::shared_block, "shared_block", HazardClass::safety, Measure::distance},
    {Hazard::late_stop_order, "late_stop_order", HazardClass::precursor, Measure::distance},
}};

constexpr std::size_t index_of(Hazard hazard) {
    return static_cast<std::size_t>(hazard);
}

/// The hazards that a scenario declares take the numbers after the built-in ones.
inline constexpr std::size_t most_declared_hazards = 16;

constexpr Hazard declared_hazard(std::size_t place) {
    return static_cast<Hazard>(all_hazards.size() + place);
}
constexpr bool is_declared(Hazard hazard) {
    return index_of(hazard) >= all_hazards.size();
}

/// One value for each hazard that a scenario can have, by `index_of`.
template <class Value>
using PerHazard = std::array<Value, all_hazards.size() + most_declared_hazards>;

/// What is left before each hazard, in SI units.
using Margins = PerHazard<double>;

/// Before any hazard has come into question.
constexpr Margins no_margins() {
    Margins margins{};
    margins.fill(std::numeric_limits<double>::infinity());
    return margins;
}

/// One continuous violation.
struct HazardEvent {
    Hazard hazard = Hazard::overlap;
    Time time;                    ///< When it began.
    Location where;               ///< Of the first train's front then, or of the point.
    std::vector<TrainId> trains;  ///< The one that caused it comes first.
    std::optional<PointId> point;
    Speed speed;  ///< True speed of the first train then.
    /// By how much, at its worst, in SI units of the hazard's measure. It grows while the violation lasts.
    double excess = 0;
    std::optional<Time> end;  ///< Of a declared hazard, once it is over.
};

}  // namespace headway
