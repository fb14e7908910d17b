#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace headway {

/// How many runs had some property, and the lowest numbers among them.
struct RunSet {
    static constexpr std::size_t numbers_kept = 10;

    std::uint64_t count = 0;
    std::vector<std::uint64_t> first;  ///< In rising order.

    void add(std::uint64_t run);
    void merge(const RunSet& other);
    friend bool operator==(const RunSet&, const RunSet&) = default;
};

}  // namespace headway
