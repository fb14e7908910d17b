#pragma once

#include <atomic>
#include <cstdint>
#include <deque>
#include <mutex>
#include <vector>

#include "sim/core/crossing.hpp"

namespace headway {

/// The crossings of any two routes. Most pairs of routes never carry trains that are near each other, so a
/// pair is worked out when it is first asked for. Any thread may ask, and an answer stays where it is.
class CrossingTable {
public:
    explicit CrossingTable(const std::vector<Route>& routes);

    [[nodiscard]] const std::vector<Crossing>& between(RouteId first, RouteId second) const {
        const Entry* known = find(first, second);
        return known != nullptr ? known->crossings : add(first, second);
    }

private:
    struct Entry {
        RouteId first;
        RouteId second;
        const Entry* next;  ///< In its bucket.
        std::vector<Crossing> crossings;
    };

    [[nodiscard]] std::atomic<const Entry*>& bucket(RouteId first, RouteId second) const {
        constexpr std::uint32_t odd_stride = 0x9E3779B1;
        return buckets_[(first.index * odd_stride + second.index) & mask_];
    }
    [[nodiscard]] const Entry* find(RouteId first, RouteId second) const {
        const Entry* entry = bucket(first, second).load(std::memory_order_acquire);
        while (entry != nullptr && !(entry->first == first && entry->second == second)) {
            entry = entry->next;
        }
        return entry;
    }
    const std::vector<Crossing>& add(RouteId first, RouteId second) const;

    const std::vector<Route>* routes_;
    std::size_t mask_;
    /// An entry never changes once it is here, so reading takes no lock.
    mutable std::vector<std::atomic<const Entry*>> buckets_;
    mutable std::deque<Entry> entries_;
    mutable std::mutex adding_;
};

}  // namespace headway
