#include "config/reading.hpp"

namespace headway::testing {
namespace {

/// West 3 km, then main 800 m or loop 900 m, then east 3 km.
const std::string three_routes =
    std::string(station) +
    "trains: [{name: main, type: regional, route: [west, main, east], start: 1 km},\n"
    "  {name: loop, type: regional, route: [west, loop, east], start: 2 km},\n"
    "  {name: back, type: regional, route: [east, main, west], start: 1 km}]\n";
constexpr std::size_t by_main = 0;
constexpr std::size_t by_loop = 1;
constexpr std::size_t back = 2;

const Route& route_of(const Scenario& scenario, std::size_t train) {
    return scenario.routes.at(scenario.trains.at(train).route.index);
}

std::string cell(const Scenario& scenario, std::size_t train, Metres position) {
    const CellMap& map = scenario.network.cells;
    return map.cells.at(map.at(route_of(scenario, train), position).index).name;
}

TEST_CASE("a network with no borders is one cell, and shares nothing") {
    const Scenario scenario = read(three_routes);
    CHECK(scenario.network.cells.cells.size() == 1);
    CHECK(cell(scenario, by_loop, 3400_m) == "west/1");
    CHECK(!scenario.network.cells.shares_capacity());
}

TEST_CASE("a cell reaches over points up to the next borders, and a front on one is in the cell ahead") {
    const Scenario scenario =
        read(three_routes, {"tracks.west.cell_borders=[2 km]", "tracks.east.cell_borders=[1 km]"});
    CHECK(scenario.network.cells.cells.size() == 3);
    CHECK(cell(scenario, by_main, -500_m) == "west/1");
    CHECK(cell(scenario, by_main, 1999_m) == "west/1");
    CHECK(cell(scenario, by_main, 2000_m) == "west/2");
    CHECK(cell(scenario, by_main, 3400_m) == "west/2");
    CHECK(cell(scenario, by_loop, 3400_m) == "west/2");
    CHECK(cell(scenario, by_loop, 4899_m) == "west/2");
    CHECK(cell(scenario, by_loop, 4900_m) == "east/2");
    CHECK(cell(scenario, back, 1999_m) == "east/2");
    CHECK(cell(scenario, back, 2000_m) == "west/2");
    CHECK(cell(scenario, back, 4800_m) == "west/1");
    CHECK(cell(scenario, back, 9000_m) == "west/1");
}

TEST_CASE("a border at a track's end parts it from a joint, and makes no cell of its own") {
    const Scenario scenario = read(
        "tracks: [{name: a, length: 4 km, speed_limit: 80 km/h, cell_borders: {every: 2 km}},\n"
        "  {name: b, length: 2 km, speed_limit: 80 km/h, cell_borders: [0 m, 2 km]}]\n"
        "joints: [[a.end, b.begin]]\ntrains: [{name: A, type: regional, route: [a, b]}]\n");
    CHECK(scenario.network.cells.cells.size() == 3);
    CHECK(cell(scenario, 0, 3999_m) == "a/2");
    CHECK(cell(scenario, 0, 4000_m) == "b/1");
    CHECK(cell(scenario, 0, 7000_m) == "b/1");
}

TEST_CASE("a name spreads over tracks that have none, and two names that meet make a border") {
    const Scenario spread = read(three_routes, {"tracks.west.cells=[[0 km, out], [2 km, town]]"});
    CHECK(cell(spread, by_loop, 6000_m) == "town");
    CHECK(route_of(spread, by_loop).features.cell_borders == std::vector{2000_m});

    const Scenario met = read(three_routes, {"tracks.west.cells=W", "tracks.main.cells=W",
                                             "tracks.loop.cells=L", "tracks.east.cells=W"});
    CHECK(route_of(met, by_main).features.cell_borders.empty());
    CHECK(route_of(met, by_loop).features.cell_borders == std::vector{3000_m, 3900_m});
    CHECK(cell(met, by_loop, 3000_m) == "L");
    CHECK(cell(met, by_loop, 3900_m) == "W");
}

TEST_CASE("parallel tracks that do not meet share a cell only by its name") {
    const std::string text =
        "tracks: [{name: up, length: 4 km, speed_limit: 80 km/h, cell_borders: [2 km]},\n"
        "  {name: down, length: 4 km, speed_limit: 80 km/h}]\n"
        "trains: [{name: A, type: regional, route: up}, {name: B, type: regional, route: down}]\n";
    CHECK(cell(read(text), 1, 3000_m) == "down/1");
    const Scenario named = read(text, {"tracks.down.cells=[[0 km, up/1], [2 km, up/2]]"});
    CHECK(named.network.cells.cells.size() == 2);
    CHECK(cell(named, 1, 3000_m) == cell(named, 0, 3000_m));
}

TEST_CASE("each key of the capacity reaches its value") {
    const Scenario scenario = read(std::string(plain) + R"(cell_capacity:
  bandwidth: {uplink: 9.6 kbit/s}
  background: 800 bit/s
  queue: 7
  cells: {line/2: {bandwidth: {uplink: unlimited, downlink: 1 Mbit/s}, background: {downlink: 2 kbit/s}, queue: 9}}
  sizes: {report: 1 B, start_of_mission: 2 B, authority: 24 bit, short_message: 4 B, overhead: 0 B,
          background_packet: 1.5 kB})",
                                   {"line.cell_borders=[5 km]"});
    const CellMap& map = scenario.network.cells;
    REQUIRE(map.links.size() == 2);
    const CellLink& up = map.links.at(map.link_of(CellId{0}, RadioWay::uplink).value().index);
    CHECK((up.bandwidth == 1200 && up.background == 100 && up.queue == 7));
    const CellLink& down = map.links.at(map.link_of(CellId{1}, RadioWay::downlink).value().index);
    CHECK((down.bandwidth == 125'000 && down.background == 250 && down.queue == 9));
    const MessageSizes& sizes = scenario.message_sizes;
    CHECK((sizes.report == 1 && sizes.start_of_mission == 2 && sizes.authority == 3));
    CHECK((sizes.short_message == 4 && sizes.overhead == 0 && sizes.background_packet == 1500));
    CHECK(scenario.warnings.empty());
}

TEST_CASE("bad cells and capacities are refused, each with one error") {
    check_refused("line.cells=a.b", "has a dot");
    check_refused("line.cells=[[0 km, A], [10 km, B]]", "starts where the track ends");
    check_refused("line.cells=[[1 km, A]]", "nothing says what holds before");
    check_only_error(plain, {"line.cells=A", "line.cell_borders=[1 km]"}, "--set line.cell_borders=[1 km]",
                     "remove one of the two");
    check_only_error(three_routes, {"tracks.west.cells=W", "tracks.east.cells=E", "tracks.loop.cells=W"},
                     "--set tracks.east.cells=E", "'W' and 'E' both reach track 'main'");
    check_refused("cell_capacity=fast", "a map with the keys");
    check_refused("cell_capacity.queue=3", "add 'bandwidth'");
    check_refused("cell_capacity.bandwidth=9600", "kbit/s");
    check_refused("cell_capacity.bandwidth=0 kbit/s", "too low");
    check_refused("cell_capacity.bandwidth=none", "unlimited");
    check_refused("cell_capacity.cells.town.bandwidth=1 kbit/s", "line/1");
    for (const auto& [keys, words] : {std::pair{"queue: 0", "too low"},
                                      {"queue: 5000", "too high"},
                                      {"background: 1 Mbit/s", "1000 packets a second"},
                                      {"sizes: {report: 203 bit}", "whole number of bytes"},
                                      {"sizes: {report: 0 B}", "too low"}}) {
        check_refused(std::string("cell_capacity={bandwidth: 1 kbit/s, ") + keys + "}", words);
    }
    check_only_error(plain, {"line.cell_borders={every: 1 m}", "cell_capacity.bandwidth=1 kbit/s"},
                     "--set cell_capacity.bandwidth=1 kbit/s", "more than 10,000");
}

TEST_CASE("what is probably not meant gets a warning") {
    const auto warns = [](const Settings& settings, const std::string& words) {
        const std::vector<std::string> warnings = read(three_routes, settings).warnings;
        return warnings.size() == 1 && warnings.front().find(words) != std::string::npos;
    };
    const std::string limit = "cell_capacity.bandwidth=1 kbit/s";
    CHECK(warns({limit, "cell_capacity.background=1 kbit/s"}, "alone fills the uplink"));
    CHECK(warns({limit, "tracks.main.cell_borders=[400 m]"},
                "at 400 m on 'main' has the cell 'west/1' on both"));
    CHECK(warns({limit, "tracks.main.cell_borders=[0 m]"}, "at 0 m on 'main'"));
    CHECK(warns({limit, "cell_capacity.cells.west/1={bandwidth: unlimited, queue: 3}"}, "no effect"));
    CHECK(read(three_routes, {limit, "tracks.main.cell_borders=[400 m]", "tracks.loop.cell_borders=[400 m]"})
              .warnings.empty());
}

}  // namespace
}  // namespace headway::testing
