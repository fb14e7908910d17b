#include "analysis/explore/components.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

namespace headway {

Components::Components(std::size_t nodes, const std::vector<std::pair<std::uint32_t, std::uint32_t>>& arcs)
    : of(nodes) {
    using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                                     boost::no_property, std::uint32_t>;
    const Graph graph(boost::edges_are_sorted, arcs.begin(), arcs.end(), static_cast<std::uint32_t>(nodes));
    const std::size_t count = boost::strong_components(
        graph, boost::make_iterator_property_map(of.begin(), boost::get(boost::vertex_index, graph)));
    has_cycle.resize(count);
    has_exit.resize(count);
    for (const auto& [from, to] : arcs) {
        (of[from] == of[to] ? has_cycle : has_exit)[of[from]] = true;
    }
}

}  // namespace headway
