#include <doctest/doctest.h>

#include "witness.hpp"

using namespace headway;
using namespace headway::testing;
using doctest::Approx;

namespace {

const std::string line = R"(
line: {length: 9 km, speed_limit: 72 km/h}
train_types: {double: {preset: regional, length: 200 m, mass: 400 t}}
)";

// `A` stands from 4900 to 5000 m.
const std::string head_on = line + R"(
trains:
  - {name: A, type: regional, start: 500 m, calls: [{at: 5 km}], ending: stays}
  - {name: B, type: regional, direction: down, start: 7 km, joins: A}
  - {name: AB, type: double, direction: down, formed_from: [A, B]}
)";

const std::string splitting = line + R"(
trains:
  - {name: AB, type: double, start: 500 m, calls: [{at: 5 km}], ending: stays}
  - {name: A, type: regional, formed_from: AB, part: front}
  - {name: B, type: regional, formed_from: AB, part: rear}
dispatcher: true
)";

const std::string terminus = R"(
tracks:
  - {name: up, length: 3 km, speed_limit: 72 km/h}
  - {name: down, length: 3 km, speed_limit: 72 km/h}
  - {name: platform, length: 400 m, speed_limit: 40 km/h, end: buffer_stop}
points: [{name: P, toe: platform.begin, normal: up.end, reverse: down.end}]
trains:
  - {name: in, type: regional, route: [up, platform], start: 500 m, calls: [{at: 250 m, track: platform}]}
  - {name: out, formed_from: in, route: [platform, down]}
)";

const std::string blocks = "detection={sections: [{every: 1500 m}]}";
const std::vector<std::string> systems{"signalling.system=moving_block", "signalling.system=hybrid",
                                       "signalling.system=fixed_block"};

}  // namespace

TEST_CASE("two trains join on sight, head on, and leave as one") {
    for (const std::string& system : systems) {
        CAPTURE(system);
        const Witness seen(head_on, {system, blocks});
        CHECK(seen.modes.at(0) == "SB FS OS SB SL");
        CHECK(seen.modes.at(1) == "SB FS OS SB SL");
        // The first stands and is on sight before the second is let in.
        CHECK(seen.first_in(Mode::on_sight, 0).speed == 0);
        CHECK(seen.first_in(Mode::on_sight, 1).time > seen.first_in(Mode::on_sight, 0).time);
        const double coupler = seen.last(0).front;
        CHECK(9000 - seen.last(1).front == Approx(coupler));
        CHECK(seen.top_speed(9000 - coupler - 0.5, 9000, 1) < 3);
        CHECK(9000 - seen.samples.at(2).front().front == Approx(coupler - 100));
        CHECK(seen.samples.at(2).front().time == Approx(seen.last(0).time + 0.1));
        CHECK(seen.result.trains[2].distance.si == Approx(coupler - 100));
        CHECK((all_arrived(seen.result) && seen.result.events.empty()));
        CHECK(seen.result.least_margin[index_of(Hazard::overlap)] > 2);
    }
}

TEST_CASE("a train joins from behind, also with errors in its position") {
    for (const std::string& system : systems) {
        CAPTURE(system);
        const Witness seen(head_on, {system, blocks, "trains.A.start=2 km", "trains.B.direction=up",
                                     "trains.B.start=500 m", "trains.AB.direction=up", "position=fused",
                                     "sensors.gnss.surroundings={open: {along_sigma: 3 m}}"});
        CHECK(seen.last(1).front == Approx(seen.last(0).front - 100));
        CHECK(seen.samples.at(2).front().front == Approx(seen.last(0).front));
        CHECK((all_arrived(seen.result) && seen.result.events.empty()));
    }
}

TEST_CASE("a coupling above the stated speed is a collision") {
    const Witness gentle(head_on, {"monitors.coupling_speed=1 km/h"});
    CHECK(gentle.count(Hazard::overlap) == 1);
    CHECK(!gentle.samples.contains(2));
    const Witness careless(head_on, {"errors=[{who: driver, train: B, action: stop, error: late, at: 0 s}]"});
    REQUIRE(careless.count(Hazard::overlap) == 1);
    CHECK(events_of(careless.result, Hazard::overlap)[0].speed > 10_kmh);
}

TEST_CASE("a train is split, and its parts leave in turn or apart") {
    for (const std::string& system : systems) {
        for (const std::string direction : {"up", "down"}) {
            INFO(system, " ", direction);
            const Witness seen(splitting, {system, blocks, "trains.B.direction=" + direction});
            const double front = seen.last(0).front;
            CHECK(seen.samples.at(1).front().front == Approx(front));
            CHECK(seen.samples.at(2).front().front == Approx(direction == "up" ? front - 100 : 9200 - front));
            CHECK((all_arrived(seen.result) && seen.result.events.empty()));
        }
    }
}

TEST_CASE("a train reverses where it stands, after its driver has changed ends") {
    const Witness seen(terminus, {"driver.changeover_time=3 min"});
    CHECK(seen.modes.at(0) == "SB FS SB SL");
    CHECK(400 - seen.samples.at(1).front().front == Approx(seen.last(0).front - 3100));
    // The reaction of 1.5 s and 10 s to close the desk come first.
    CHECK(seen.samples.at(1).front().time == Approx(seen.arrival(0) + 191.5).epsilon(0.003));
    CHECK(seen.throws.size() == 1);
    CHECK((all_arrived(seen.result) && seen.result.events.empty()));
    CHECK(Witness(terminus, {"trains.out.depart=20 min"}).reaches(251, 1) == Approx(1205).epsilon(0.003));
}

TEST_CASE(
    "a train that reverses on a point keeps it locked, and one without integrity sweeps its own way back") {
    const Witness on_point(
        terminus, {"trains.in.calls.0.at=60 m", "trains.out.route=[platform, up]", "trains.in.ending=stays"});
    CHECK(on_point.throws.empty());
    CHECK((all_arrived(on_point.result) && on_point.result.events.empty()));

    const std::vector<std::string> unsure{"trains.in.onboard.integrity_interval=never",
                                          "trains.out.route=[platform, up]"};
    CHECK(!Witness(terminus, unsure).arrived(1));
    const Witness swept(terminus, {unsure[0], unsure[1], "dispatcher=true"});
    CHECK(swept.top_speed(0, 2900, 1) < 30);
    CHECK((all_arrived(swept.result) && swept.is_safe()));
}

TEST_CASE("joining is the same on both engines, and in a copy") {
    Mission mission =
        mission_of(head_on, {"errors=[{who: driver, chance: 0.2}, {who: dispatcher, chance: 0.5}]",
                             "driver.reaction_time={uniform: [1 s, 3 s]}"});
    Mission on_simgrid = mission;
    on_simgrid.run(Engine::simgrid);
    for (Time until; mission.run_until(until); until += Time{50_s}) {
        mission = Mission(mission);
    }
    CHECK(!mission.result().errors.empty());
    CHECK(mission.result().digest == on_simgrid.result().digest);
}
