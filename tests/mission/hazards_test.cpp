#include <doctest/doctest.h>

#include <array>
#include <utility>

#include "config/scenario.hpp"
#include "running.hpp"
#include "support/files.hpp"

using namespace headway;
using namespace headway::testing;
using doctest::Approx;

namespace {

Scenario example(Hazard hazard, const std::vector<std::string>& settings = {}) {
    return load_scenario(
        source_file("scenarios/hazards/" + std::string(all_hazards.at(index_of(hazard)).name) + ".yaml"),
        settings);
}

HazardEvent only_event(Hazard hazard, const std::vector<std::string>& settings = {}) {
    const std::vector<HazardEvent> events = events_of(play(example(hazard, settings)), hazard);
    REQUIRE(events.size() == 1);
    return events.front();
}

}  // namespace

TEST_CASE("each monitor has a scenario that trips it, and a change that quiets it") {
    const PerHazard<std::string> cures{
        "trains.sliding.type=regional",       // overlap
        "signalling.release_speed=on_board",  // overshoot
        "trains.long.type=freight",           // point_incorrect
        "trains.leader.type=regional",        // unsafe_authority
        "sensors.odometer.scale_error=0",     // overspeed
        "trains.careless.driver={}",          // eoa_passed
        "position.interval=4 m",              // reported_overlap
        "position.interval=computed",         // position_error
        "line.radio_holes.0.announced=true",  // radio_timeout
        "trains.down.depart=20 min",          // deadlock
        "line.gradient=0 permille",           // stalled
        "faults=[]",                          // shared_block
        "faults.tree.at=20 s",                // late_stop_order
    };
    for (const HazardInfo& hazard : all_hazards) {
        CAPTURE(hazard.name);
        const std::size_t index = index_of(hazard.hazard);
        const MissionResult tripped = play(example(hazard.hazard));
        CHECK(!events_of(tripped, hazard.hazard).empty());
        CHECK(tripped.least_margin.at(index) < 0);

        const MissionResult cured = play(example(hazard.hazard, {cures.at(index)}));
        CHECK(events_of(cured, hazard.hazard).empty());
        CHECK(cured.least_margin.at(index) >= 0);
    }
}

TEST_CASE("a collision says who hit whom where, and both trains stay there") {
    const MissionResult result = play(example(Hazard::overlap));
    const HazardEvent event = only_event(Hazard::overlap);
    CHECK(event.trains == std::vector{TrainId{1}, TrainId{0}});
    CHECK(event.where.position.si == Approx(5900).epsilon(1e-9));
    CHECK(event.excess == Approx(event.speed.si * event.speed.si / (2 * 0.03 * 9.80665)));
    CHECK(result.trains[0].outcome == Outcome::wrecked);
    CHECK(result.trains[1].outcome == Outcome::wrecked);
    CHECK(result.trains[1].distance.si == Approx(5900).epsilon(1e-9));
}

TEST_CASE("the rest of the mission goes on after a collision") {
    const MissionResult result = play(R"(
horizon: 900 s
line: {length: 12 km, speed_limit: 160 km/h}
trains:
  - {name: standing, type: regional, start: 6 km, depart: never}
  - {name: sliding, type: {preset: regional, adhesion: 0.03}, entry_speed: 160 km/h}
  - {name: beyond, type: regional, start: 8 km, depart: 400 s}
)");
    CHECK(events_of(result, Hazard::overlap).size() == 1);
    CHECK(result.trains[2].outcome == Outcome::arrived);
}

TEST_CASE("an overshoot begins at the supervised location, and its excess is how far the train got") {
    const MissionResult result = play(example(Hazard::overshoot));
    const HazardEvent event = only_event(Hazard::overshoot);
    CHECK(event.where.position.si == Approx(1960).epsilon(1e-7));
    CHECK(event.excess == Approx(result.trains[0].distance.si - 1960));
    CHECK(
        events_of(play(example(Hazard::overshoot, {"monitors.overshoot_tolerance=100 m"})), Hazard::overshoot)
            .empty());
}

TEST_CASE("hitting a buffer stop is an overshoot even where the authority ends right at it") {
    const std::vector<std::string> settings{"signalling.margin=0 m", "signalling.overlap=0 m"};
    const MissionResult result = play(example(Hazard::overshoot, settings));
    CHECK(result.trains[0].outcome == Outcome::wrecked);
    CHECK(result.trains[0].distance.si == Approx(2000));
    CHECK(only_event(Hazard::overshoot, settings).excess > 5);
}

TEST_CASE("an unsafe authority is one event, by the length that it covers") {
    // The rear is 50 m further back than reported, and the margin takes up 20 m of that.
    const HazardEvent event = only_event(Hazard::unsafe_authority);
    CHECK(event.excess == Approx(30));
    CHECK(event.trains == std::vector{TrainId{1}, TrainId{0}});
}

TEST_CASE("an overspeed is measured from the limit plus the tolerance") {
    // The driver holds 98 km/h on an odometer that reads four fifths.
    const HazardEvent event = only_event(Hazard::overspeed, {"monitors.overspeed_tolerance=10 km/h"});
    CHECK(to_kmh(event.speed) == Approx(110).epsilon(1e-6));
    CHECK(to_kmh(Speed{event.excess}) == Approx(98 / 0.8 - 110).epsilon(1e-3));
}

TEST_CASE("each stretch outside the interval is one position error") {
    const auto events = events_of(play(example(Hazard::position_error)), Hazard::position_error);
    REQUIRE(events.size() == 3);
    CHECK(events[1].where.position.si == Approx(1500).epsilon(0.003));
    CHECK(events[1].excess == Approx(10).epsilon(0.01));
}

TEST_CASE("a train that runs over a point that lies wrong is derailed at its toe") {
    const MissionResult result = play(R"(
horizon: 300 s
tracks:
  - {name: north, length: 4 km, speed_limit: 160 km/h}
  - {name: south, length: 2 km, speed_limit: 160 km/h}
  - {name: trunk, length: 3 km, speed_limit: 160 km/h}
points:
  - {name: P, toe: trunk.begin, normal: north.end, reverse: south.end, lie: reverse, throw_time: 1000 s}
trains:
  - {name: sliding, type: {preset: regional, adhesion: 0.03}, route: [north, trunk], entry_speed: 160 km/h}
)");
    const auto events = events_of(result, Hazard::point_incorrect);
    REQUIRE(events.size() == 1);
    CHECK(events[0].point == PointId{0});
    CHECK(result.trains[0].outcome == Outcome::wrecked);
    CHECK(result.trains[0].distance.si == Approx(4000));
}

TEST_CASE("a train that only waits behind a slow one is in no deadlock") {
    const MissionResult result = play(R"(
line: {length: 6 km, speed_limit: 100 km/h, stops: {Halt: 3 km}}
trains:
  - {name: first, type: regional, calls: [{at: Halt, dwell: 2 h}]}
  - {name: second, type: regional, depart: 60 s}
)");
    CHECK(result.events.empty());
    CHECK(result.end == MissionEnd::finished);
    CHECK(all_arrived(result));
}

TEST_CASE("a train's least margins are those of a look at every cycle, though the monitors skip most") {
    for (std::uint64_t run = 0; run < 5; ++run) {
        Mission mission(
            make_plan(load_scenario(source_file("scenarios/three-trains.yaml"), {"horizon=400 s"})), 1, run);
        Metres position = Metres::infinite();
        Metres to_end = Metres::infinite();
        Metres to_location = Metres::infinite();
        // A cycle's authority is held against the front at its end, which the next cycle shows.
        std::array<std::optional<Authority>, 3> authorities;
        watch(mission, [&](Time) {
            for (std::size_t index = 0; index < authorities.size(); ++index) {
                const TrainView train = mission.view(TrainId{index});
                position = min(position, min(train.front - train.estimate.min_safe_front,
                                             train.estimate.max_safe_front - train.front));
                if (const auto authority = std::exchange(authorities.at(index), train.authority)) {
                    to_end = min(to_end, authority->end - train.front);
                    to_location = min(to_location, authority->supervised_location - train.front);
                }
            }
        });
        const Margins least = mission.result().least_margin;
        CHECK(least[index_of(Hazard::position_error)] == position.si);
        CHECK(least[index_of(Hazard::eoa_passed)] == to_end.si);
        CHECK(least[index_of(Hazard::overshoot)] == to_location.si);
    }
}

TEST_CASE("the least gap is that of a look at every cycle, though the monitor skips most") {
    Mission mission = mission_of(R"(
line: {length: 15 km, speed_limit: 160 km/h}
trains:
  - {name: A, type: {preset: regional, max_speed: 50 km/h}, start: 6 km}
  - {name: B, type: {preset: regional, max_speed: 90 km/h}, start: 3 km}
  - {name: C, type: regional}
radio: gsm-r
)");
    Metres least = Metres::infinite();
    watch(mission, [&](Time) {
        for (std::size_t ahead = 0; ahead < 2; ++ahead) {
            const TrainView leader = mission.view(TrainId{ahead});
            const TrainView follower = mission.view(TrainId{ahead + 1});
            if (leader.on_track && follower.on_track) {
                least = min(least, leader.front - 100_m - follower.front);
            }
        }
    });
    const double found = mission.result().least_margin[index_of(Hazard::overlap)];
    CHECK(found <= least.si);
    CHECK(found > least.si - 0.01);
    CHECK(least < 1000_m);
}
