#pragma once

#include <vector>

#include "analysis/work/ledger.hpp"

namespace headway {

/// What the size of the next block depends on. It changes how long the work takes, and never its result.
struct Workload {
    std::size_t ranks = 1;
    unsigned workers = 1;  ///< Threads, over all ranks.
    Seconds elapsed;       ///< Since the order was given.
    Seconds budget_left = Seconds::infinite();
};

/// The stage that has had the least time, of those with units to hand out. Null if there is none.
Ledger* next_stage(std::vector<Ledger>& ledgers, const Workload& load);

/// How many units of `stage` to give to a rank with so many threads.
std::uint64_t block_size(const Ledger& stage, const std::vector<Ledger>& ledgers, const Workload& load,
                         unsigned threads);

}  // namespace headway
