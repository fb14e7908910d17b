#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace headway {

/// The strongly connected components of a graph.
struct Components {
    /// `arcs` are from and to, in the order of from.
    Components(std::size_t nodes, const std::vector<std::pair<std::uint32_t, std::uint32_t>>& arcs);

    std::vector<std::uint32_t> of;  ///< By node.
    std::vector<bool> has_cycle;    ///< By component, like the next.
    std::vector<bool> has_exit;
};

}  // namespace headway
