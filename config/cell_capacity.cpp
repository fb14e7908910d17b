#include "config/cell_capacity.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "config/cell_map.hpp"

namespace headway::config {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();
constexpr std::array both_ways{RadioWay::uplink, RadioWay::downlink};
// Beyond these, a mission would spend its time and memory on the links alone.
constexpr double most_packets_a_second = 1000;
constexpr double longest_queue = 1000;
constexpr std::size_t most_links = 10'000;

/// By `RadioWay`.
using PerWay = std::array<double, 2>;

struct Capacity {
    PerWay bandwidth{unlimited, unlimited};
    PerWay background{};
    std::size_t queue = 64;
};

/// One value for both ways, or a map with one for each.
template <class Read>
void read_per_way(const Field& field, PerWay& target, Read read) {
    if (field.is_map()) {
        const Section keys(field, {"uplink", "downlink"});
        target = {read(keys["uplink"]).value_or(target[0]), read(keys["downlink"]).value_or(target[1])};
    } else if (const std::optional<double> value = read(field)) {
        target = {*value, *value};
    }
}

std::optional<double> read_bandwidth(const Field& field) {
    if (field.is_word()) {
        return field.one_of({"unlimited"}, "value", "a bandwidth") ? std::optional(unlimited) : std::nullopt;
    }
    return field.number(Measure::bandwidth, {1});
}

Capacity read_capacity(const Section& keys, Capacity capacity, const MessageSizes& sizes) {
    read_per_way(keys["bandwidth"], capacity.bandwidth, read_bandwidth);
    read_per_way(keys["background"], capacity.background, [&](const Field& field) {
        const std::optional<double> load = field.number(Measure::bandwidth);
        if (load && *load > most_packets_a_second * sizes.background_packet) {
            field.refuse(
                "this is more than 1000 packets a second; raise 'sizes.background_packet', or take "
                "a steady load off the 'bandwidth' instead");
        }
        return load;
    });
    capacity.queue = keys["queue"].whole_number({1, longest_queue}).value_or(capacity.queue);
    return capacity;
}

void read_sizes(const Field& field, MessageSizes& sizes) {
    const Section keys(
        field, {"report", "start_of_mission", "authority", "short_message", "overhead", "background_packet"});
    const auto read = [&](const char* key, std::uint32_t& size, double least) {
        const std::optional<double> bytes = keys[key].number(Measure::data, {least});
        if (bytes && std::floor(*bytes) != *bytes) {
            keys[key].refuse(quote(keys[key].node().text) + " is not a whole number of bytes; round it up");
        } else if (bytes) {
            size = static_cast<std::uint32_t>(*bytes);
        }
    };
    read("report", sizes.report, 1);
    read("start_of_mission", sizes.start_of_mission, 1);
    read("authority", sizes.authority, 1);
    read("short_message", sizes.short_message, 1);
    read("overhead", sizes.overhead, 0);
    read("background_packet", sizes.background_packet, 1);
}

/// By `CellId`.
std::vector<Capacity> read_capacities(const Section& keys, const CellMap& map, const MessageSizes& sizes) {
    const Soundness sound(keys.field().reading());
    const Capacity common = read_capacity(keys, {}, sizes);
    std::vector<Capacity> capacities(map.cells.size(), common);
    Names names(map.cells.size());
    std::ranges::transform(map.cells, names.begin(), &RadioCell::name);
    bool has_bandwidth = static_cast<bool>(keys["bandwidth"]);
    for (const Field& entry : keys["cells"].entries("a map such as {town: {bandwidth: 9.6 kbit/s}}")) {
        const Section own_keys(entry, {"bandwidth", "background", "queue"});
        const Capacity own = read_capacity(own_keys, common, sizes);
        has_bandwidth = has_bandwidth || own_keys["bandwidth"];
        const std::string& name = entry.node().key;
        if (const auto found = std::ranges::find(names, name); found != names.end()) {
            capacities[static_cast<std::size_t>(found - names.begin())] = own;
        } else if (!names.empty()) {
            entry.reading().report(entry.node().key_place, keys["cells"].path(),
                                   "unknown cell " + quote(name) + "; " + advice(name, names));
        }
        if ((own_keys["background"] || own_keys["queue"]) && own.bandwidth == Capacity{}.bandwidth) {
            entry.reading().warn("the 'background' and 'queue' of cell " + quote(name) +
                                 " have no effect while its 'bandwidth' is unlimited");
        }
    }
    if (sound && !has_bandwidth) {
        keys.field().refuse("no cell has a limit; add 'bandwidth', here or for one of the 'cells'");
    }
    return capacities;
}

void add_links(const std::vector<Capacity>& capacities, CellMap& map) {
    for (std::size_t cell = 0; cell < capacities.size(); ++cell) {
        const Capacity& capacity = capacities[cell];
        for (const RadioWay way : both_ways) {
            const auto place = static_cast<std::size_t>(way);
            if (capacity.bandwidth.at(place) < unlimited) {
                map.cells[cell].links.at(place) = CellLinkId{map.links.size()};
                map.links.push_back({CellId{cell}, way, capacity.bandwidth.at(place),
                                     capacity.background.at(place), capacity.queue});
            }
        }
    }
}

void warn_of_surprises(const Network& network, const std::vector<Location>& idle_borders, Reading& reading) {
    const CellMap& map = network.cells;
    const auto full = std::ranges::find_if(
        map.links, [](const CellLink& link) { return link.background >= link.bandwidth; });
    if (full != map.links.end()) {
        reading.warn("the 'background' alone fills the " + std::string(name_of(full->way)) + " of cell " +
                     quote(map.cells[full->cell.index].name));
    }
    if (map.shares_capacity() && !idle_borders.empty()) {
        const Location border = idle_borders.front();
        const Track& track = network.tracks[border.track.index];
        const CellId cell = map.along[border.track.index].at(border.position);
        reading.warn("the cell border at " + text_of(border.position + track.origin) + " on " +
                     quote(track.name) + " has the cell " + quote(map.cells[cell.index].name) +
                     " on both sides, since other track joins them with no border");
    }
}

}  // namespace

void read_cells(const Field& capacity, Layout& layout, MessageSizes& sizes) {
    const std::vector<Location> idle_borders = map_cells(layout, capacity.reading());
    if (!capacity) {
        return;
    }
    const Soundness sound(capacity.reading());
    const Section keys(capacity, {"bandwidth", "background", "queue", "cells", "sizes"});
    if (!sound && !keys["bandwidth"] && !keys["cells"]) {
        return;
    }
    read_sizes(keys["sizes"], sizes);
    CellMap& map = layout.network.cells;
    add_links(read_capacities(keys, map, sizes), map);
    if (map.links.size() > most_links) {
        capacity.refuse(
            "this limits more than 10,000 directions of cells; make the cells longer, or give "
            "only some of the 'cells' a bandwidth");
    }
    warn_of_surprises(layout.network, idle_borders, capacity.reading());
}

}  // namespace headway::config
