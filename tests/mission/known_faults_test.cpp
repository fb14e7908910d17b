// Situations in which other simulators have gone wrong.

#include <doctest/doctest.h>

#include "config/scenario.hpp"
#include "running.hpp"
#include "support/files.hpp"

using namespace headway;
using namespace headway::testing;

namespace {

const char* const junction = R"(
tracks:
  - {name: north, length: 3 km, speed_limit: 100 km/h}
  - {name: south, length: 3 km, speed_limit: 100 km/h}
  - {name: trunk, length: 4 km, speed_limit: 100 km/h}
points:
  - {name: P, toe: trunk.begin, normal: north.end, reverse: south.end, fouling_distance: 80 m}
trains:
  - {name: A, type: freight, route: [north, trunk]}
  - {name: B, type: regional, route: [south, trunk]}
)";

Metres granted(const TrainView& train) {
    return train.authority ? train.authority->supervised_location : 0_m;
}

}  // namespace

TEST_CASE("of two converging trains, one is held short of the fouling mark until the other's rear is clear") {
    for (std::uint64_t run = 0; run < 10; ++run) {
        Mission mission = mission_of(junction, {"radio=gsm-r", "position=fused", "sensors=typical"}, run);
        int both_past_the_mark = 0;
        int one_held = 0;
        watch(mission, [&](Time) {
            const TrainView a = mission.view(TrainId{0});
            const TrainView b = mission.view(TrainId{1});
            const bool neither_clear = a.front - 600_m < 3000_m && b.front - 100_m < 3000_m;
            const int past = (granted(a) > 2920_m ? 1 : 0) + (granted(b) > 2920_m ? 1 : 0);
            both_past_the_mark += neither_clear && past == 2 ? 1 : 0;
            one_held += neither_clear && past == 1 ? 1 : 0;
        });
        CHECK(both_past_the_mark == 0);
        CHECK(one_held > 1000);
        CHECK(all_arrived(mission.result()));
        CHECK(safety_hazards(mission.result()) == "");
    }
}

TEST_CASE("of two requests with one time stamp, the same one is granted in every run") {
    for (std::uint64_t run = 0; run < 5; ++run) {
        Mission mission = mission_of(junction, {}, run);
        mission.run_until(Time{30_s});
        CHECK(granted(mission.view(TrainId{0})) > 3000_m);
        CHECK(granted(mission.view(TrainId{1})) == 2900_m);
    }
}

TEST_CASE("a train that would start inside another's authority waits until that one has passed") {
    Mission mission = mission_of(R"(
line: {length: 10 km, speed_limit: 100 km/h}
trains:
  - {name: through, type: regional}
  - {name: joining, type: regional, start: 4 km, enter: 20 s}
)");
    Metres through_at_entry = Metres::infinite();
    watch(mission, [&](Time) {
        if (mission.view(TrainId{1}).on_track) {
            through_at_entry = min(through_at_entry, mission.view(TrainId{0}).front);
        }
    });
    CHECK(through_at_entry > 4120_m);
    CHECK(through_at_entry < 4500_m);
    CHECK(all_arrived(mission.result()));
    CHECK(mission.result().events.empty());
}

TEST_CASE("a point does not move under an authority, however long its train stays away") {
    struct Throws final : Observer {
        std::vector<Time> times;
        void on_point(Time time, PointId /*point*/, Lie /*lie*/, bool locked) override {
            if (!locked) {
                times.push_back(time);
            }
        }
    } throws;
    const MissionResult result =
        play(junction, {"trains.A.calls=[{at: 500 m, track: north, dwell: 1 h}]"}, &throws);
    REQUIRE(throws.times.size() == 1);
    CHECK(throws.times[0] > Time{3600_s});
    CHECK(all_arrived(result));
    CHECK(result.events.empty());
}

TEST_CASE("trains that block each other end the run with a deadlock, the same on both engines") {
    const auto plan =
        make_plan(load_scenario(source_file("scenarios/hazards/deadlock.yaml"), {"radio=gsm-r"}));
    const MissionResult direct = played({plan, 1, 0});
    Mission on_simgrid(plan, 1, 0);
    on_simgrid.run(Engine::simgrid);

    CHECK(direct.end == MissionEnd::standstill);
    REQUIRE(direct.events.size() == 1);
    CHECK(direct.events[0].hazard == Hazard::deadlock);
    CHECK(direct.events[0].trains.size() == 2);
    CHECK(on_simgrid.result().digest == direct.digest);
}

TEST_CASE("a mission that is copied with messages in flight goes on as the unbroken one") {
    const auto plan = make_plan(load_scenario(source_file("scenarios/three-trains.yaml"),
                                              {"radio.uplink.delay=7 s", "radio.downlink.delay=6 s"}));
    const std::uint64_t unbroken = played({plan, 5, 3}).digest;
    Mission original(plan, 5, 3);
    std::vector<Mission> copies;
    for (const Seconds time : {0.05_s, 8.31_s, 123.456_s, 400_s}) {
        original.run_until(Time{time});
        copies.push_back(original);
    }
    CHECK(played(std::move(original)).digest == unbroken);
    for (const Mission& copy : copies) {
        CHECK(played(copy).digest == unbroken);
    }
    CHECK(played({plan, 5, 4}).digest != unbroken);
}

TEST_CASE("a 750 m train does not speed up until its safe rear has left a 40 km/h section") {
    Mission mission = mission_of(R"(
line:
  length: 7 km
  speed_limit: [[0 km, 100 km/h], [3 km, 40 km/h], [3.2 km, 100 km/h]]
  balises: {every: 1 km}
trains: [{name: long, type: {preset: freight, length: 750 m}}]
position: odometer
)");
    Speed fastest_inside;
    Speed fastest_after;
    watch(mission, [&](Time) {
        const TrainView train = mission.view(TrainId{0});
        if (train.estimate.min_safe_front - 750_m >= 3200_m) {
            fastest_after = max(fastest_after, train.speed);
        } else if (train.estimate.max_safe_front >= 3000_m) {
            fastest_inside = max(fastest_inside, train.speed);
        }
    });
    CHECK(fastest_inside <= 40_kmh);
    CHECK(fastest_inside > 35_kmh);
    CHECK(fastest_after > 80_kmh);
}

TEST_CASE("every cause of a trip stops the train for good, though its driver keeps pulling") {
    const auto check_trip = [](const char* file, const char* setting, Decision::Cause cause) {
        Mission mission(make_plan(load_scenario(source_file(file), {setting})), 1, 0);
        Decisions decisions;
        while (decisions.of(Decision::Action::trip).empty() &&
               mission.run_until(mission.result().duration + Time{0.2_s}, &decisions)) {
        }
        REQUIRE(decisions.of(Decision::Action::trip).size() == 1);
        CHECK(decisions.of(Decision::Action::trip)[0].decision.cause == cause);
        CHECK(mission.view(TrainId{0}).speed > 10_kmh);

        mission.run_until(mission.result().duration + Time{60_s});
        const TrainView stopped = mission.view(TrainId{0});
        mission.run(Engine::direct);
        CHECK(stopped.speed == 0_mps);
        CHECK(mission.view(TrainId{0}).front == stopped.front);
        CHECK(mission.result().trains[0].outcome == Outcome::tripped);
    };
    check_trip("scenarios/hazards/eoa_passed.yaml", "horizon=600 s", Decision::Cause::end_of_authority);
    check_trip("scenarios/hazards/radio_timeout.yaml", "driver.style=never_brakes",
               Decision::Cause::lost_contact);
}

TEST_CASE("a mission with nothing left to happen ends before its horizon, once") {
    Mission mission = mission_of(R"(
horizon: 10 h
line: {length: 2 km, speed_limit: 100 km/h}
trains: [{name: early, type: regional}, {name: late, type: regional, depart: 1 h}]
)");
    mission.run(Engine::direct);
    const MissionResult result = mission.result();
    CHECK(result.end == MissionEnd::finished);
    CHECK(all_arrived(result));
    CHECK(result.duration < Time{3800_s});
    CHECK(!mission.run_until(Time::never()));
    CHECK(mission.result().digest == result.digest);
}

TEST_CASE("a long pause in the timetable is no standstill") {
    const MissionResult result = play(R"(
line: {length: 2 km, speed_limit: 100 km/h}
trains:
  - {name: early, type: regional}
  - {name: late, type: regional, depart: 5 h}
  - {name: parked, type: regional, start: 1 km, enter: 6 h, depart: 9 h}
)");
    CHECK(result.end == MissionEnd::finished);
    CHECK(all_arrived(result));
}

TEST_CASE("the release speed of the standard does not allow for a train that gains speed") {
    const auto overshoots = [](const std::string& gradient) {
        const std::string yaml = R"(
horizon: 200 s
line: {length: 1 km, speed_limit: 100 km/h, end: buffer_stop, gradient: )" +
                                 gradient + R"(}
signalling: {margin: 100 m, overlap: 200 m, release_speed: on_board}
trains:
  - name: A
    start: 675 m
    driver: {style: never_brakes}
    position: odometer
    type:
      preset: regional
      traction_cut_off: 2 s
      brakes: {emergency: 0.75 m/s2, service: 0.55 m/s2, k_dry: 0.8,
               emergency_build_up: 6 s, service_build_up: 6 s}
      true_brakes: {strength: 0.8}
)";
        return events_of(play(yaml), Hazard::overshoot).size();
    };
    CHECK(overshoots("0 permille") == 0);
    CHECK(overshoots("-25 permille") == 1);
}
