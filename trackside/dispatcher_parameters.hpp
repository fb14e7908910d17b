#pragma once

#include <optional>
#include <string>

#include "sim/core/distribution.hpp"
#include "trackside/orders.hpp"

namespace headway {

/// Distributions are in seconds. The defaults are assumptions.
struct DispatcherParameters {
    Distribution response_time = distribution::Fixed{15};
    Distribution entry_time = distribution::Fixed{5};  ///< To enter an order or a route.
    Distribution talk_time = distribution::Fixed{60};  ///< For the enquiry after a trip, or a written order.
    bool releases = true;                              ///< Trains that were tripped.
    bool gives_written_orders = true;
    Time sweep_after{120_s};  ///< How long a train stands before it is sent on sight.
};

/// An order that a scenario asks of the dispatcher.
struct PlannedOrder {
    std::string name;
    Order order;
    Time at;
    Time until = Time::never();
    bool is_by_word = false;  ///< The driver is told, and not the RBC.
};

}  // namespace headway
