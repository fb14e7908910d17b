#include "config/network.hpp"

#include <set>

namespace headway::config {
namespace {

void add_track(const Field& field, const std::optional<std::string>& name, TrackContext& context,
               Layout& layout) {
    const TrackId id{layout.network.tracks.size()};
    const Track& track =
        layout.network.tracks.emplace_back(read_track(field, name, layout.known.emplace_back(), context));
    if (track.name.empty() || track.name.find('.') != std::string::npos) {
        layout.names_known = false;
    } else if (!layout.ids.emplace(track.name, id).second) {
        field.below(field.node().find("name"), "name")
            .or_else(field)
            .refuse("another track is already named " + quote(track.name));
        layout.names_known = false;
    }
}

void read_tracks(const Section& top, Layout& layout) {
    TrackContext context;
    const Field line = top["line"];
    const Field tracks = top["tracks"];
    layout.names_known = true;
    if (line) {
        add_track(line, "line", context, layout);
    }
    for (const Field& item : tracks.items("a list, with '- ' before each track")) {
        add_track(item, std::nullopt, context, layout);
    }
    if (line && tracks) {
        line.refuse("a scenario has either 'line' or 'tracks'; make the line one of the tracks");
    } else if (tracks.is_list() && layout.network.tracks.empty()) {
        tracks.refuse("the list is empty; a scenario needs a track");
    } else if (!line && !tracks) {
        top.field().refuse("the scenario has no track; add 'line' or 'tracks'");
    }
    layout.names_known &= !layout.network.tracks.empty() && !(line && tracks);
    layout.surroundings = std::move(context.surroundings);
    for (const NamedSurroundings& one : layout.surroundings) {
        layout.network.surroundings.push_back(one.name);
    }
}

/// Reads joints and points, and sees that no track end is in two of them.
class Connector {
public:
    explicit Connector(Layout& layout) : layout_(&layout) {}

    void add_joint(const Field& field) {
        const std::vector<Field> ends = field.row(2, "a joint as [west.end, east.begin]");
        if (ends.empty()) {
            layout_->connections_known = false;
            return;
        }
        const std::optional<TrackEnd> first = claim(ends[0]);
        const std::optional<TrackEnd> second = claim(ends[1]);
        if (first && second) {
            layout_->network.joints.push_back({*first, *second});
        }
    }

    void add_point(const Field& field) {
        const Section keys(field, {"name", "toe", "normal", "reverse", "fouling_distance", "throw_time",
                                   "locking_time", "lie"});
        Point point{keys.required("name").name().value_or("")};
        if (!point.name.empty() && !point_names_.insert(point.name).second) {
            keys["name"].refuse("another point is already named " + quote(point.name));
        }
        keys["throw_time"].read(point.throw_time);
        keys["locking_time"].read(point.locking_time);
        const Soundness sound(field.reading());
        keys["lie"].choose(point.initial_lie, {"normal", "reverse"});
        keys["fouling_distance"].read(point.fouling_distance);
        const std::optional<TrackEnd> toe = claim(keys.required("toe"));
        const std::optional<TrackEnd> normal = claim(keys.required("normal"));
        const std::optional<TrackEnd> reverse = claim(keys.required("reverse"));
        if (!sound || !toe || !normal || !reverse) {
            layout_->connections_known = false;
            return;
        }
        point.toe = *toe;
        point.normal = *normal;
        point.reverse = *reverse;
        check_leg(point, point.normal, keys["normal"]);
        check_leg(point, point.reverse, keys["reverse"]);
        layout_->network.points.push_back(std::move(point));
    }

private:
    void check_leg(const Point& point, TrackEnd leg, const Field& field) const {
        const Track& track = layout_->network.tracks[leg.track.index];
        if (layout_->known[leg.track.index].extent && track.length < point.fouling_distance) {
            field.refuse("track " + quote(track.name) + " is " + text_of(track.length) +
                         " long, which is less than the point's fouling_distance of " +
                         text_of(point.fouling_distance));
        }
    }

    [[nodiscard]] std::optional<TrackEnd> read_end(const Field& field) const {
        const std::optional<std::string> text = field.text("a track end, such as west.end");
        if (!text) {
            return std::nullopt;
        }
        const std::size_t dot = text->rfind('.');
        const std::string name = text->substr(0, dot);
        const std::string side = dot == std::string::npos ? "" : text->substr(dot + 1);
        if (side != "begin" && side != "end") {
            field.refuse(quote(*text) + " is no track end; write " + quote(name + ".begin") + " or " +
                         quote(name + ".end"));
            return std::nullopt;
        }
        const std::optional<TrackId> track = layout_->find_track(name, field);
        return track ? std::optional{TrackEnd{*track, side == "begin" ? Side::begin : Side::end}}
                     : std::nullopt;
    }

    std::optional<TrackEnd> claim(const Field& field) {
        const std::optional<TrackEnd> end = read_end(field);
        if (!end || !layout_->names_known) {
            layout_->connections_known = false;
            return std::nullopt;
        }
        const std::string& text = field.node().text;
        if (const auto [first, is_new] = claimed_by_.emplace(text, field.path()); !is_new) {
            field.refuse(quote(text) + " is already connected, in " + first->second +
                         "; a track end is in one joint or point");
            layout_->connections_known = false;
            return std::nullopt;
        }
        const TrackKnowledge& known = layout_->known[end->track.index];
        if (const auto& stated = end->side == Side::begin ? known.stated_begin : known.stated_end) {
            field.reading().report(*stated, "",
                                   quote(text) + " is connected in " + field.path() +
                                       ", so it is neither a boundary nor a buffer stop; remove this key");
        }
        return end;
    }

    Layout* layout_;
    std::map<std::string, std::string> claimed_by_;
    std::set<std::string> point_names_;
};

}  // namespace

std::optional<TrackId> Layout::find_track(const std::string& name, const Field& field) const {
    if (const auto found = ids.find(name); found != ids.end()) {
        return found->second;
    }
    if (!names_known) {
        field.reading().note_fault();
        return std::nullopt;
    }
    Names names;
    for (const Track& track : network.tracks) {
        names.push_back(track.name);
    }
    field.refuse("unknown track " + quote(name) + "; " + advice(name, names));
    return std::nullopt;
}

std::optional<TrackId> Layout::read_track_name(const Field& field) const {
    const std::optional<std::string> name = field.text("the name of a track");
    return name ? find_track(*name, field) : std::nullopt;
}

Layout read_layout(const Section& top) {
    Layout layout;
    read_tracks(top, layout);
    const Soundness lists_are_sound(top.field().reading());
    const std::vector<Field> joints =
        top["joints"].items("a list of pairs, such as [[west.end, east.begin]]");
    const std::vector<Field> points = top["points"].items("a list, with '- ' before each point");
    layout.connections_known = layout.names_known && lists_are_sound;
    Connector connector(layout);
    for (const Field& joint : joints) {
        connector.add_joint(joint);
    }
    for (const Field& point : points) {
        connector.add_point(point);
    }
    return layout;
}

}  // namespace headway::config
