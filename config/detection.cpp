#include "config/detection.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "config/stretches.hpp"
#include "config/tables.hpp"

namespace headway::config {
namespace {

constexpr std::size_t most_sections = 100'000;
constexpr Metres rounding{1e-6};

Names with_device_keys(Names names) {
    names.insert(names.end(), {"device", "occupy_delay", "clear_delay", "miscount", "reset_after", "reset"});
    return names;
}

DeviceParameters read_device(const Section& keys, DeviceParameters device) {
    keys["device"].choose(device.kind, {"track_circuit", "axle_counter"});
    read_distribution(keys["occupy_delay"], device.occupy_delay);
    read_distribution(keys["clear_delay"], device.clear_delay);
    keys["miscount"].read(device.miscount, zero_to_one);
    if (keys["reset_after"].is("never")) {
        device.reset_after.reset();
    } else if (keys["reset_after"]) {
        read_distribution(keys["reset_after"], device.reset_after.emplace());
    }
    if (const auto place = keys["reset"].one_of({"checked", "blind"}, "value")) {
        device.resets_blindly = *place == 1;
    }
    return device;
}

void refuse_counting(const Section& keys) {
    for (const char* key : {"miscount", "reset_after", "reset"}) {
        if (keys[key]) {
            keys[key].refuse(
                "a track circuit counts nothing; write 'device: axle_counter', or remove this key");
        }
    }
}

class SectionReader {
public:
    SectionReader(const Layout& layout, std::vector<DetectionSection>& sections)
        : layout_(&layout), sections_(&sections) {
        std::ranges::transform(layout.network.points, std::back_inserter(point_names_), &Point::name);
    }

    /// Those of points come first, since the others leave their track out.
    void read_points(const Section& keys, const DeviceParameters& device) {
        if (keys["place"] || keys["every"] || keys["borders"]) {
            keys["point"].refuse(
                "a point's section reaches from its toe to its fouling marks; remove 'place', 'every' and "
                "'borders', or write another entry for them");
        }
        if (!layout_->connections_known) {
            keys.field().reading().note_fault();
            return;
        }
        if (point_names_.empty()) {
            keys["point"].refuse("the scenario has no points; write 'place' for a stretch of plain line");
        } else if (keys["point"].is("all")) {
            for (std::size_t index = 0; index < point_names_.size(); ++index) {
                add_point(keys, index, device);
            }
        } else if (const auto index = keys["point"].one_of(point_names_, "point", "all")) {
            add_point(keys, *index, device);
        }
    }

    void read_plain(const Section& keys, const DeviceParameters& device) {
        const Soundness sound(keys.field().reading());
        std::vector<TrackStretch> place = read_place(keys["place"], *layout_);
        for (std::size_t index = 0; !keys["place"] && index < layout_->network.tracks.size(); ++index) {
            place.push_back({TrackId{index}, {0_m, layout_->network.tracks[index].length}});
        }
        const std::optional<std::string> name = keys["name"].name();
        if (!keys["every"] && !keys["borders"] && keys["place"]) {
            add_whole(keys, name, place, device);
            return;
        }
        std::size_t number = 0;
        for (const TrackStretch& stretch : place) {
            const std::vector<Metres> borders = borders_of(keys, stretch, place.size());
            number = name ? number : 0;
            for (std::size_t index = 0; sound && index + 1 < borders.size(); ++index) {
                if (const auto part = beside_points({stretch.track, {borders[index], borders[index + 1]}})) {
                    const std::string stem =
                        name.value_or(layout_->network.tracks[part->track.index].name + "-");
                    add(keys, {stem + std::to_string(++number), {*part}, device});
                }
            }
        }
    }

private:
    void add_point(const Section& keys, std::size_t index, const DeviceParameters& device) {
        const Point& point = layout_->network.points[index];
        DetectionSection section{keys["name"].name().value_or(point.name), {}, device, PointId{index}};
        for (const TrackEnd leg : {point.normal, point.reverse}) {
            const Metres length = layout_->network.tracks[leg.track.index].length;
            section.parts.push_back({leg.track, leg.side == Side::begin
                                                    ? Extent{0_m, point.fouling_distance}
                                                    : Extent{length - point.fouling_distance, length}});
            of_points_.emplace(leg.track.index, section.parts.back().extent);
        }
        if (point.fouling_distance <= 0_m) {
            keys["point"].refuse("point " + quote(point.name) +
                                 " has a 'fouling_distance' of 0 m, so its section would have no length");
            return;
        }
        add(keys, std::move(section));
    }

    void add_whole(const Section& keys, const std::optional<std::string>& name,
                   const std::vector<TrackStretch>& place, const DeviceParameters& device) {
        DetectionSection section{.device = device};
        for (const TrackStretch& stretch : place) {
            if (const std::optional<TrackStretch> part = beside_points(stretch)) {
                section.parts.push_back(*part);
            }
        }
        if (!section.parts.empty()) {
            section.name = name.value_or(layout_->network.tracks[section.parts.front().track.index].name);
            add(keys, std::move(section));
        } else if (!place.empty()) {
            keys["place"].refuse("the sections of points cover all of this; remove the entry");
        }
    }

    /// With both ends of the stretch.
    [[nodiscard]] std::vector<Metres> borders_of(const Section& keys, const TrackStretch& stretch,
                                                 std::size_t stretches) const {
        const auto [from, to] = stretch.extent;
        std::vector<Metres> borders{from};
        if (keys["borders"] && (keys["every"] || stretches > 1)) {
            keys["borders"].refuse("these divide one stretch; give the entry one 'place', and no 'every'");
            return {};
        }
        for (const Field& item : keys["borders"].items("a list of positions")) {
            const std::optional<Metres> border = read_position(
                item, layout_->network.tracks[stretch.track.index], layout_->known[stretch.track.index]);
            if (border && (*border <= borders.back() || *border >= to)) {
                item.refuse(quote(item.node().text) + " must lie inside " +
                            in_words(stretch, layout_->network) + ", and beyond the border before it");
            } else if (border) {
                borders.push_back(*border);
            }
        }
        const Metres every = keys["every"].as<Metres>({1}).value_or(Metres::infinite());
        if ((to - from) / every > static_cast<double>(most_sections - sections_->size())) {
            keys["every"].refuse("this makes more than 100,000 sections; make them longer");
            return {};
        }
        for (int count = 1; from + every * count < to - rounding; ++count) {
            borders.push_back(from + every * count);
        }
        borders.push_back(to);
        return borders;
    }

    /// The sections of points lie at the ends of a track, so one piece is left at most.
    [[nodiscard]] std::optional<TrackStretch> beside_points(TrackStretch stretch) const {
        const auto [first, end] = of_points_.equal_range(stretch.track.index);
        for (auto taken = first; taken != end; ++taken) {
            if (taken->second.rear <= 0_m) {
                stretch.extent.rear = max(stretch.extent.rear, taken->second.front);
            } else {
                stretch.extent.front = min(stretch.extent.front, taken->second.rear);
            }
        }
        return stretch.extent.front > stretch.extent.rear + rounding ? std::optional(stretch) : std::nullopt;
    }

    void add(const Section& keys, DetectionSection section) {
        const Soundness sound(keys.field().reading());
        for (const auto& [track, extent] : section.parts) {
            std::map<double, std::pair<Metres, std::string>>& taken = taken_[track.index];
            const auto other = taken.upper_bound((extent.rear + rounding).si);
            if (other != taken.end() && other->second.first < extent.front - rounding) {
                const TrackStretch shared{
                    track, {max(extent.rear, other->second.first), min(extent.front, Metres{other->first})}};
                keys.field().refuse(
                    "section " + quote(section.name) + " overlaps " + quote(other->second.second) + " on " +
                    in_words(shared, layout_->network) + "; let one end where the other begins");
                return;
            }
            taken.emplace(extent.front.si, std::pair{extent.rear, section.name});
        }
        if (!names_.insert(section.name).second) {
            keys["name"]
                .or_else(keys.field())
                .refuse("another section is already named " + quote(section.name) +
                        "; give this entry another 'name'");
        }
        if (sound) {
            sections_->push_back(std::move(section));
        }
    }

    const Layout* layout_;
    std::vector<DetectionSection>* sections_;
    Names point_names_;
    std::set<std::string> names_;
    std::multimap<std::uint32_t, Extent> of_points_;  ///< By track.
    /// By track, and by where a part ends: where it begins, and its section's name.
    std::map<std::uint32_t, std::map<double, std::pair<Metres, std::string>>> taken_;
};

}  // namespace

DetectionParameters read_detection(const Field& field, const Layout& layout) {
    const Section keys(field, with_device_keys({"sections", "control_centre", "link_delay"}));
    DetectionParameters detection;
    keys["control_centre"].read(detection.has_control_centre);
    read_distribution(keys["link_delay"], detection.link_delay);
    const DeviceParameters usual = read_device(keys, {});
    SectionReader reader(layout, detection.sections);
    const std::vector<Field> entries =
        one_or_more(keys.required("sections"), "there is none; add one, such as {every: 1.5 km}");
    bool counts = false;
    for (const bool of_points : {true, false}) {
        for (const Field& entry : entries) {
            if ((entry.node().find("point") != nullptr) != of_points || !layout.names_known) {
                continue;
            }
            const Section own(entry, with_device_keys({"name", "place", "every", "borders", "point"}));
            const DeviceParameters device = read_device(own, usual);
            counts = counts || device.kind == Device::axle_counter;
            if (device.kind == Device::track_circuit) {
                refuse_counting(own);
            }
            of_points ? reader.read_points(own, device) : reader.read_plain(own, device);
        }
    }
    if (!counts && !detection.sections.empty()) {
        refuse_counting(keys);
    }
    return detection;
}

}  // namespace headway::config
