#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/core/ids.hpp"
#include "sim/core/steps.hpp"

namespace headway {

struct Route;

using CellId = Id<struct CellKind>;
using CellLinkId = Id<struct CellLinkKind>;

/// From a train, or to it.
enum class RadioWay : std::uint8_t { uplink, downlink };

constexpr std::string_view name_of(RadioWay way) {
    return way == RadioWay::uplink ? "uplink" : "downlink";
}

struct RadioCell {
    std::string name;  ///< Unique.
    /// By `RadioWay`. Nothing where the bandwidth has no limit.
    std::array<std::optional<CellLinkId>, 2> links;
};

/// One direction of a cell, whose bandwidth all that is on the air there shares evenly.
struct CellLink {
    CellId cell;
    RadioWay way = RadioWay::uplink;
    double bandwidth = 0;   ///< In bytes a second.
    double background = 0;  ///< What other users offer on average, in bytes a second.
    std::size_t queue = 0;  ///< With this many on the air, one more is dropped.
};

/// The radio cells of a network. Every place is in exactly one.
struct CellMap {
    std::vector<RadioCell> cells;
    std::vector<Profile<CellId>> along;  ///< By `TrackId`.
    std::vector<CellLink> links;

    /// A front on a border is in the cell that it enters. Beyond the end of the rails, the last cell goes on.
    [[nodiscard]] CellId at(const Route& route, Metres position) const;
    [[nodiscard]] std::optional<CellLinkId> link_of(CellId cell, RadioWay way) const {
        return cells[cell.index].links.at(static_cast<std::size_t>(way));
    }
    [[nodiscard]] bool shares_capacity() const { return !links.empty(); }
};

}  // namespace headway
