#pragma once

#include <compare>
#include <cstdint>
#include <limits>

#include "sim/core/units.hpp"

namespace headway {

/// An instant of the mission, or the span between two, in whole microseconds.
struct Time {
    std::int64_t microseconds = 0;

    constexpr Time() = default;
    /// The nearest microsecond. A span too long to hold becomes `never()`.
    constexpr explicit Time(Seconds span) {
        const double exact = span.si * 1e6;
        microseconds = exact >= static_cast<double>(never_microseconds)
                           ? never_microseconds
                           : static_cast<std::int64_t>(exact < 0 ? exact - 0.5 : exact + 0.5);
    }

    static constexpr Time from_microseconds(std::int64_t count) {
        Time time;
        time.microseconds = count;
        return time;
    }
    /// Later than any mission, yet small enough that sums of a few do not overflow.
    static constexpr Time never() { return from_microseconds(never_microseconds); }

    [[nodiscard]] constexpr Seconds seconds() const {
        return Seconds{static_cast<double>(microseconds) * 1e-6};
    }

    friend constexpr bool operator==(Time, Time) = default;
    friend constexpr std::strong_ordering operator<=>(Time a, Time b) {
        return a.microseconds <=> b.microseconds;
    }
    friend constexpr Time operator+(Time a, Time b) {
        return from_microseconds(a.microseconds + b.microseconds);
    }
    friend constexpr Time operator-(Time a, Time b) {
        return from_microseconds(a.microseconds - b.microseconds);
    }
    constexpr Time& operator+=(Time other) { return *this = *this + other; }
    friend constexpr Time min(Time a, Time b) { return b < a ? b : a; }
    friend constexpr Time max(Time a, Time b) { return b > a ? b : a; }

private:
    static constexpr std::int64_t never_microseconds = std::numeric_limits<std::int64_t>::max() / 8;
};

}  // namespace headway
