#pragma once

#include <cstdint>
#include <map>

#include "sim/core/time.hpp"

namespace headway {

/// How late the instants of a mission were played, in memory that does not grow with their number.
class Lateness {
public:
    void add(Time late);

    [[nodiscard]] std::uint64_t count() const { return count_; }
    [[nodiscard]] Time worst() const { return worst_; }
    /// What `percent` of them do not exceed, rounded up to three digits. Zero if there are none.
    [[nodiscard]] Time percentile(unsigned percent) const;

private:
    std::map<Time, std::uint64_t> counts_;
    std::uint64_t count_ = 0;
    Time worst_;
};

}  // namespace headway
