// Unfitted trains, trains that come again, and wrecks that are cleared.
#include <doctest/doctest.h>

#include <set>

#include "running.hpp"
#include "sim/world/body.hpp"
#include "support/files.hpp"

namespace headway::testing {
namespace {

using doctest::Approx;

constexpr TrainId first{0};
constexpr TrainId second{1};

/// Where a train was in each cycle on the track, lap by lap.
struct Laps final : Observer {
    using Lap = std::vector<MotionStep>;
    std::vector<std::vector<Lap>> of{3, std::vector<Lap>(1)};
    std::vector<Time> cleared;

    void on_cycle(Time /*time*/, TrainId train, const UnitCycle& /*cycle*/, const Body& body,
                  bool on_track) override {
        if (on_track) {
            of.at(train.index).back().push_back(body.step());
        }
    }
    void on_lap(Time time, TrainId train, LapStep step) override {
        if (step == LapStep::comes_again) {
            of.at(train.index).emplace_back();
        } else if (step == LapStep::cleared) {
            cleared.push_back(time);
        }
    }
    [[nodiscard]] const Lap& only(TrainId train) const { return of.at(train.index).front(); }
};

MissionResult play_wu(const std::vector<std::string>& settings, Observer* observer = nullptr) {
    return play(load_scenario(source_file("scenarios/wu/ctcs3.yaml"), settings), observer);
}

constexpr const char* blocks = R"(
line: {length: 8 km, speed_limit: 120 km/h}
train_types: {short: {preset: regional, length: 100 m}}
signalling: {system: fixed_block}
detection: {sections: [{name: S, every: 2 km}]}
trains:
  - {name: fitted, type: short, start: 5 km, depart: 400 s}
  - {name: unfitted, type: short, fitted: false, start: 2200 m, entry_speed: 100 km/h}
)";

TEST_CASE("an unfitted train stops short of an occupied block, and goes on when that is truly empty") {
    for (const std::string cycle : {"0.1 s", "5 s"}) {
        INFO(cycle);
        Laps laps;
        const MissionResult result = play(blocks, {"cycle=" + cycle}, &laps);
        CHECK(safety_hazards(result) == "");
        CHECK(all_arrived(result));
        CHECK(result.trains[1].messages == 0);
        const auto left = std::ranges::find_if(laps.only(first),
                                               [](const MotionStep& step) { return step.front > 6100_m; });
        Metres waited_at;
        for (const MotionStep& step : laps.only(second)) {
            waited_at = step.start < left->start ? step.end_front : waited_at;
            REQUIRE(step.acceleration >= -0.8_mps2);
            REQUIRE(step.speed < 120.001_kmh);
        }
        CHECK(waited_at.si == Approx(3988).epsilon(0.001));
    }
}

TEST_CASE("an unfitted train waits outside until it could stop, and takes its entry delay") {
    Laps laps;
    const MissionResult result = play(blocks, {"trains.1.start=3900 m"}, &laps);
    CHECK(laps.only(second).front().speed.si == Approx((100_kmh).si));
    const auto left =
        std::ranges::find_if(laps.only(first), [](const MotionStep& step) { return step.front > 6100_m; });
    CHECK(result.trains[1].entry == left->start);
    CHECK(play(blocks, {"trains.1.entry_delay=77 s"}).trains[1].entry == Time{77_s});
}

TEST_CASE("whenever an unfitted train is due, it comes into no authority, nor into one that is about to be") {
    int ahead = 0;
    int behind = 0;
    for (int due = 0; due < 90; ++due) {
        INFO(due);
        const MissionResult result =
            play(blocks, {"cycle=1 s", "trains.0.start=0 m", "trains.0.depart=60 s", "trains.0.enter=58 s",
                          "radio.downlink.delay=4 s", "trains.1.depart=" + std::to_string(due) + " s"});
        CHECK(result.events.empty());
        CHECK(all_arrived(result));
        ++(result.trains[1].arrival < result.trains[0].arrival ? ahead : behind);
    }
    CHECK(ahead > 40);
    CHECK(behind > 40);
}

TEST_CASE("detection alone protects an unfitted train") {
    const std::vector<std::string> slow{"trains.0.start=0 m", "trains.0.depart=60 s",
                                        "trains.1.entry_speed=20 km/h",
                                        "trains.1.type={preset: short, max_speed: 20 km/h}"};
    CHECK(safety_hazards(play(blocks, slow)) == "");
    const MissionResult blind = play(
        std::string(blocks) + "faults: [{name: F, component: interlocking, behaviour: shows_clear, at: 0 s}]",
        slow);
    REQUIRE(events_of(blind, Hazard::shared_block).size() == 1);
    CHECK(events_of(blind, Hazard::overlap).at(0).trains == std::vector{first, second});
}

TEST_CASE("unfitted trains keep clear of each other") {
    const MissionResult result =
        play(blocks, {"horizon=5 h", "cycle=1 s", "trains.1.again_after={exponential: 60 s}",
                      "trains.0.fitted=false", "trains.0.again_after={exponential: 60 s}"});
    CHECK(result.events.empty());
    CHECK(result.trains[0].laps > 20);
    CHECK(result.trains[1].laps > 20);
}

constexpr const char* shuttle = R"(
horizon: 2 h
line: {length: 3 km, speed_limit: 100 km/h, balises: {every: 500 m}, cell_borders: [1500 m]}
trains:
  - {name: A, type: regional, entry_speed: 80 km/h, again_after: 30 s}
)";

TEST_CASE("a train comes again after its wait, from its start, and its figures add up") {
    Laps laps;
    const MissionResult result = play(shuttle, {}, &laps);
    const std::vector<Laps::Lap>& all = laps.of[0];
    CHECK(result.events.empty());
    REQUIRE(all.size() > 40);
    CHECK(result.trains[0].laps == all.size());
    for (std::size_t lap = 1; lap + 1 < all.size(); ++lap) {
        // The RBC takes 0.5 s to accept it.
        CHECK((all[lap].front().start - all[lap - 1].back().start).seconds().si ==
              Approx(30.5).epsilon(0.01));
        CHECK(all[lap].front().front == 0_m);
        CHECK(all[lap].back().front > 3000_m);
    }
    CHECK(result.trains[0].distance / 3000_m == Approx(static_cast<double>(all.size())).epsilon(0.03));
    // With no hazard to tell them apart, the laps take no room.
    REQUIRE(result.trains[0].earlier_laps.size() == 1);
    CHECK(result.trains[0].earlier_laps[0].on_line.seconds() / static_cast<double>(all.size() - 1) / 1_s ==
          Approx(116).epsilon(0.05));
}

TEST_CASE("each lap has draws of its own") {
    Laps laps;
    play(
        shuttle,
        {"position=odometer", "sensors.odometer.scale_sigma=1 %", "trains.A.again_after={exponential: 30 s}"},
        &laps);
    std::set<double> speeds;
    std::set<std::int64_t> waits;
    const std::vector<Laps::Lap>& all = laps.of[0];
    for (std::size_t lap = 1; lap + 1 < all.size(); ++lap) {
        speeds.insert(std::round(all[lap].back().speed.si * 1e4));
        waits.insert((all[lap].front().start - all[lap - 1].back().start).microseconds);
    }
    CHECK(speeds.size() > all.size() * 3 / 4);
    CHECK(waits.size() > all.size() * 3 / 4);
}

TEST_CASE("the RBC keeps one timer for a train, however many laps it makes") {
    struct Timers final : Observer {
        int count = 0;
        void on_rbc(Time /*time*/, const RbcInput& input, const Rbc::Output& /*output*/) override {
            count += std::holds_alternative<KeepAlive>(input) ? 1 : 0;
        }
    } timers;
    play(shuttle, {"trains.A.again_after=0 s"}, &timers);
    CHECK(timers.count < 7200 / 5);
}

TEST_CASE("no lost or late message of an earlier lap makes a later one unsafe") {
    const std::string text =
        std::string(shuttle) +
        "  - {name: B, type: freight, again_after: 0 s, calls: [{at: 2 km, dwell: 1 min}]}\n"
        "radio:\n"
        "  uplink: {loss: 30 %, delay: {bands: [[0.9, 0 s, 2 s], [0.1, 2 s, 900 s]]}}\n"
        "  downlink: {loss: 30 %, delay: {bands: [[0.9, 0 s, 2 s], [0.1, 2 s, 900 s]]}}\n";
    const MissionResult result = play(text, {"horizon=40 h", "cycle=0.5 s", "trains.A.again_after=0 s"});
    CHECK(safety_hazards(result) == "");
    CHECK(result.trains[0].laps > 100);
    CHECK(result.trains[1].laps > 100);
}

TEST_CASE("a train that comes again gets its points again") {
    const MissionResult result = play(R"(
horizon: 3 h
tracks: [{name: west, length: 2 km, speed_limit: 80 km/h}, {name: north, length: 1 km, speed_limit: 80 km/h},
         {name: south, length: 1 km, speed_limit: 80 km/h}]
points: [{name: P, toe: west.end, normal: north.begin, reverse: south.begin}]
trains:
  - {name: A, type: regional, route: [west, north], again_after: {exponential: 30 s}}
  - {name: B, type: regional, route: [west, south], again_after: {exponential: 30 s}, ending: leaves}
)");
    CHECK(result.events.empty());
    CHECK(result.trains[0].laps > 25);
    CHECK(result.trains[1].laps > 25);
}

constexpr const char* crash = R"(
line: {length: 5 km, speed_limit: 60 km/h}
trains:
  - {name: parked, type: regional, start: 3 km, depart: never}
  - {name: runaway, type: regional, start: 1 km, driver: {style: never_brakes}, onboard: {supervision: false}}
  - {name: next, type: regional, depart: 60 s}
)";

TEST_CASE("wrecks hold the next train until they are cleared") {
    CHECK(play(crash).trains[2].stranded);
    Laps laps;
    const MissionResult result = play(crash, {"clear_wrecks_after=1 h"}, &laps);
    const Time hit = events_of(result, Hazard::overlap).at(0).time;
    REQUIRE(laps.cleared.size() == 2);
    CHECK((laps.cleared[0] - hit).seconds().si == Approx(3600).epsilon(1e-4));
    for (const MotionStep& step : laps.only(TrainId{2})) {
        REQUIRE((step.start > laps.cleared[0] || step.end_front < 3000_m));
    }
    CHECK(result.end == MissionEnd::finished);
    CHECK(result.trains[1].outcome == Outcome::wrecked);
    CHECK_FALSE(result.trains[1].stranded);
    CHECK(result.trains[2].outcome == Outcome::arrived);
    CHECK(events_of(result, Hazard::overlap).size() == 1);
}

TEST_CASE("trains that collide come again, and each lap's hazards count anew") {
    const MissionResult result = play(R"(
horizon: 1 h
clear_wrecks_after: 60 s
line: {length: 2 km, speed_limit: 60 km/h, end: buffer_stop}
trains:
  - {name: A, type: regional, ending: leaves, again_after: 10 s, driver: {style: never_brakes},
     onboard: {supervision: false}}
)");
    const std::size_t laps = result.trains[0].laps;
    CHECK(laps > 15);
    CHECK(events_of(result, Hazard::overshoot).size() + 1 >= laps);
    CHECK(events_of(result, Hazard::overshoot).size() <= laps);
    CHECK(events_of(result, Hazard::overspeed).size() + 1 >= laps);
}

TEST_CASE("the case of Wu et al. has no event with a sound control centre, and never comes to a stand") {
    const MissionResult sound = play_wu({"horizon=50000 s", "faults.TCC.mttf=never", "show_up_s=100"});
    CHECK(sound.events.empty());
    CHECK(sound.trains[1].laps > 100);
    Laps laps;
    const MissionResult failing = play_wu({"horizon=50000 s", "mttf_s=180", "show_up_s=100"}, &laps);
    // The others were tripped by a stop order that came too late.
    CHECK(laps.cleared.size() > 2 * events_of(failing, Hazard::overlap).size());
    CHECK(events_of(failing, Hazard::overlap).size() > 1);
    CHECK(events_of(failing, Hazard::deadlock).empty());
    CHECK(failing.trains[0].laps > 400);
    CHECK_FALSE(failing.trains[0].stranded);
    for (const HazardEvent& event : events_of(failing, Hazard::shared_block)) {
        CHECK(event.trains.front() == first);
    }
}

TEST_CASE("a copy of a mission with laps goes on as the original") {
    Mission mission(make_plan(load_scenario(source_file("scenarios/wu/ctcs3.yaml"), {"horizon=10000 s"})), 1,
                    0);
    const std::uint64_t whole = played(mission).digest;
    mission.run_until(Time{4321_s});
    CHECK(played(mission).digest == whole);
}

}  // namespace
}  // namespace headway::testing
