#include "trackside/standing_orders.hpp"

#include <algorithm>

namespace headway {
namespace {

/// A train is told of one stretch at a time, and needs room to hear of the next. Assumed.
constexpr Metres least_gap = 500_m;

}  // namespace

void StandingOrders::take(const Order& order) {
    std::erase_if(orders, [&](const Order& old) { return old.number == order.number; });
    if (!order.is_lifted) {
        const auto further = [&](const Order& old) { return old.place.rear > order.place.rear; };
        orders.insert(std::ranges::find_if(orders, further), order);
    }
}

void StandingOrders::drop_holds_up_to(Metres place) {
    std::erase_if(orders,
                  [&](const Order& old) { return old.kind == Order::Kind::hold && old.place.rear <= place; });
}

std::optional<Metres> StandingOrders::first_place(Order::Kind kind) const {
    const auto found = std::ranges::find(orders, kind, &Order::kind);
    return found != orders.end() ? std::optional(found->place.rear) : std::nullopt;
}

std::optional<Extent> StandingOrders::on_sight_from(Metres front) const {
    std::optional<Extent> stretch;
    for (const Order& order : orders) {
        if (order.kind != Order::Kind::on_sight || order.place.front < front) {
            continue;
        }
        if (!stretch) {
            stretch = order.place;
        } else if (order.place.rear <= stretch->front + least_gap) {
            stretch->front = max(stretch->front, order.place.front);
        }
    }
    return stretch;
}

}  // namespace headway
