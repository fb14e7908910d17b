#include <doctest/doctest.h>

#include "witness.hpp"

using namespace headway;
using namespace headway::testing;
using doctest::Approx;

namespace {

// The rear of `ahead` stands at 4750 m until 400 s. Sections are 2 km long.
const std::string queue = R"(
horizon: 1200 s
line: {length: 8 km, speed_limit: 72 km/h}
trains:
  - {name: ahead, type: regional, start: 4850 m, depart: 400 s}
  - {name: behind, type: regional, start: 500 m}
detection: {sections: [{name: S, every: 2 km}]}
)";

const std::string lone = R"(
horizon: 900 s
line: {length: 8 km, speed_limit: 72 km/h}
trains: [{name: A, type: regional, start: 500 m}]
signalling: {system: fixed_block}
detection: {occupy_delay: 1 s, clear_delay: 3 s, link_delay: 0.25 s, sections: [{name: S, every: 2 km}]}
)";

const std::string junction = R"(
horizon: 600 s
tracks:
  - {name: north, length: 2 km, speed_limit: 40 km/h}
  - {name: south, length: 2 km, speed_limit: 40 km/h}
  - {name: trunk, length: 3 km, speed_limit: 40 km/h}
points: [{name: P, toe: trunk.begin, normal: north.end, reverse: south.end}]
trains:
  - {name: long, type: {preset: freight, length: 600 m, train_data: {length: 60 m}}, route: [north, trunk],
     start: 1500 m}
  - {name: waiting, type: regional, route: [south, trunk], start: 1500 m, depart: 30 s}
)";

std::string obstacle(const std::string& more) {
    return "faults: [{name: rock, component: track, behaviour: obstructed, place: {from: 5 km, to: 5010 "
           "m}, " +
           more + "}]";
}

}  // namespace

TEST_CASE("an authority ends short of the rear ahead, of its subsection, or of its section") {
    for (const auto& [system, limit] :
         {std::pair{"moving_block", 4750}, {"hybrid", 4500}, {"fixed_block", 4000}}) {
        const std::string setting = std::string("signalling.system=").append(system);
        CAPTURE(setting);
        const Witness seen(queue, {setting});
        CHECK(seen.granted(399, 1) == Approx(limit - 20));
        CHECK(seen.at(399, 1).front == Approx(limit - 70).epsilon(0.01));
        CHECK(all_arrived(seen.result));
        CHECK(seen.result.events.empty());
        CHECK(seen.intruded.empty());
    }
}

TEST_CASE("each area has its own signalling") {
    const std::string fixed_first = "signalling.areas=[{system: fixed_block, place: {to: 4 km}}]";
    const std::string fixed_last = "signalling.areas=[{system: fixed_block, place: {from: 4 km}}]";
    CHECK(Witness(queue, {fixed_first}).granted(399, 1) == Approx(4730));
    CHECK(Witness(queue, {fixed_last}).granted(399, 1) == Approx(3980));
    CHECK(all_arrived(play(queue, {fixed_first})));
    CHECK(all_arrived(play(queue, {fixed_last})));
}

TEST_CASE("the trackside keeps whole blocks for a train, beyond where it is known and likely to be") {
    const TracksideView view = Witness(queue, {"signalling.system=hybrid", "horizon=300 s"}).views.at(0);
    CHECK(view.reported.value_or(Extent{}).rear == 4750_m);
    CHECK(view.kept.value_or(Extent{}).rear == 4500_m);
    CHECK(view.kept.value_or(Extent{}).front == 5000_m);
    const Witness blind(queue, {"signalling.system=hybrid", "horizon=300 s",
                                "faults=[{name: F, component: integrity_monitor, of: ahead, at: 290 s}]"});
    CHECK(blind.views.at(0).reported.value_or(Extent{}).rear == 4750_m);
    CHECK(blind.views.at(0).kept.value_or(Extent{}).rear == 4000_m);
}

TEST_CASE("a section shows a train after its delays and those of each link") {
    for (const bool has_centre : {false, true}) {
        const Witness seen(lone,
                           {has_centre ? "detection.control_centre=true" : "detection.control_centre=false"});
        const double links = has_centre ? 0.75 : 0.5;
        const auto& reports = seen.heard.at(1);
        REQUIRE(reports.size() == 2);
        CHECK(reports[0].time == Approx(seen.reaches(2000) + 1 + links).epsilon(1e-5));
        CHECK(reports[1].time == Approx(seen.reaches(4000 + 100) + 3 + links).epsilon(1e-5));
        CHECK((reports[0].report.occupied && !reports[1].report.occupied));
    }
}

TEST_CASE("detection frees the track behind a train that confirms no integrity, and reports do not") {
    const std::string blind = "trains.ahead.onboard.integrity_interval=never";
    for (const char* system : {"signalling.system=hybrid", "signalling.system=fixed_block"}) {
        const Witness seen(queue, {system, blind, "trains.ahead.calls=[{at: 7500 m, dwell: 300 s}]"});
        CHECK(seen.granted(800, 1) == Approx(5980));
        CHECK(all_arrived(seen.result));
        CHECK(seen.is_safe());
    }
    const Witness undetected(queue, {blind, "detection.sections=[{place: {to: 1 km}}]"});
    CHECK(undetected.arrived(0));
    CHECK(undetected.granted(1200, 1) == Approx(4730));
}

TEST_CASE("a silent train keeps its authority, and detection still frees what it has left") {
    const std::string silent = "faults=[{name: mute, component: radio, of: ahead, at: 405 s}]";
    const Witness seen(queue, {"signalling.system=hybrid", silent, "trains.behind.depart=700 s",
                               "signalling.longest_authority=2 km"});
    CHECK(seen.last(0).front == Approx(6840).epsilon(0.005));
    CHECK(seen.granted(1200, 1) == Approx(5980));
    CHECK(seen.is_safe());
    CHECK(seen.intruded.empty());
}

TEST_CASE("reports that overtake each other free no block too soon") {
    const auto plan = make_plan(
        parse_scenario(queue, "",
                       {"signalling.system=fixed_block", "signalling.detection_latency=61 s",
                        "trains.ahead.depart=0 s", "trains.ahead.start=1 km", "cycle=0.5 s", "horizon=3000 s",
                        "detection={link_delay: {uniform: [0 s, 29 s]}, sections: [{every: 120 m}]}"}));
    for (std::uint64_t run = 0; run < 20; ++run) {
        const MissionResult result = played({plan, 1, run});
        CHECK(result.events.empty());
        CHECK(all_arrived(result));
    }
}

TEST_CASE("an axle counter that miscounts stays occupied until it is reset") {
    const std::vector<std::string> counter{
        "signalling.system=fixed_block",
        "detection.sections=[{every: 2 km, place: {to: 4 km}}, {name: last, place: {from: 6 km}}, "
        "{name: X, place: {from: 4 km, to: 6 km}, device: axle_counter, miscount: 1}]"};
    CHECK(Witness(queue, counter).granted(1200, 1) == Approx(3980));

    std::vector<std::string> reset = counter;
    reset.insert(reset.end(), {"detection.reset_after=200 s", "horizon=never"});
    const Witness seen(queue, reset);
    CHECK(seen.heard.at(3).at(1).time == Approx(seen.reaches(6100) + 200 + 2 + 0.4).epsilon(1e-4));
    CHECK(all_arrived(seen.result));
    CHECK(seen.is_safe());
}

TEST_CASE("a checked reset waits for the next train to leave, and a blind one clears the section under it") {
    const auto shown_clear = [](const char* reset) {
        const Witness seen(queue, {"trains.ahead.depart=0 s", "trains.behind.start=3500 m",
                                   "trains.behind.calls=[{at: 5 km, dwell: 300 s}]",
                                   "trains.ahead.calls=[{at: 5500 m, dwell: 200 s}]",
                                   "detection={device: axle_counter, miscount: 1, reset_after: 30 s}",
                                   "detection.sections={place: {from: 4 km, to: 6 km}}", reset});
        return seen.at(seen.heard.at(0).at(1).time, 1).front;
    };
    CHECK(shown_clear("detection.reset=blind") == Approx(5000).epsilon(0.01));
    CHECK(shown_clear("detection.reset=checked") > 6100);
}

TEST_CASE("detection at a point keeps it from moving under a train that is longer than it says") {
    CHECK(Witness(junction).count(Hazard::point_incorrect) > 0);
    const Witness guarded(junction, {"detection.sections=[{point: P}]"});
    CHECK(guarded.count(Hazard::point_incorrect) == 0);
    CHECK(guarded.throws.at(0) == Approx(guarded.reaches(2600) + 2.2).epsilon(1e-3));
}

TEST_CASE("opposing trains on a single track with passing loops all arrive, under each signalling") {
    const std::string single = R"(
tracks:
  - {name: west, length: 3 km, speed_limit: 80 km/h}
  - {name: a1, length: 900 m, speed_limit: 60 km/h}
  - {name: b1, length: 900 m, speed_limit: 60 km/h}
  - {name: middle, length: 4 km, speed_limit: 80 km/h}
  - {name: a2, length: 900 m, speed_limit: 60 km/h}
  - {name: b2, length: 900 m, speed_limit: 60 km/h}
  - {name: east, length: 3 km, speed_limit: 80 km/h}
points:
  - {name: P1, toe: west.end, normal: a1.begin, reverse: b1.begin}
  - {name: P2, toe: middle.begin, normal: a1.end, reverse: b1.end}
  - {name: P3, toe: middle.end, normal: a2.begin, reverse: b2.begin}
  - {name: P4, toe: east.begin, normal: a2.end, reverse: b2.end}
trains:
  - {name: up1, type: regional, route: [west, a1, middle, a2, east]}
  - {name: down1, type: regional, route: [east, b2, middle, b1, west], depart: 20 s}
  - {name: up2, type: regional, route: [west, a1, middle, a2, east], depart: 400 s}
  - {name: down2, type: regional, route: [east, b2, middle, b1, west], depart: 500 s}
detection: {sections: [{point: all}, {every: 1500 m}]}
)";
    for (const char* system : {"moving_block", "hybrid", "fixed_block"}) {
        CAPTURE(std::string(system));
        const MissionResult result = play(single, {std::string("signalling.system=").append(system)});
        CHECK(all_arrived(result));
        CHECK(result.events.empty());
    }
}

TEST_CASE("the margin of shared_block is the way to a block when the train ahead leaves it") {
    const Witness seen(queue,
                       {"signalling.system=fixed_block", "trains.behind.calls=[{at: 3 km, dwell: 500 s}]"});
    CHECK(seen.result.least_margin[index_of(Hazard::shared_block)] ==
          Approx(4000 - seen.at(seen.reaches(6100), 1).front));
    const Witness shared(queue,
                         {"signalling.system=fixed_block", "trains.behind.start=4300 m", "horizon=300 s"});
    REQUIRE(shared.count(Hazard::shared_block) == 1);
    CHECK(shared.result.events[0].excess == Approx(shared.last(1).front - 4000));
}

TEST_CASE("an obstacle is hit unless the trackside knows of it") {
    const Witness unknown(lone + obstacle("at: 0 s"));
    CHECK(unknown.count(Hazard::overlap) == 1);
    CHECK(unknown.count(Hazard::unsafe_authority) == 1);
    CHECK(unknown.result.trains[0].distance.si == Approx(4500));

    const Witness known(lone + obstacle("at: 0 s, kinds: safe, repair: 500 s"));
    CHECK(known.granted(499) == Approx(4980));
    CHECK(known.result.events.empty());
    CHECK(known.arrived());
}

TEST_CASE("word of an obstacle shortens an authority, and the train goes on once it is removed") {
    const Witness seen(lone + obstacle("at: 60 s, detected_after: 20 s, repair: 400 s"));
    REQUIRE(!seen.stops.empty());
    CHECK(std::get<ConditionalStop>(seen.stops[0].body).position == 4980_m);
    CHECK(seen.stops[0].stamp == Time{80.5_s});
    CHECK(seen.at(470).front == Approx(4970).epsilon(0.003));
    CHECK(seen.count(Hazard::late_stop_order) + seen.count(Hazard::overlap) == 0);
    CHECK(seen.arrived());
    CHECK(Witness(lone + obstacle("at: 60 s, detected_after: 20 s"), {"signalling.emergency_stop=false"})
              .count(Hazard::overlap) == 1);
}

TEST_CASE("a stop order that is lost is repeated") {
    const Witness seen(lone + obstacle("at: 60 s, kinds: safe"),
                       {"line.radio_holes=[{from: 1 km, to: 2 km}]"});
    REQUIRE(!seen.stops.empty());
    CHECK(seen.stops[0].stamp.seconds().si > seen.reaches(2000));
    CHECK(seen.last().front < 4980);
}

TEST_CASE("an occupation that no train explains stops a train short of its section") {
    const Witness seen(lone + obstacle("at: 60 s, detected: true"));
    CHECK(seen.intruded == std::vector{SectionId{2}});
    CHECK(seen.last().front == Approx(3970).epsilon(0.003));
    CHECK(seen.count(Hazard::overlap) == 0);
}

TEST_CASE("a stop inside the braking distance is a late order, and passing it is no overshoot") {
    const double there = Witness(lone).reaches(3850);
    const Witness seen(lone + obstacle("detected: true, at: " + std::to_string(there) + " s"));
    REQUIRE(seen.count(Hazard::late_stop_order) == 1);
    CHECK(seen.count(Hazard::overshoot) + seen.count(Hazard::eoa_passed) == 0);
    CHECK(seen.result.trains[0].outcome == Outcome::tripped);
    CHECK(seen.last().speed == 0);
    CHECK(events_of(seen.result, Hazard::late_stop_order)[0].excess == Approx(seen.last().front - 3980));
}

TEST_CASE("a train that has passed the place of a conditional stop is stopped without condition") {
    const double there = Witness(lone, {"radio.downlink.delay=4 s"}).reaches(3900);
    const Witness seen(lone + obstacle("detected: true, at: " + std::to_string(there) + " s"),
                       {"radio.downlink.delay=4 s"});
    REQUIRE(seen.stops.size() >= 2);
    CHECK(std::holds_alternative<UnconditionalStop>(seen.stops.back().body));
    CHECK(seen.result.trains[0].outcome == Outcome::tripped);
    CHECK(seen.last().speed == 0);
    CHECK(seen.count(Hazard::overlap) == 0);
}
