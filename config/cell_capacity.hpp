#pragma once

#include "comms/message_sizes.hpp"
#include "config/network.hpp"

namespace headway::config {

/// Maps the cells of `layout`, and gives them the links that `cell_capacity` asks for.
void read_cells(const Field& capacity, Layout& layout, MessageSizes& sizes);

}  // namespace headway::config
