#include "analysis/questions/quantiles.hpp"

#include <algorithm>
#include <cmath>

namespace headway {

SpreadReader::SpreadReader(std::uint64_t runs, std::uint64_t failed, IntervalMethod method)
    : known_(runs - failed) {
    for (const double level : quantile_levels) {
        OrderRanks ranks = quantile_ranks(level, runs, method);
        ranks.low -= std::min(ranks.low, failed);
        ranks_.push_back(ranks);
    }
}

Spread SpreadReader::read(const Sketch& sketch) const {
    // So that 0.05 times 100 is rank 5, however the product was rounded.
    constexpr double rounding = 1e-6;
    Spread spread{.runs_without = sketch.infinite()};
    const auto known = static_cast<double>(known_);
    for (std::size_t index = 0; index < quantile_levels.size(); ++index) {
        const double level = quantile_levels[index];
        Quantile quantile{.level = level,
                          .interval = {sketch.at_rank(ranks_[index].low).least,
                                       sketch.at_rank(ranks_[index].high).greatest}};
        if (std::min(level, 1 - level) * known + rounding >= 1) {
            quantile.estimate =
                sketch.at_rank(static_cast<std::uint64_t>(std::ceil(level * known - rounding))).likely;
        }
        spread.quantiles.push_back(quantile);
    }
    return spread;
}

}  // namespace headway
