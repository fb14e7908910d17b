#include "config/track.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "config/presets.hpp"
#include "config/railtoolkit.hpp"
#include "config/tables.hpp"

namespace headway::config {
namespace {

constexpr std::size_t most_marks = 1'000'000;
/// Sums of decimal fractions miss by less than this.
constexpr Metres rounding{1e-6};

/// Reads what lies along a track whose extent has been read.
class FeatureReader {
public:
    FeatureReader(Track& track, const TrackKnowledge& known, TrackContext& context)
        : track_(&track), known_(&known), context_(&context) {}

    template <class Value, class ReadValue>
    void profile(const Field& field, Profile<Value>& target, ReadValue read_value) const {
        read_table(
            field, target, [&](const Field& from) { return position(from); }, read_value);
    }

    void surroundings(const Field& field) const {
        std::vector<NamedSurroundings>& named = context_->surroundings;
        named.front().in_use |= !field;
        profile(field, track_->features.surroundings,
                [&](const Field& value) -> std::optional<SurroundingsId> {
                    const std::optional<std::string> name = value.name();
                    if (!name) {
                        return std::nullopt;
                    }
                    auto found = std::ranges::find(named, *name, &NamedSurroundings::name);
                    found = found != named.end() ? found : named.insert(found, {*name});
                    found->place = found->place.value_or(value.node().place);
                    found->in_use = true;
                    return SurroundingsId{static_cast<std::size_t>(found - named.begin())};
                });
    }

    [[nodiscard]] std::vector<Metres> marks(const Field& field) const {
        std::vector<Metres> places;
        for (const Field& item :
             field.is_map() ? std::vector{field} : field.items("a list of positions, or {every: 1 km}")) {
            if (item.is_map()) {
                add_regular(item, places);
            } else if (const auto place = position(item); place && afford(1, item)) {
                places.push_back(*place);
            }
        }
        std::ranges::sort(places, {}, &Metres::si);
        places.erase(
            std::unique(places.begin(), places.end(), [](Metres a, Metres b) { return b - a < rounding; }),
            places.end());
        return places;
    }

    /// Each change of the name is a border.
    [[nodiscard]] NamedCells named_cells(const Field& field) const {
        NamedCells cells{{}, field.node().place};
        profile(field, cells.names, [](const Field& value) {
            std::optional<std::string> name = value.name();
            if (name && name->find('.') != std::string::npos) {
                value.refuse(quote(*name) + " has a dot, which parts the steps of a --set; leave it out");
            }
            return name;
        });
        const std::size_t last = cells.names.size() - 1;
        if (cells.names.from(last) >= track_->length) {
            field.refuse("the cell " + quote(cells.names.value(last)) +
                         " starts where the track ends; name it on the next track");
        }
        for (std::size_t step = 1; step <= last && afford(1, field); ++step) {
            track_->features.cell_borders.push_back(cells.names.from(step));
        }
        return cells;
    }

    void stops(const Field& field) const {
        std::set<std::string> names;
        if (field.is_map()) {
            for (const Field& entry : field.entries("")) {
                const Node name = scalar(entry.node().key, entry.node().key_place);
                add_stop(field.with(name), entry, names);
            }
        } else {
            for (const Field& item : field.items("a map such as {Alpha: 3 km}")) {
                const Section keys(item, {"name", "at"});
                add_stop(keys.required("name"), keys.required("at"), names);
            }
        }
        std::ranges::stable_sort(track_->features.stops, {},
                                 [](const Stop& stop) { return stop.position.si; });
    }

    template <class Value>
    void stretches(const Field& field, const std::string& what, Profile<Value>& target, Value value) const {
        for (const Field& item : field.items("a list of [from, to]")) {
            if (const std::vector<Field> ends = item.row(2, what + " as [from, to]"); !ends.empty()) {
                const Extent extent = stretch(ends[0], ends[1]);
                target.assign(extent.rear, extent.front, value);
            }
        }
    }

    void radio_holes(const Field& field) const {
        for (const Field& item : field.items("a list of {from: 1 km, to: 2 km}")) {
            const Section keys(item, {"from", "to", "announced"});
            const Extent hole = stretch(keys.required("from"), keys.required("to"));
            bool announced = false;
            keys["announced"].read(announced);
            track_->features.radio.assign(hole.rear, hole.front,
                                          announced ? RadioCoverage::announced_hole : RadioCoverage::hole);
        }
    }

    void coordinates(const Field& field) const {
        std::vector<Coordinate>& all = track_->coordinates;
        for (const Field& item : field.items("rows of [position, latitude, longitude]")) {
            const std::vector<Field> cells = item.row(3, "a row as [position, latitude, longitude]");
            if (cells.empty()) {
                continue;
            }
            const std::optional<Metres> place = position(cells[0]);
            const double latitude = cells[1].number(Measure::bare, {-90, 90}).value_or(0);
            const double longitude = cells[2].number(Measure::bare, {-180, 180}).value_or(0);
            if (place && !all.empty() && *place <= all.back().position) {
                cells[0].refuse(quote(cells[0].node().text) +
                                " is not above the row before; rows are in rising order");
            }
            if (place) {
                all.push_back({*place, latitude, longitude});
            }
        }
    }

private:
    [[nodiscard]] std::optional<Metres> position(const Field& field) const {
        return read_position(field, *track_, *known_);
    }

    /// Of no length if it is faulty.
    [[nodiscard]] Extent stretch(const Field& from_field, const Field& to_field) const {
        const std::optional<Metres> from = position(from_field);
        const std::optional<Metres> to = position(to_field);
        if (from && to && *to <= *from) {
            to_field.refuse(quote(to_field.node().text) + " must lie beyond " +
                            quote(from_field.node().text));
        }
        return from && to ? Extent{*from, *to} : Extent{};
    }

    [[nodiscard]] bool afford(double count, const Field& field) const {
        if (static_cast<double>(context_->marks) + count > static_cast<double>(most_marks)) {
            field.refuse("this makes more than 1,000,000 balises and cell borders; space them more widely");
            return false;
        }
        context_->marks += static_cast<std::size_t>(count);
        return true;
    }

    void add_regular(const Field& field, std::vector<Metres>& places) const {
        const Soundness sound(field.reading());
        const Section keys(field, {"every", "from", "to"});
        const Metres every = keys.required("every").as<Metres>(above_zero).value_or(1_m);
        const Metres from = position(keys["from"]).value_or(every);
        const Metres to = position(keys["to"]).value_or(track_->length);
        if (!sound || !known_->extent) {
            return;
        }
        if (to < from && keys["to"]) {
            keys["to"].refuse(quote(keys["to"].node().text) + " lies before the first position, at " +
                              text_of(from + track_->origin));
        }
        const double count = std::max(std::floor((to - from + rounding) / every) + 1, 0.0);
        if (afford(count, keys["every"])) {
            for (std::size_t index = 0; index < static_cast<std::size_t>(count); ++index) {
                places.push_back(min(from + every * static_cast<double>(index), to));
            }
        }
    }

    void add_stop(const Field& name_field, const Field& at, std::set<std::string>& names) const {
        const std::optional<std::string> name = name_field.name();
        const std::optional<Metres> place = position(at);
        if (name == "end") {
            name_field.refuse("in a call, 'end' means the end of the route; give the stop another name");
        } else if (name && !names.insert(*name).second) {
            name_field.refuse("the track already has a stop " + quote(*name));
        } else if (name && place) {
            track_->features.stops.push_back({*name, *place});
        }
    }

    Track* track_;
    const TrackKnowledge* known_;
    TrackContext* context_;
};

std::string read_name(const Field& field) {
    std::string name = field.name().value_or("");
    if (name.find('.') != std::string::npos) {
        field.refuse(quote(name) +
                     " has a dot, which parts a track from its end in 'west.begin'; leave it out");
    }
    return name;
}

/// What the track's railtoolkit file says: an empty map if it has none.
Node imported_keys(const Section& keys) {
    if (!keys["file"]) {
        if (keys["id"]) {
            keys["id"].refuse("'id' chooses a path in a file; add 'file', or remove it");
        }
        return {Node::Kind::map};
    }
    for (const char* key : {"length", "origin"}) {
        if (keys[key]) {
            keys[key].refuse("the file gives the " + std::string(key) + "; remove this key, or 'file'");
        }
    }
    return read_railtoolkit_path(keys["file"], keys["id"]);
}

void read_ends(const Section& keys, Track& track, TrackKnowledge& known) {
    const Soundness sound(keys.field().reading());
    keys["begin"].choose(track.at_begin, {"boundary", "buffer_stop"});
    keys["end"].choose(track.at_end, {"boundary", "buffer_stop"});
    known.ends = static_cast<bool>(sound);
    if (sound && keys["begin"]) {
        known.stated_begin = keys["begin"].node().place;
    }
    if (sound && keys["end"]) {
        known.stated_end = keys["end"].node().place;
    }
}

void read_borders(const Section& keys, const FeatureReader& along, Track& track, TrackKnowledge& known) {
    const Soundness sound(keys.field().reading());
    if (keys["cells"] && keys["cell_borders"]) {
        keys["cell_borders"].refuse("'cells' has a border wherever the name changes; remove one of the two");
    } else if (keys["cells"]) {
        known.cells = along.named_cells(keys["cells"]);
    } else {
        track.features.cell_borders = along.marks(keys["cell_borders"]);
    }
    known.borders = static_cast<bool>(sound);
}

}  // namespace

std::optional<Metres> read_position(const Field& field, const Track& track, const TrackKnowledge& known) {
    const std::optional<Metres> written = field.as<Metres>(any_sign);
    if (!written) {
        return std::nullopt;
    }
    if (!known.extent) {
        field.reading().note_fault();
        return std::nullopt;
    }
    const Metres position = *written - track.origin;
    if (position < -rounding || position > track.length + rounding) {
        field.refuse(quote(field.node().text) + " is not on track " + quote(track.name) +
                     ", which runs from " + text_of(track.origin) + " to " +
                     text_of(track.origin + track.length));
        return std::nullopt;
    }
    return position > track.length - rounding ? track.length : max(position, 0_m);
}

Track read_track(const Field& field, const std::optional<std::string>& name, TrackKnowledge& known,
                 TrackContext& context) {
    Names names{"length",
                "speed_limit",
                "gradient",
                "origin",
                "file",
                "id",
                "begin",
                "end",
                "balises",
                "cell_borders",
                "stops",
                "tunnels",
                "radio_holes",
                "surroundings",
                "coordinates",
                "cells",
                "announced_low_adhesion"};
    if (!name) {
        names.insert(names.begin(), "name");
    }
    const Node written = name ? long_form(field.node(), "file") : field.node();
    const Section keys(field.with(written), names);
    Track track{name ? *name : read_name(keys.required("name"))};

    const Node imported = imported_keys(keys);
    const auto from_file = [&](const std::string& key) {
        return field.below(imported.is_faulty() ? &imported : imported.find(key), key);
    };
    const bool has_file = static_cast<bool>(keys["file"]);
    const Soundness extent_is_sound(field.reading());
    (has_file ? from_file("length") : keys.required("length")).read(track.length, {0.001});
    (has_file ? from_file("origin") : keys["origin"]).read(track.origin, any_sign);
    known.extent = extent_is_sound && written.is_map();
    read_ends(keys, track, known);

    const FeatureReader along(track, known, context);
    along.profile(
        has_file ? keys["speed_limit"].or_else(from_file("speed_limit")) : keys.required("speed_limit"),
        track.features.speed_limit, [](const Field& value) { return value.as<Speed>(a_running_speed); });
    along.profile(keys["gradient"].or_else(from_file("gradient")), track.features.gradient,
                  [](const Field& value) { return value.number(Measure::gradient, any_sign); });
    along.surroundings(keys["surroundings"]);
    track.features.balises = along.marks(keys["balises"]);
    read_borders(keys, along, track, known);
    along.stretches(keys["tunnels"], "a tunnel", track.features.cover, Cover::tunnel);
    along.stretches(keys["announced_low_adhesion"], "a stretch", track.features.announced_adhesion,
                    Adhesion::low);
    along.radio_holes(keys["radio_holes"]);
    along.coordinates(keys["coordinates"]);
    const Soundness stops_are_sound(field.reading());
    along.stops(keys["stops"]);
    known.stops = static_cast<bool>(stops_are_sound);
    return track;
}

}  // namespace headway::config
