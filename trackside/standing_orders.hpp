#pragma once

#include <optional>
#include <vector>

#include "trackside/orders.hpp"

namespace headway {

/// The dispatcher's orders that are in force for one train. Each is lifted by itself.
struct StandingOrders {
    std::vector<Order> orders;  ///< In the order of their places.

    void take(const Order& order);
    /// The train has refused an authority that ends there.
    void drop_holds_up_to(Metres place);

    [[nodiscard]] bool has(Order::Kind kind) const { return first_place(kind).has_value(); }
    [[nodiscard]] std::optional<Metres> first_place(Order::Kind kind) const;
    [[nodiscard]] Metres held_at() const {
        return first_place(Order::Kind::hold).value_or(Metres::infinite());
    }
    /// The next stretch on sight that `front` has not passed, with those that follow it closely.
    [[nodiscard]] std::optional<Extent> on_sight_from(Metres front) const;
};

}  // namespace headway
