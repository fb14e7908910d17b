#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/interval.hpp"
#include "analysis/questions/sketch.hpp"

namespace headway {

inline constexpr std::array<double, 6> quantile_levels{0.001, 0.01, 0.05, 0.5, 0.95, 0.99};

/// Values are infinite where they lie among the runs that had none, or where too few runs bound them.
struct Quantile {
    double level = 0;
    std::optional<double> estimate;  ///< None where less than one run is expected beyond the level.
    Interval interval;
};

/// Of one value for each run.
struct Spread {
    std::vector<Quantile> quantiles;  ///< At `quantile_levels`.
    std::uint64_t runs_without = 0;   ///< They rank above all others.
};

/// Reads sketches of the same runs. The intervals lie between order statistics, so they hold for any
/// distribution. A failed run, which no sketch holds, may lie on either side.
class SpreadReader {
public:
    SpreadReader(std::uint64_t runs, std::uint64_t failed, IntervalMethod method);
    [[nodiscard]] Spread read(const Sketch& sketch) const;

private:
    std::uint64_t known_;
    std::vector<OrderRanks> ranks_;
};

}  // namespace headway
