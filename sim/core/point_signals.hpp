#pragma once

#include <tuple>

#include "sim/core/network.hpp"

namespace headway {

// Between the interlocking and the point machines.

struct PointCommand {
    PointId point;
    Lie lie = Lie::normal;
    [[nodiscard]] auto fields() const { return std::tie(point, lie); }
};

/// The point lies this way and is locked.
struct PointDetection {
    PointId point;
    Lie lie = Lie::normal;
    [[nodiscard]] auto fields() const { return std::tie(point, lie); }
};

/// The point no longer shows how it lies.
struct PointLost {
    PointId point;
};

/// The detection section that guards the point has changed.
struct PointOccupancy {
    PointId point;
    bool occupied = false;
};

}  // namespace headway
