#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/core/memory_hints.hpp"
#include "sim/core/route.hpp"

namespace headway {

class StateKey;

/// The first stretch of a route that another train claims.
struct NextClaim {
    Metres position;
    TrainId train;
};

/// What a search for the first thing in a train's way passes over.
struct Exempt {
    std::optional<TrainId> ahead;   ///< A train that it may follow on sight.
    std::optional<TrainId> behind;  ///< A train that follows it so.
    bool bars = false;              ///< Sections that are barred, and that no train holds.

    [[nodiscard]] bool has(TrainId train) const { return ahead == train || behind == train; }
};

/// The track that the RBC keeps for each train: where the train may be, or may go.
class Claims {
public:
    Claims(std::size_t tracks, std::size_t trains) : on_track_(tracks), held_(trains) {}

    /// `extent` is along `route`. It replaces the train's previous claim.
    void set(TrainId train, const Route& route, Extent extent);
    void clear(TrainId train, const Route& route);

    /// The lowest position of any other train's claim that reaches into `within`. Of two, the older claim.
    [[nodiscard]] std::optional<NextClaim> first_obstacle(TrainId train, const Route& route, Extent within,
                                                          const Exempt& exempt = {}) const;
    void warm_up(TrainId train, const Route& route, Hop hop) const;
    void describe(StateKey& key) const;

private:
    /// The part of a claim on one track, in positions of that track.
    struct Piece {
        Metres low;
        Metres high;
        Metres highest;  ///< Of this piece and those before it.
        TrainId train;
    };
    /// In the order of `low`, so that a search need not pass all trains of a long track.
    using Pieces = std::vector<Piece>;
    struct LegRange {
        std::size_t first = 0;
        std::size_t end = 0;

        [[nodiscard]] bool holds(std::size_t leg) const { return first <= leg && leg < end; }
    };
    struct Held {
        Extent extent;
        LegRange legs;  ///< Those of its route that hold a piece.
        std::uint64_t serial = 0;
    };

    static LegRange legs_touching(const Route& route, Extent extent);
    static Piece piece_of(TrainId train, const Leg& leg, Extent extent);
    static std::size_t find(const Pieces& pieces, const Piece& piece);
    static void put(Pieces& pieces, std::size_t place, const Piece& piece);
    static void sum_up(Pieces& pieces, std::size_t first, std::size_t changed_until);
    void release(TrainId train, const Route& route, LegRange kept);
    [[nodiscard]] std::optional<NextClaim> first_on(const Leg& leg, TrainId train, Extent within,
                                                    const Exempt& exempt) const;

    std::vector<Pieces> on_track_;
    std::vector<Held> held_;  ///< By train.
    std::uint64_t serial_ = 0;
};

}  // namespace headway
