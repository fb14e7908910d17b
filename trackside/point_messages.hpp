#pragma once

#include <optional>
#include <tuple>

#include "sim/core/network.hpp"

namespace headway {

// Between the RBC and the interlocking.

struct PointRequest {
    PointId point;
    TrainId train;
    Lie lie = Lie::normal;
    [[nodiscard]] auto fields() const { return std::tie(point, train, lie); }
};

/// Gives up a lock, or a request that still waits.
struct PointRelease {
    PointId point;
    TrainId train;
    [[nodiscard]] auto fields() const { return std::tie(point, train); }
};

struct PointGrant {
    PointId point;
    TrainId train;
    [[nodiscard]] auto fields() const { return std::tie(point, train); }
};

}  // namespace headway
