#pragma once

#include "analysis/interval.hpp"
#include "analysis/rare/families.hpp"

namespace headway {

/// An estimate that is a sum of independent terms, none negative and most of them zero.
struct WeightedSum {
    double value = 0;
    double variance = 0;
    double squares = 0;  ///< The sum of the terms' squares.
    double largest = 0;

    void add(const StrandTally& strand);
    /// How many equal terms would be as precise.
    [[nodiscard]] double effective_terms() const { return squares > 0 ? value / squares * value : 0; }
    /// The gamma interval of Fay and Feuer (1997), which allows for one more term like the largest. It is
    /// approximate, and needs a value above zero.
    [[nodiscard]] Interval interval(double level = confidence) const;
};

WeightedSum sum_of(const StrandTally& strand);

}  // namespace headway
