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

}  // namespace headway
