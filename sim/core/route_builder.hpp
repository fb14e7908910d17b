#pragma once

#include <optional>
#include <vector>

#include "sim/core/route.hpp"

namespace headway {

/// Builds many routes of one network, each at a cost that depends on the route alone.
class RouteBuilder {
public:
    /// A way on from a track end.
    struct Connection {
        TrackEnd next;
        std::optional<PointId> point;
        Lie lie = Lie::normal;
        bool facing = false;
    };

    explicit RouteBuilder(const Network& network);

    /// As `build_route`.
    [[nodiscard]] Route build(const std::vector<TrackId>& tracks, std::optional<Direction> direction) const;

    [[nodiscard]] const Network& network() const { return *network_; }
    /// Over a facing point, the normal leg comes first.
    [[nodiscard]] const std::vector<Connection>& connections_at(TrackEnd end) const {
        return connections_[place_of(end)];
    }

private:
    static std::size_t place_of(TrackEnd end) {
        return 2 * std::size_t{end.track.index} + (end.side == Side::end ? 1 : 0);
    }

    const Network* network_;
    std::vector<std::vector<Connection>> connections_;
};

}  // namespace headway
