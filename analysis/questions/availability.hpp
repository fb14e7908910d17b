#pragma once

#include <cstdint>
#include <vector>

#include "analysis/interval.hpp"
#include "analysis/work/exact_sum.hpp"

namespace headway {

struct MissionResult;

/// Over the runs that did not fail: of one fault, or of any.
struct DowntimeTally {
    ExactSum down_shares;       ///< Of each mission's duration.
    ExactSum hazardous_shares;  ///< Only of one fault.
    std::uint64_t failures = 0;

    void merge(const DowntimeTally& other);
};

/// The tally of any fault comes first, and then those of the scenario's.
void add_downtimes(const MissionResult& result, std::vector<DowntimeTally>& tallies);

/// The mean share of a mission, from the sum over `known` of `runs`. The upper end takes the others for 1.
Figure mean_share(const ExactSum& shares, std::uint64_t known, std::uint64_t runs, IntervalMethod method);

}  // namespace headway
