#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/core/route.hpp"

namespace headway {

/// The first stretch of a route that another train claims.
struct Obstacle {
    Metres position;
    TrainId train;
};

/// The track that the RBC keeps for each train: where the train may be, or may go.
class Claims {
public:
    Claims(std::size_t tracks, std::size_t trains) : on_track_(tracks), legs_(trains) {}

    /// `extent` is along `route`. It replaces the train's previous claim.
    void set(TrainId train, const Route& route, Extent extent);
    void clear(TrainId train, const Route& route);

    /// The lowest position of any other train's claim that reaches into `within`.
    [[nodiscard]] std::optional<Obstacle> first_obstacle(TrainId train, const Route& route,
                                                         Extent within) const;

private:
    /// The part of a claim on one track, in positions of that track.
    struct Piece {
        TrainId train;
        Metres low;
        Metres high;
    };
    struct LegRange {
        std::size_t first = 0;
        std::size_t end = 0;
    };

    static LegRange legs_touching(const Route& route, Extent extent);

    std::vector<std::vector<Piece>> on_track_;
    std::vector<LegRange> legs_;  ///< By train: the legs of its route that hold a piece.
};

}  // namespace headway
