#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "sim/core/time.hpp"

namespace headway {

/// A bit for each promise of a scenario.
using PromiseMask = std::uint64_t;
inline constexpr std::size_t most_promises = 64;

constexpr PromiseMask promise_bit(std::size_t promise) {
    return PromiseMask{1} << promise;
}

/// One span of time in which the body of a promise fails for one train or section.
struct Breach {
    std::uint32_t promise = 0;
    std::uint32_t subject = 0;  ///< The place of the train, or of the section.
    Time began;
    std::optional<Time> ended;
    /// The breaches of its conditions, by their places in the mission's list. With none, it is broken.
    std::vector<std::uint32_t> excused_by;

    [[nodiscard]] bool is_excused() const { return !excused_by.empty(); }
    /// Whether it still lasts at `time`, or has ended at most `look_back` before.
    [[nodiscard]] bool reaches(Time time, Time look_back) const {
        return !ended || *ended + look_back >= time;
    }
};

/// What has become of the promises so far.
struct PromiseMarks {
    PromiseMask tested = 0;  ///< Something was asked of it, and its signals had values.
    PromiseMask failed = 0;
    PromiseMask broken = 0;
};

}  // namespace headway
