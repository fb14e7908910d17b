#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/core/ids.hpp"
#include "sim/core/time.hpp"

namespace headway {

/// The first three are the minor, major and significant failures of the Dutch ERTMS programme.
enum class DelayCategory : std::uint8_t { under_3_min, from_3_to_10_min, over_10_min, not_arrived };

constexpr std::array delay_categories{DelayCategory::under_3_min, DelayCategory::from_3_to_10_min,
                                      DelayCategory::over_10_min, DelayCategory::not_arrived};

template <class Value>
using PerCategory = std::array<Value, delay_categories.size()>;

constexpr std::size_t index_of(DelayCategory category) {
    return static_cast<std::size_t>(category);
}

constexpr std::string_view name_of(DelayCategory category) {
    constexpr PerCategory<std::string_view> names{"under_3_min", "3_to_10_min", "over_10_min", "not_arrived"};
    return names.at(index_of(category));
}

/// Exactly 3 and exactly 10 minutes belong to the middle one.
constexpr DelayCategory category_of(Time delay, bool arrived) {
    if (!arrived) {
        return DelayCategory::not_arrived;
    }
    if (delay < Time{180_s}) {
        return DelayCategory::under_3_min;
    }
    return delay <= Time{600_s} ? DelayCategory::from_3_to_10_min : DelayCategory::over_10_min;
}

constexpr double in_minutes(Time time) {
    return static_cast<double>(time.microseconds) / 60e6;
}

/// A train's start, one of its calls, or the boundary where it runs out.
struct TimingPoint {
    std::string name;
    Metres position;                        ///< Along the route.
    std::optional<Time> planned_arrival;    ///< At all but the first.
    std::optional<Time> planned_departure;  ///< At all but the last.
    std::optional<Time> arrival;
    std::optional<Time> departure;
};

struct TrainDelay {
    TrainId train;
    /// A train that was tripped or wrecked has not, wherever it came to rest.
    bool arrived = false;
    /// At its last timing point, and never negative. If it did not get there: what it would have had, had it
    /// gone on undisturbed from where it was when the mission ended.
    Time delay;
    /// The part of that which it does not have alone on the railway. Nothing where that is not asked.
    std::optional<Time> knock_on;
    /// What it has even when undisturbed and alone, because its written times are too tight.
    Time undisturbed;
    bool punctual = false;
    std::vector<TimingPoint> points;

    [[nodiscard]] DelayCategory category() const { return category_of(delay, arrived); }
};

/// How one mission kept its timetable.
struct ServiceResult {
    std::vector<TrainDelay> trains;  ///< Those that are ever to depart, in the scenario's order.
    // Sums over the trains.
    Time delay;
    std::optional<Time> knock_on;
    std::size_t punctual = 0;
    PerCategory<std::size_t> categories{};

    [[nodiscard]] std::size_t not_arrived() const { return categories[index_of(DelayCategory::not_arrived)]; }
    [[nodiscard]] DelayCategory category() const { return category_of(delay, not_arrived() == 0); }
    [[nodiscard]] double punctuality() const {
        return static_cast<double>(punctual) / static_cast<double>(trains.size());
    }
};

}  // namespace headway
