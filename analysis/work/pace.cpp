#include "analysis/work/pace.hpp"

#include <algorithm>

namespace headway {
namespace {

// Both bounds grow with the ranks, so that the blocks which rank 0 handles in a second stay below a fixed
// number, whatever the size of the cluster. docs/clusters.md works out what follows from that.
Seconds longest_block(const Workload& load) {
    return max(0.5_s, 0.002_s * static_cast<double>(load.ranks));
}

Seconds shortest_block(const Workload& load) {
    return 0.0005_s * static_cast<double>(load.ranks);
}

/// A unit that has not returned has taken at most as long as the order.
Seconds likely_cost(const Ledger& ledger, const Workload& load) {
    return ledger.returned() > 0 ? ledger.unit_cost() : load.elapsed;
}

Seconds block_time(const std::vector<Ledger>& ledgers, const Workload& load) {
    Seconds work_left;
    double open_stages = 0;
    for (const Ledger& ledger : ledgers) {
        work_left += likely_cost(ledger, load) * static_cast<double>(ledger.unassigned());
        open_stages += ledger.unassigned() > 0 ? 1 : 0;
    }
    // Blocks start small, so that every stage gets its turns, and end small, so that all ranks end together.
    const Seconds rising = load.elapsed / 8 * std::min(1.0, static_cast<double>(load.ranks) / open_stages);
    const Seconds falling = min(work_left / load.workers, load.budget_left) / 3;
    return clamp(min(rising, falling), shortest_block(load), longest_block(load));
}

}  // namespace

Ledger* next_stage(std::vector<Ledger>& ledgers, const Workload& load) {
    Ledger* next = nullptr;
    Seconds least = Seconds::infinite();
    for (Ledger& ledger : ledgers) {
        if (ledger.unassigned() == 0) {
            continue;
        }
        if (ledger.assigned() == ledger.inherited()) {
            return &ledger;
        }
        const Seconds had = likely_cost(ledger, load) * static_cast<double>(ledger.assigned());
        if (had < least) {
            least = had;
            next = &ledger;
        }
    }
    return next;
}

std::uint64_t block_size(const Ledger& stage, const std::vector<Ledger>& ledgers, const Workload& load,
                         unsigned threads) {
    const double fitting = block_time(ledgers, load) * threads / stage.unit_cost();
    // A few cheap units say little of the rest, so a block is no larger than what has been timed.
    return static_cast<std::uint64_t>(std::min(fitting, static_cast<double>(stage.returned())));
}

}  // namespace headway
