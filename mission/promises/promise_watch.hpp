#pragma once

#include <optional>
#include <vector>

#include "sim/world/monitors/train_ahead.hpp"
#include "sim/world/promises/promise_monitor.hpp"

namespace headway {

struct Plan;

/// The monitor of a mission's promises, with what its signals keep of events.
struct PromiseWatch {
    struct OfTrain {
        bool is_connected = true;
        std::optional<Metres> reported_rear;
        std::uint32_t deeds = 0;   ///< Since the last look: a bit for each `Act`.
        std::uint32_t orders = 0;  ///< The same for each `Order::Kind`.
        bool has_news = true;      ///< A signal that changes by events may have.
    };
    struct OfSection {
        bool shows_occupied = false;
        Time shown_at = Time::from_microseconds(-1);  ///< The stamp of that report.
        bool is_occupied = false;
        bool is_awaited = false;
    };

    explicit PromiseWatch(const Plan& plan);
    void describe(StateKey& key) const;

    PromiseMonitor monitor;
    std::vector<OfTrain> trains;
    std::vector<OfSection> sections;  ///< Empty if no promise is about them.
    bool sections_have_news = true;
    bool reads_clearance;
    bool reads_clock;
    std::optional<TrainsAhead> ahead;  ///< If a signal needs it.
};

}  // namespace headway
