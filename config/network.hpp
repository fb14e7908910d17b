#pragma once

#include <map>
#include <string>
#include <vector>

#include "config/track.hpp"

namespace headway::config {

/// The network, and how much of it could be read.
struct Layout {
    Network network;
    std::vector<TrackKnowledge> known;  ///< By `TrackId`.
    std::vector<NamedSurroundings> surroundings;
    std::map<std::string, TrackId> ids;
    bool names_known = false;
    bool connections_known = false;

    /// The track that `name` means. `field` is where a wrong name is reported.
    [[nodiscard]] std::optional<TrackId> find_track(const std::string& name, const Field& field) const;
    [[nodiscard]] std::optional<TrackId> read_track_name(const Field& field) const;
};

/// From the keys `line`, `tracks`, `joints` and `points`.
Layout read_layout(const Section& top);

}  // namespace headway::config
