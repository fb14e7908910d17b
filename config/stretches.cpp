#include "config/stretches.hpp"

namespace headway::config {

std::vector<Field> one_or_more(const Field& field, const std::string& if_empty) {
    if (field.is_list() && field.node().children.empty()) {
        field.refuse(if_empty);
    }
    if (field.is_list()) {
        return field.items();
    }
    return field ? std::vector{field} : std::vector<Field>{};
}

void refuse_keys(const Section& keys, const Names& unwanted, const std::string& cause) {
    for (const std::string& name : unwanted) {
        if (keys[name]) {
            keys[name].refuse(cause + "; remove this key");
        }
    }
}

std::optional<TrackStretch> read_stretch(const Field& field, const Layout& layout) {
    const std::vector<Track>& tracks = layout.network.tracks;
    if (field.is_scalar()) {
        const std::optional<TrackId> id = layout.read_track_name(field);
        return id ? std::optional(TrackStretch{*id, {0_m, tracks[id->index].length}}) : std::nullopt;
    }
    const Section keys(field, {"track", "from", "to"});
    const std::optional<TrackId> id =
        tracks.size() == 1 && !keys["track"] ? TrackId{0} : layout.read_track_name(keys.required("track"));
    if (!id) {
        return std::nullopt;
    }
    const Track& track = tracks[id->index];
    const Soundness sound(field.reading());
    const Extent extent{read_position(keys["from"], track, layout.known[id->index]).value_or(0_m),
                        read_position(keys["to"], track, layout.known[id->index]).value_or(track.length)};
    if (sound && keys["to"] && extent.front < extent.rear) {
        keys["to"].refuse(quote(keys["to"].node().text) + " lies before " + quote(keys["from"].node().text) +
                          "; write the lower position as 'from', whichever way the trains run");
    }
    return TrackStretch{*id, extent};
}

std::vector<TrackStretch> read_place(const Field& field, const Layout& layout) {
    std::vector<TrackStretch> place;
    for (const Field& item :
         one_or_more(field, "the list is empty; name a track, or write {track, from, to}")) {
        const Soundness sound(field.reading());
        const std::optional<TrackStretch> stretch = read_stretch(item, layout);
        if (!stretch || !sound || !layout.known[stretch->track.index].extent) {
            field.reading().note_fault();
        } else if (stretch->extent.front - stretch->extent.rear < Metres{0.001}) {
            item.refuse("this has no length; let 'to' lie beyond 'from'");
        } else {
            place.push_back(*stretch);
        }
    }
    return place;
}

std::string in_words(const TrackStretch& stretch, const Network& network) {
    const Track& track = network.tracks[stretch.track.index];
    if (stretch.extent.rear == 0_m && stretch.extent.front == track.length) {
        return track.name;
    }
    return track.name + " from " + text_of(track.origin + stretch.extent.rear) + " to " +
           text_of(track.origin + stretch.extent.front);
}

}  // namespace headway::config
