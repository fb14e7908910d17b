#pragma once

#include <vector>

#include "config/network.hpp"

namespace headway::config {

/// Works out the network's `cells` from the tracks' borders and names, and puts a border where two cells meet
/// at a joint or a point. So it comes before routes are built. A faulty layout gets no cells.
/// Returns the borders that have one cell on both sides.
std::vector<Location> map_cells(Layout& layout, Reading& reading);

}  // namespace headway::config
