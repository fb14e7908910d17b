#pragma once

#include <cstdint>
#include <optional>

namespace headway {

/// Of every interval that Headway reports. They are two-sided.
inline constexpr double confidence = 0.95;

struct Interval {
    double low = 0;
    double high = 1;
};

/// An estimate and its interval.
struct Figure {
    double estimate = 0;
    double low = 0;
    double high = 0;
};

/// For a run count that was fixed beforehand, or for any. Other intervals than those of a chance follow suit.
enum class IntervalMethod : std::uint8_t { clopper_pearson, confidence_sequence };

/// The exact binomial interval. It holds for a run count that was fixed beforehand.
Interval clopper_pearson(std::uint64_t hits, std::uint64_t runs, double miss = 1 - confidence);

/// The beta-binomial confidence sequence, with the mixture Beta(1/2, 1/2). It is wider, and holds at all run
/// counts at once: whatever ended the sampling.
Interval confidence_sequence(std::uint64_t hits, std::uint64_t runs);

/// A confidence sequence that misses with the chance `miss`. Half of its mixture lies near `focus`, which
/// makes it narrower there, and must have been chosen before any run.
Interval tuned_sequence(std::uint64_t hits, std::uint64_t runs, double miss, std::optional<double> focus);

/// For the mean of values between 0 and 1 with this sum, whatever their distribution.
Interval bounded_mean(double sum, std::uint64_t runs, IntervalMethod method);

/// The order statistics between which a quantile lies, from 1 on. 0 and `runs` + 1 stand for no bound.
struct OrderRanks {
    std::uint64_t low = 0;
    std::uint64_t high = 0;
};
OrderRanks quantile_ranks(double level, std::uint64_t runs, IntervalMethod method);

/// How many standard errors an approximate interval reaches to each side. It needs two runs.
double standard_errors(std::uint64_t runs, IntervalMethod method);

}  // namespace headway
