#pragma once

#include <cstdint>

namespace headway {

/// Of every interval that Headway reports. They are two-sided.
inline constexpr double confidence = 0.95;

struct Interval {
    double low = 0;
    double high = 1;
};

/// The exact binomial interval. It holds for a run count that was fixed beforehand.
Interval clopper_pearson(std::uint64_t hits, std::uint64_t runs);

/// The beta-binomial confidence sequence, with the mixture Beta(1/2, 1/2). It is wider, and holds at all run
/// counts at once: whatever ended the sampling.
Interval confidence_sequence(std::uint64_t hits, std::uint64_t runs);

}  // namespace headway
