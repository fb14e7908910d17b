#pragma once

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "sim/core/route.hpp"
#include "trackside/point_messages.hpp"

namespace headway {

class StateKey;

using PointOrder = std::variant<PointRequest, PointRelease>;

/// The RBC's record of the locks that it has asked the interlocking for, and of those that it got.
class PointLocks {
public:
    explicit PointLocks(std::size_t points) : wanted_(points) {}

    /// Asks once. The order to send, if any, goes into `orders`.
    void request(TrainId train, const Passage& passage, std::vector<PointOrder>& orders);
    void release(TrainId train, PointId point, std::vector<PointOrder>& orders);
    /// The lock that is granted stays until this train has released it too.
    void share(TrainId train, PointId point, std::vector<PointOrder>& orders);
    /// False if the train no longer wants it.
    bool grant(const PointGrant& grant);

    [[nodiscard]] bool locked_for(TrainId train, PointId point) const;
    /// Another train that holds the point, or is first in line for it.
    [[nodiscard]] std::optional<TrainId> rival(TrainId train, PointId point) const;
    void describe(StateKey& key) const;

private:
    struct Want {
        TrainId train;  ///< As the interlocking knows it.
        bool granted = false;
        bool is_released = false;  ///< By that train, and not yet by those that share it.
        std::vector<TrainId> sharers;

        [[nodiscard]] bool serves(TrainId other) const;
    };
    std::vector<std::vector<Want>> wanted_;  ///< By point, in the order of the requests.
};

}  // namespace headway
