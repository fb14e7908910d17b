#include "config/cell_map.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <unordered_map>

namespace headway::config {
namespace {

/// The stretch of one track between two borders, or a border and an end.
struct Piece {
    TrackId track;
    Metres from;
    const std::string* name = nullptr;  ///< If its track names its cells.
};

/// The track ends that meet in a joint, or in a point with the toe first.
using Meeting = std::vector<TrackEnd>;

std::vector<Meeting> meetings_of(const Network& network) {
    std::vector<Meeting> meetings;
    meetings.reserve(network.joints.size() + network.points.size());
    for (const Joint& joint : network.joints) {
        meetings.push_back({joint.first, joint.second});
    }
    for (const Point& point : network.points) {
        meetings.push_back({point.toe, point.normal, point.reverse});
    }
    return meetings;
}

std::vector<Piece> pieces_of(const Layout& layout) {
    std::vector<Piece> pieces;
    for (std::size_t index = 0; index < layout.network.tracks.size(); ++index) {
        const Track& track = layout.network.tracks[index];
        const std::optional<NamedCells>& named = layout.known[index].cells;
        const auto add = [&](Metres from) {
            pieces.push_back({TrackId{index}, from, named ? &named->names.at(from) : nullptr});
        };
        add(-Metres::infinite());
        for (const Metres border : track.features.cell_borders) {
            if (border > 0_m && border < track.length) {
                add(border);
            }
        }
    }
    return pieces;
}

class CellMapper {
public:
    CellMapper(Layout& layout, Reading& reading)
        : layout_(&layout),
          network_(&layout.network),
          reading_(&reading),
          meetings_(meetings_of(layout.network)),
          pieces_(pieces_of(layout)),
          groups_(pieces_.size()),
          names_(pieces_.size()) {
        for (std::size_t piece = 0; piece < pieces_.size(); ++piece) {
            if (!is_finite(pieces_[piece].from)) {
                first_pieces_.push_back(piece);
            }
            names_[piece] = pieces_[piece].name != nullptr ? *pieces_[piece].name : "";
        }
        first_pieces_.push_back(pieces_.size());
    }

    std::vector<Location> map() {
        for (const Meeting& meeting : meetings_) {
            join_unnamed(meeting);
        }
        for (const Meeting& meeting : meetings_) {
            pass_on_names(meeting);
        }
        number_cells();
        for (const Meeting& meeting : meetings_) {
            for (std::size_t leg = 1; leg < meeting.size(); ++leg) {
                settle_border(meeting.front(), meeting[leg]);
            }
        }
        return std::move(idle_borders_);
    }

private:
    [[nodiscard]] std::size_t piece_at(TrackEnd end) const {
        return end.side == Side::begin ? first_pieces_[end.track.index]
                                       : first_pieces_[end.track.index + 1] - 1;
    }
    [[nodiscard]] Location place_of(TrackEnd end) const {
        return {end.track, end.side == Side::begin ? 0_m : network_->tracks[end.track.index].length};
    }
    [[nodiscard]] bool has_border(TrackEnd end) const {
        const std::vector<Metres>& borders = network_->tracks[end.track.index].features.cell_borders;
        return !borders.empty() &&
               (end.side == Side::begin ? borders.front() : borders.back()) == place_of(end).position;
    }
    /// Whether the cell at this end is whatever the track meets there.
    [[nodiscard]] bool is_open(TrackEnd end) const {
        return pieces_[piece_at(end)].name == nullptr && !has_border(end);
    }

    void join_unnamed(const Meeting& meeting) {
        for (const TrackEnd one : meeting) {
            for (const TrackEnd other : meeting) {
                if (is_open(one) && is_open(other)) {
                    groups_.union_set(piece_at(one), piece_at(other));
                }
            }
        }
    }

    void pass_on_names(const Meeting& meeting) {
        const auto open = std::ranges::find_if(meeting, [&](TrackEnd end) { return is_open(end); });
        if (open == meeting.end()) {
            return;
        }
        std::string& taken = names_[groups_.find_set(piece_at(*open))];
        for (const TrackEnd end : meeting) {
            const std::string* name = pieces_[piece_at(end)].name;
            if (name != nullptr && taken.empty()) {
                taken = *name;
            } else if (name != nullptr && taken != *name) {
                reading_->report(layout_->known[end.track.index].cells->place, "",
                                 "the cells " + quote(taken) + " and " + quote(*name) + " both reach track " +
                                     quote(network_->tracks[open->track.index].name) +
                                     " with no border between them; give that track 'cells' or "
                                     "'cell_borders'");
            }
        }
    }

    void number_cells() {
        CellMap& map = network_->cells;
        map.along.resize(network_->tracks.size());
        std::unordered_map<std::string, CellId> ids;
        for (std::size_t index = 0; index < pieces_.size(); ++index) {
            const Piece& piece = pieces_[index];
            std::string& name = names_[groups_.find_set(index)];
            if (name.empty()) {
                name = network_->tracks[piece.track.index].name + "/" +
                       std::to_string(index - first_pieces_[piece.track.index] + 1);
            }
            const auto [entry, is_new] = ids.try_emplace(name, map.cells.size());
            if (is_new) {
                map.cells.push_back({name});
            }
            Profile<CellId>& along = map.along[piece.track.index];
            if (is_finite(piece.from) && along.at(piece.from) == entry->second) {
                idle_borders_.push_back({piece.track, piece.from});
            }
            along.assign_from(piece.from, entry->second);
        }
    }

    /// The border goes on the leg, since the other leg of a point may stay in the cell of the toe.
    void settle_border(TrackEnd toe, TrackEnd leg) {
        const auto cell_at = [&](TrackEnd end) {
            return network_->cells.along[end.track.index].at(place_of(end).position);
        };
        const bool is_marked = has_border(toe) || has_border(leg);
        if (is_marked && cell_at(toe) == cell_at(leg)) {
            idle_borders_.push_back(place_of(has_border(leg) ? leg : toe));
        } else if (!is_marked && cell_at(toe) != cell_at(leg)) {
            std::vector<Metres>& borders = network_->tracks[leg.track.index].features.cell_borders;
            borders.insert(leg.side == Side::begin ? borders.begin() : borders.end(), place_of(leg).position);
        }
    }

    const Layout* layout_;
    Network* network_;
    Reading* reading_;
    std::vector<Meeting> meetings_;
    std::vector<Piece> pieces_;
    std::vector<std::size_t> first_pieces_;  ///< Of each track, and then the count of all.
    boost::disjoint_sets_with_storage<> groups_;
    std::vector<std::string> names_;  ///< Of a group, at the piece that stands for it.
    std::vector<Location> idle_borders_;
};

}  // namespace

std::vector<Location> map_cells(Layout& layout, Reading& reading) {
    const auto is_sound = [](const TrackKnowledge& known) { return known.extent && known.borders; };
    if (!layout.connections_known || !std::ranges::all_of(layout.known, is_sound)) {
        return {};
    }
    return CellMapper(layout, reading).map();
}

}  // namespace headway::config
