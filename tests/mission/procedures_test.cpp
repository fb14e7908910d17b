#include <doctest/doctest.h>

#include "witness.hpp"

using namespace headway;
using namespace headway::testing;
using doctest::Approx;

namespace {

const std::string lone = R"(
line: {length: 8 km, speed_limit: 72 km/h}
trains: [{name: A, type: regional, start: 500 m}]
dispatcher: true
)";

const std::string pair = R"(
line: {length: 9 km, speed_limit: 72 km/h}
trains:
  - {name: A, type: regional, start: 2 km}
  - {name: B, type: regional, start: 500 m}
dispatcher: true
)";

const std::string junction = R"(
tracks:
  - {name: north, length: 4 km, speed_limit: 72 km/h}
  - {name: south, length: 2 km, speed_limit: 72 km/h}
  - {name: trunk, length: 3 km, speed_limit: 72 km/h}
points: [{name: P, toe: trunk.begin, normal: north.end, reverse: south.end}]
trains:
  - {name: A, type: regional, route: [north, trunk], start: 500 m}
  - {name: B, type: regional, route: [south, trunk], start: 1800 m, depart: 20 s}
dispatcher: {response_time: 0 s, entry_time: 0 s}
)";

const std::string blocks = "detection={sections: [{name: S, every: 1500 m}]}";
const std::vector<std::string> systems{"signalling.system=moving_block", "signalling.system=hybrid",
                                       "signalling.system=fixed_block"};

double first_answer(const Witness& seen, bool granted) {
    for (const Uplink& message : seen.said) {
        if (const auto* answer = std::get_if<ShorteningAnswered>(&message.body);
            answer != nullptr && answer->granted == granted) {
            return message.stamp.seconds().si;
        }
    }
    return -1;
}

}  // namespace

TEST_CASE("a train keeps to a temporary restriction until its rear is out, and only while it is in force") {
    const auto restricted = [](const std::string& more) {
        return "orders=[{order: restrict, at: 0 s, place: {from: 4 km, to: 5 km}, speed: 40 km/h" + more +
               "}]";
    };
    const Witness seen(lone, {restricted("")});
    CHECK(seen.top_speed(4000, 5100) == Approx(38).epsilon(0.03));
    CHECK(seen.top_speed(5300, 5400) > 55);
    CHECK(seen.result.events.empty());
    CHECK(Witness(lone, {restricted(", until: 60 s")}).top_speed(4200, 5000) > 69);
    CHECK(Witness(lone, {restricted(""), "driver.style=never_brakes"}).is_safe());

    const Witness uninformed(lone,
                             {restricted(""), "errors=[{who: dispatcher, at: 0 s, error: late, by: 5 min}]"});
    REQUIRE(uninformed.count(Hazard::overspeed) == 1);
    CHECK(uninformed.result.events[0].where.position.si == Approx(4000).epsilon(0.001));
}

TEST_CASE("a point under an authority moves only once the train has accepted a shorter one") {
    const std::string hold =
        "orders=[{order: hold, train: A, at: 30 s, until: 400 s, place: {track: north, from: 3900 m}}]";
    CHECK(Witness(junction).throws.at(0) > 190);

    const Witness seen(junction, {hold});
    CHECK(seen.throws.at(0) == Approx(35).epsilon(0.15));
    CHECK(seen.throws.at(0) > first_answer(seen, true));
    CHECK(seen.last(1).time < 400);
    CHECK(seen.at(399).front == Approx(3820).epsilon(0.005));
    CHECK((all_arrived(seen.result) && seen.result.events.empty() && seen.decisions.empty()));

    const Witness unheard(junction,
                          {hold, "faults=[{name: F, component: radio, of: A, at: 25 s, for: 50 s}]"});
    CHECK(unheard.throws.at(0) > 75);
    CHECK(unheard.throws.at(0) > first_answer(unheard, true));
    CHECK(unheard.result.events.empty());

    const Witness too_late(junction, {hold, "orders.0.at=165 s"});
    CHECK((first_answer(too_late, false) > 165 && first_answer(too_late, true) < 0));
    CHECK(too_late.throws.at(0) > too_late.reaches(4100));
    CHECK((all_arrived(too_late.result) && too_late.result.events.empty()));
}

TEST_CASE("after a trip, a train goes on once it is released, in the mode that the railway has for that") {
    const std::string stop = "orders=[{order: stop, train: A, at: 60 s, until: 100 s}]";
    for (const std::string mode : {"FS", "OS", "SR"}) {
        CAPTURE(mode);
        const Witness seen(lone, {stop, "dispatcher={after_trip: " + mode + "}"});
        CHECK(seen.modes.at(0).starts_with("SB FS TR PT " + mode));
        const Witness::Sample stopped = seen.first_in(Mode::post_trip);
        // The driver's call of 1.5 + 20 s, and the dispatcher's 15 + 60 s.
        CHECK(seen.at(stopped.time + 96).front == stopped.front);
        CHECK(seen.at(stopped.time + 120).front > stopped.front);
        CHECK((seen.top_speed(stopped.front + 1, stopped.front + 490) < 40) == (mode != "FS"));
        CHECK(seen.top_speed(stopped.front + 1500, 8000) > 69);
        CHECK((seen.arrived() && seen.result.events.empty()));
    }
    CHECK(Witness(lone, {stop, "dispatcher={after_trip: never}"}).result.trains[0].outcome ==
          Outcome::tripped);
    const Witness held(lone, {stop, "orders.0.until=1 h"});
    CHECK((held.at(3600).front == held.at(200).front && held.arrived()));
}

TEST_CASE("a train starts in the mode that it is given") {
    const Witness on_sight(lone, {"trains.A.mode=OS", "dispatcher=false"});
    CHECK(on_sight.modes.at(0).starts_with("SB OS FS"));
    CHECK(on_sight.top_speed(0, 990) == Approx(28).epsilon(0.04));
    const Witness by_staff(lone, {"trains.A.mode=SR"});
    CHECK(by_staff.modes.at(0).starts_with("SB SR FS"));
    CHECK(by_staff.top_speed(0, 990) == Approx(38).epsilon(0.1));
    const Witness shunting(lone, {"trains.A.mode=SH", "line.end=buffer_stop"});
    CHECK(shunting.modes.at(0) == "SB SH SB");
    CHECK(shunting.top_speed(0, 8000) < 30);
    CHECK(shunting.last().front == Approx(7920).epsilon(0.002));
    CHECK(shunting.result.events.empty());
}

TEST_CASE("shunting is refused until all the way can be kept for it") {
    const Witness seen(pair, {"line.end=buffer_stop", "trains.A.ending=leaves", "trains.B.mode=SH"});
    CHECK(seen.first_in(Mode::shunting, 1).time > seen.last(0).time);
    CHECK(seen.first_in(Mode::shunting, 1).front == 500);
    CHECK((all_arrived(seen.result) && seen.result.events.empty()));
}

TEST_CASE("the dispatcher orders a stretch to be run on sight, or in shunting") {
    const Witness seen(lone,
                       {"orders=[{order: on_sight, train: A, at: 0 s, place: {from: 4 km, to: 5 km}}]",
                        "faults=[{name: tree, component: track, behaviour: obstructed, at: 0 s, for: 10 min,"
                        " place: {from: 4600 m, to: 4610 m}}]"});
    CHECK(seen.modes.at(0).starts_with("SB FS OS FS"));
    CHECK(seen.top_speed(4000, 5000) < 30);
    CHECK(seen.at(599).front == Approx(4585).epsilon(0.001));
    CHECK((seen.arrived() && seen.count(Hazard::overlap) == 0));

    const Witness area(
        lone, {"line.end=buffer_stop", "orders=[{order: shunt, train: A, at: 0 s, place: {from: 7 km}}]"});
    CHECK(area.modes.at(0) == "SB FS SH SB");
    CHECK((area.top_speed(7000, 8000) < 30 && area.arrived() && area.result.events.empty()));

    const Witness told(lone,
                       {"line.end=buffer_stop", "orders=[{order: shunt, train: A, at: 60 s, until: 300 s}]"});
    CHECK(told.modes.at(0) == "SB FS SH SB FS SB");
    CHECK((told.first_in(Mode::shunting).speed == 0 && told.arrived() && told.result.events.empty()));
}

TEST_CASE("a silent train keeps its track blocked until it is heard again") {
    const Witness seen(
        pair, {"dispatcher=false", "faults=[{name: F, component: radio, of: A, at: 20 s, for: 280 s}]"});
    CHECK(seen.at(299, 0).front > 7000);
    CHECK(seen.at(299, 1).front < 2000);
    CHECK((all_arrived(seen.result) && seen.result.events.empty()));
}

TEST_CASE("the track of a train that stays silent is swept on sight, and is free after that") {
    const std::string three = R"(
line: {length: 5 km, speed_limit: 72 km/h}
trains:
  - {name: A, type: regional, start: 2 km}
  - {name: B, type: regional, start: 500 m}
  - {name: C, type: regional, start: 200 m, depart: 30 min}
faults: [{name: F, component: radio, of: A, at: 20 s}]
)";
    const Witness alone(three);
    CHECK((alone.result.end == MissionEnd::standstill && alone.last(1).front < 2000));
    const Witness seen(three, {"dispatcher=true"});
    CHECK(seen.modes.at(1).starts_with("SB FS OS"));
    CHECK(seen.top_speed(2100, 5000, 1) < 30);
    CHECK(seen.modes.at(2) == "SB FS");
    CHECK((all_arrived(seen.result) && seen.result.events.empty()));
}

TEST_CASE("a sweep stops short of lost wagons, and goes on when they have been fetched") {
    for (const std::string& system : systems) {
        CAPTURE(system);
        const std::string parts =
            "faults=[{name: F, component: coupling, of: A, length: 100 m, braking: 0.5 m/s2,"
            " at: 150 s, for: 20 min}]";
        const Witness seen(pair, {system, blocks, "trains.A.type=freight", "trains.A.start=2200 m", parts});
        const double rear_of_wagons = seen.last(2).front - 99;
        CHECK(seen.at(1300, 1).front == Approx(rear_of_wagons - 15).epsilon(0.002));
        CHECK(seen.at(1300, 1).mode == Mode::on_sight);
        CHECK((seen.arrived(1) && seen.is_safe()));
    }
}

TEST_CASE("a section that stays occupied is passed on sight, by each train") {
    for (const std::string& system : systems) {
        CAPTURE(system);
        const Witness seen(pair, {system, blocks, "faults=[{name: F, component: section, of: S4, at: 0 s}]"});
        for (const std::uint32_t train : {0U, 1U}) {
            CHECK(seen.top_speed(4500, 6000, train) < 30);
            CHECK(seen.top_speed(6000, 9000, train) > 69);
        }
        CHECK((all_arrived(seen.result) && seen.is_safe()));
    }
}

TEST_CASE("a train with no radio gets on by written orders, within the track that is kept for it") {
    const Witness seen(pair, {"signalling.longest_authority=2 km",
                              "faults=[{name: F, component: radio, of: B, at: 20 s, for: 15 min}]",
                              "trains.A.calls=[{at: 5 km, dwell: 12 min}]"});
    CHECK(seen.modes.at(1).starts_with("SB FS SR FS"));
    CHECK(seen.top_speed(2500, 4000, 1) == Approx(38).epsilon(0.1));
    CHECK((all_arrived(seen.result) && seen.result.events.empty()));
    CHECK(!Witness(pair, {"dispatcher={written_orders: false}", "signalling.longest_authority=2 km",
                          "faults=[{name: F, component: radio, of: B, at: 20 s}]"})
               .arrived(1));
}

TEST_CASE("a unit that has failed is isolated, and the train behind sweeps the line") {
    const Witness seen(pair, {"signalling.longest_authority=3 km",
                              "faults=[{name: F, component: onboard_unit, of: A, at: 60 s}]"});
    CHECK(seen.modes.at(0) == "SB FS IS");
    CHECK(seen.top_speed(3500, 9000) < 40);
    CHECK(seen.modes.at(1).starts_with("SB FS OS"));
    CHECK((all_arrived(seen.result) && seen.result.events.empty()));
}

TEST_CASE(
    "an authority crosses to another RBC when that has answered, and a train with one radio falls silent") {
    const std::string two =
        "handover={rbcs: [{name: west}, {name: east, place: {from: 4 km}}], link_delay: 2 s}";
    const Witness seen(lone, {two});
    // The request at 0 s, 0.5 s for each RBC, and the link there and back.
    CHECK(seen.granted(4.9) == Approx(3980));
    CHECK(seen.granted(5.1) > 8000);
    CHECK(seen.arrival() == Approx(Witness(lone).arrival()));

    const Witness barred(lone, {two, "faults=[{name: F, component: rbc, of: east, at: 0 s, for: 400 s}]"});
    CHECK(barred.at(399).front == Approx(3920).epsilon(0.003));
    CHECK((barred.result.trains[0].messages_lost == 0 && barred.arrived()));

    const std::string timer = "national_values={contact_time: 30 s, contact_reaction: trip}";
    const std::string west_fails = "faults=[{name: F, component: rbc, of: west, at: 250 s}]";
    CHECK(Witness(lone, {two, timer, west_fails}).result.events.empty());
    const Witness one_radio(lone, {two, timer, "handover.break=40 s"});
    REQUIRE(one_radio.count(Hazard::radio_timeout) == 1);
    CHECK(one_radio.first_in(Mode::trip).time == Approx(one_radio.reaches(4100) + 25).epsilon(0.025));
}

TEST_CASE("a train that is tripped under a written order is held to that order") {
    const Witness seen(lone, {"signalling.longest_authority=1500 m",
                              "faults=[{name: F, component: radio, of: A, at: 20 s, for: 380 s}]",
                              "orders=[{order: stop, train: A, at: 350 s, until: 500 s}]"});
    CHECK(seen.modes.at(0).starts_with("SB FS SR TR PT FS"));
    CHECK(seen.first_in(Mode::trip).front > seen.granted(300));
    CHECK((seen.arrived() && seen.is_safe()));
}

TEST_CASE("a train that is tripped after its arrival has still arrived") {
    const Witness seen(lone, {"trains.A.calls=[{at: 1500 m, dwell: 200 s}]", "trains.A.ending=leaves",
                              "orders=[{order: stop, train: A, at: 150 s}]"});
    CHECK(seen.first_in(Mode::trip).time > seen.arrival());
    CHECK(seen.arrived());
}

TEST_CASE("several orders of one kind each hold until they are lifted") {
    const auto with = [](const std::string& first, const std::string& second) {
        return Witness(lone, {"orders=[{train: A, " + first + "}, {train: A, " + second + "}]"});
    };
    const Witness stopped =
        with("order: stop, at: 60 s, until: 600 s", "order: stop, at: 120 s, until: 180 s");
    CHECK((stopped.at(600).front == stopped.at(130).front && stopped.arrived()));

    const std::string far = "order: hold, place: {from: 7 km}, at: 0 s, until: 900 s";
    const Witness held = with("order: hold, place: {from: 4 km}, at: 0 s, until: 400 s", far);
    CHECK(held.at(400).front == Approx(3920).epsilon(0.003));
    CHECK(held.at(900).front == Approx(6920).epsilon(0.003));
    CHECK(with(far, "order: hold, place: {from: 3 km}, at: 120 s").at(900).front ==
          Approx(6920).epsilon(0.003));

    const Witness slowed = with("order: on_sight, place: {from: 2 km, to: 2500 m}, at: 0 s",
                                "order: on_sight, place: {from: 6 km, to: 6500 m}, at: 0 s");
    CHECK(slowed.modes.at(0) == "SB FS OS FS OS FS");
    CHECK((slowed.top_speed(2000, 2500) < 30 && slowed.top_speed(6000, 6500) < 30));
    CHECK(slowed.top_speed(2500, 6000) > 69);
}

TEST_CASE("a written order lists the restrictions in force") {
    for (const std::string part : {"radio", "onboard_unit"}) {
        CAPTURE(part);
        const Witness seen(
            lone, {"signalling.longest_authority=1500 m",
                   "faults=[{name: F, component: " + part + ", of: A, at: 5 s}]",
                   "orders=[{order: restrict, place: {from: 3 km, to: 3300 m}, speed: 10 km/h, at: 60 s}]"});
        CHECK(seen.top_speed(3000, 3400) == Approx(8).epsilon(0.1));
        CHECK(seen.top_speed(3500, 5000) > 30);
        CHECK((seen.arrived() && seen.is_safe()));
    }
}

TEST_CASE("a train that enters by a written order does not run in at speed") {
    const Witness seen(R"(
line: {length: 2 km, speed_limit: 72 km/h}
trains: [{name: A, type: regional, enter: 0 s, depart: 60 s, entry_speed: 40 km/h}]
faults: [{name: F, component: radio, at: 10 s}]
dispatcher: true
)");
    CHECK(seen.modes.at(0) == "SB SR");
    CHECK((seen.top_speed(0, 10) < 20 && seen.arrived()));
}
