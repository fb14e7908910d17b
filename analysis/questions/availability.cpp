#include "analysis/questions/availability.hpp"

#include <numeric>

#include "mission/result.hpp"

namespace headway {

void DowntimeTally::merge(const DowntimeTally& other) {
    down_shares.merge(other.down_shares);
    hazardous_shares.merge(other.hazardous_shares);
    failures += other.failures;
}

void add_downtimes(const MissionResult& result, std::vector<DowntimeTally>& tallies) {
    tallies.front().down_shares.add(result.share_of(result.downtimes.any));
    for (std::size_t fault = 0; fault < result.downtimes.faults.size(); ++fault) {
        const Downtime& down = result.downtimes.faults[fault];
        DowntimeTally& tally = tallies.at(fault + 1);
        tally.down_shares.add(result.share_of(down.total()));
        tally.hazardous_shares.add(result.share_of(down.time.back()));
        const std::uint32_t failures = std::reduce(down.failures.begin(), down.failures.end());
        tally.failures += failures;
        tallies.front().failures += failures;
    }
}

Figure mean_share(const ExactSum& shares, std::uint64_t known, std::uint64_t runs, IntervalMethod method) {
    const double sum = shares.value();
    return {known > 0 ? sum / static_cast<double>(known) : 0, bounded_mean(sum, runs, method).low,
            bounded_mean(sum + static_cast<double>(runs - known), runs, method).high};
}

}  // namespace headway
