#pragma once

#include <optional>

#include "sim/core/route.hpp"

namespace headway {

/// A stretch of one route along another, whichever way that runs. Nothing unless it covers all of it.
std::optional<Extent> same_place(const Route& from, Extent extent, const Route& onto);

}  // namespace headway
