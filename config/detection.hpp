#pragma once

#include "config/network.hpp"
#include "sim/core/sections.hpp"

namespace headway::config {

/// From the key `detection`. The sections are all of moving block as yet.
DetectionParameters read_detection(const Field& field, const Layout& layout);

}  // namespace headway::config
