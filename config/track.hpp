#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/position.hpp"
#include "config/text/field.hpp"
#include "sim/core/network.hpp"

namespace headway::config {

/// The `cells` of a track.
struct NamedCells {
    Profile<std::string> names;
    Place place;
};

/// What could be read of a track. Checks that need a part which could not are left out.
struct TrackKnowledge {
    bool extent = false;  ///< Length and origin.
    bool stops = false;
    bool ends = false;
    bool borders = false;  ///< Of cells, and their names.
    std::optional<NamedCells> cells;
    std::optional<Place> stated_begin;
    std::optional<Place> stated_end;
};

/// What the tracks of a network share while they are read.
struct TrackContext {
    std::vector<NamedSurroundings> surroundings{{"open"}};
    std::size_t marks = 0;  ///< Balises and cell borders.
};

/// `name` is given for the only track of a `line`, which has no such key. A faulty name stays empty.
Track read_track(const Field& field, const std::optional<std::string>& name, TrackKnowledge& known,
                 TrackContext& context);

/// A position as users write it, turned into the distance from the track's begin.
std::optional<Metres> read_position(const Field& field, const Track& track, const TrackKnowledge& known);

}  // namespace headway::config
