#include "sim/core/crossing_table.hpp"

#include <bit>

namespace headway {
namespace {

constexpr std::size_t buckets_per_route = 64;

}  // namespace

CrossingTable::CrossingTable(const std::vector<Route>& routes)
    : routes_(&routes), mask_(std::bit_ceil(routes.size() * buckets_per_route) - 1), buckets_(mask_ + 1) {}

[[gnu::cold, gnu::noinline]] const std::vector<Crossing>& CrossingTable::add(RouteId first,
                                                                             RouteId second) const {
    const std::scoped_lock lock(adding_);
    if (const Entry* added_meanwhile = find(first, second)) {
        return added_meanwhile->crossings;
    }
    std::atomic<const Entry*>& head = bucket(first, second);
    entries_.push_back(
        {first, second, head.load(), find_crossings((*routes_)[first.index], (*routes_)[second.index])});
    head.store(&entries_.back(), std::memory_order_release);
    return entries_.back().crossings;
}

}  // namespace headway
