#include "tools/headway/cell_loads.hpp"

#include <fmt/core.h>

#include "tools/headway/json_text.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

constexpr double bits_per_byte = 8;

double busy_share(const CellLoad& load, const MissionResult& result) {
    return result.duration > Time{} ? load.busy.seconds() / result.duration.seconds() : 0;
}

std::optional<Time> mean_on_air(const CellLoad& load) {
    return load.carried > 0 ? std::optional(Time{load.on_air.seconds() / static_cast<double>(load.carried)})
                            : std::nullopt;
}

}  // namespace

std::string cell_table(const Scenario& scenario, const MissionResult& result) {
    if (result.cells.empty()) {
        return "";
    }
    const auto shown = [](std::optional<Time> time) {
        return time ? fmt::format("{:.3f} s", time->seconds().si) : "-";
    };
    const CellMap& map = scenario.network.cells;
    Table table("llrrrrrr");
    table.add({"", "", "", "", "messages", "messages", "mean", "longest"});
    table.add({"cell", "way", "bandwidth", "busy", "carried", "dropped", "on the air", "on the air"});
    for (std::size_t index = 0; index < result.cells.size(); ++index) {
        const CellLink& link = map.links.at(index);
        const CellLoad& load = result.cells[index];
        if (load.dropped > 0 || load.longest_on_air > Time{}) {
            table.add({map.cells.at(link.cell.index).name, std::string(name_of(link.way)),
                       fmt::format("{:g} kbit/s", link.bandwidth * bits_per_byte / 1000),
                       fmt::format("{:.0f} %", 100 * busy_share(load, result)), std::to_string(load.carried),
                       std::to_string(load.dropped), shown(mean_on_air(load)), shown(load.longest_on_air)});
        }
    }
    return fmt::format(
        "\n{}{}", table.text(),
        is_overloaded(result.cells) ? "OVERLOADED: a cell's queue was full, and it dropped messages.\n" : "");
}

Json cell_objects(const Scenario& scenario, const MissionResult& result) {
    const CellMap& map = scenario.network.cells;
    Json objects = Json::array();
    for (std::size_t index = 0; index < result.cells.size(); ++index) {
        const CellLink& link = map.links.at(index);
        const CellLoad& load = result.cells[index];
        Json& object = objects.emplace_back();
        object["id"] = map.cells.at(link.cell.index).name;
        object["way"] = name_of(link.way);
        object["bandwidth_bit_per_s"] = link.bandwidth * bits_per_byte;
        object["busy_share"] = busy_share(load, result);
        object["carried"] = load.carried;
        object["dropped"] = load.dropped;
        object["mean_on_air_s"] = in_seconds(mean_on_air(load));
        object["longest_on_air_s"] = in_seconds(load.longest_on_air);
    }
    return objects;
}

}  // namespace headway::cli
