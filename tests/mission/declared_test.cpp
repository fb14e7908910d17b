#include <doctest/doctest.h>

#include <cmath>

#include "running.hpp"
#include "support/files.hpp"

namespace headway::testing {
namespace {

using doctest::Approx;
using Settings = std::vector<std::string>;

constexpr Hazard own = declared_hazard(0);

/// From 1 km, `A` gains 0.5 m/s2 up to 20 m/s, keeps that, and brakes at 0.4 m/s2 to stop at 4 km.
/// It has the same motion at any cycle, but for the moment of setting off.
constexpr const char* ideal = R"(
horizon: 300 s
line: {length: 10 km, speed_limit: 72 km/h}
train_types:
  ideal: {length: 100 m, mass: 100 t, max_speed: 200 km/h, tractive_effort: 50 kN, rotating_mass_factor: 1,
          traction_rise: 0 s, traction_cut_off: 0 s,
          brakes: {emergency: 1.5 m/s2, service: 1.2 m/s2, emergency_build_up: 0.01 s, service_build_up: 0.01 s}}
trains:
  - {name: A, type: ideal, start: 1 km, depart: 10 s, calls: [{at: 4 km}], ending: stays}
  - {name: B, type: ideal, start: 5.1 km, depart: never}
driver: {style: flat_out, braking: 0.4 m/s2, reaction_time: 0 s}
onboard: {supervision: false}
)";

Settings declaring(const std::string& declaration, Settings more = {}) {
    more.push_back("hazards.own={" + declaration + "}");
    return more;
}

/// Times count from when `A` sets off.
struct Seen {
    explicit Seen(const std::string& declaration, const Settings& more = {})
        : result(play(ideal, declaring(declaration, more))), events(events_of(result, own)) {}

    [[nodiscard]] double since_start(Time time) const {
        return (time - result.trains.at(0).first_movement.value()).seconds().si;
    }
    [[nodiscard]] double onset(std::size_t event = 0) const { return since_start(events.at(event).time); }
    [[nodiscard]] double end(std::size_t event = 0) const {
        return since_start(events.at(event).end.value());
    }
    [[nodiscard]] double margin() const { return result.least_margin[index_of(own)]; }

    MissionResult result;
    std::vector<HazardEvent> events;
};

Approx to_a_hair(double value) {
    return Approx(value).epsilon(2e-7).scale(30);
}

std::shared_ptr<const Plan> shipped(const std::string& file, const Settings& settings) {
    return make_plan(load_scenario(source_file("scenarios/" + file), settings));
}

TEST_CASE("a speed held for a time in a place begins and ends as kinematics says, at any cycle") {
    // 10.1 m/s comes after 20.2 s and 102.01 m. The place ends after 300 m, and root 1200 s.
    const std::string fast = "when: speed > 10.1 m/s, place: {from: 1050 m, to: 1300 m}, for: ";
    for (const std::string cycle : {"cycle=0.1 s", "cycle=2 s"}) {
        INFO(cycle);
        const Seen seen(fast + "3.03 s", {cycle});
        REQUIRE(seen.events.size() == 1);
        CHECK(seen.onset() == to_a_hair(23.23));
        CHECK(seen.end() == to_a_hair(std::sqrt(1200.0)));
        CHECK(seen.events[0].where.position.si == to_a_hair(1000 + 0.25 * 23.23 * 23.23));
        CHECK(seen.events[0].speed.si == to_a_hair(0.5 * 23.23));
        CHECK(seen.events[0].excess == to_a_hair(std::sqrt(1200.0) - 23.23));
        CHECK(seen.events[0].trains == std::vector{TrainId{0}});

        CHECK(Seen(fast + "14.441 s", {cycle}).events.size() == 1);
        const Seen missed(fast + "14.442 s", {cycle});
        CHECK(missed.events.empty());
        CHECK(missed.margin() == to_a_hair(14.442 + 20.2 - std::sqrt(1200.0)));
    }
}

TEST_CASE("what begins and ends within one cycle is found") {
    const Seen spot("when: speed > 0 km/h, place: {from: 1100 m, to: 1100.5 m}", {"cycle=3 s"});
    REQUIRE(spot.events.size() == 1);
    CHECK(spot.onset() == to_a_hair(20));
    CHECK(spot.end() == to_a_hair(std::sqrt(402.0)));
    const Seen band("when: speed > 10.1 m/s and speed < 10.2 m/s and acceleration > 0 m/s2", {"cycle=2 s"});
    REQUIRE(band.events.size() == 1);
    CHECK(band.end() - band.onset() == to_a_hair(0.2));
}

TEST_CASE("each signal of motion, train ahead and authority trips at its extreme, and not just beyond") {
    // At 3500 m, A has 20 m/s and starts to brake, 1500 m behind B. Both quotients are least there, but for
    // the one of gap and speed while braking: (1000 + v^2 / 0.8) / v falls with v down to 28 m/s only.
    // The authority ends the margin of 20 m, and for the EoA the overlap of 50 m, before B.
    struct Case {
        const char* comparison;
        double extreme;
        double step;  ///< Towards the side that is never reached.
        const char* unit;
    };
    for (const Case& one : {Case{"speed >", 20, 0.001, "m/s"},
                            {"acceleration >", 0.5, 0.001, "m/s2"},
                            {"deceleration >", 0.4, 0.02, "m/s2"},
                            {"gap <", 1000, -0.5, "m"},
                            {"time_gap <", 75, -0.2, "s"},
                            {"closing_speed >", 20, 0.001, "m/s"},
                            {"time_to_collision <", 75, -0.2, "s"},
                            {"distance_to_eoa <", 930, -0.5, "m"},
                            {"distance_to_svl <", 980, -0.5, "m"}}) {
        const auto at = [&](double threshold) {
            return Seen(std::string("when: ") + one.comparison + " " + std::to_string(threshold) + " " +
                        one.unit);
        };
        INFO(std::string(one.comparison));
        const Seen tripped = at(one.extreme - one.step);
        const Seen spared = at(one.extreme + one.step);
        CHECK(!tripped.events.empty());
        CHECK(tripped.margin() < 0);
        CHECK(spared.events.empty());
        CHECK(spared.margin() - tripped.margin() == Approx(2 * std::fabs(one.step)));
    }
}

TEST_CASE("a value that equals its threshold holds only for <= and >=") {
    CHECK(Seen("when: acceleration > 0.5 m/s2").events.empty());
    CHECK(Seen("when: acceleration >= 0.5 m/s2").events.size() == 1);
}

TEST_CASE("'and' binds before 'or', and the margin is that of the first comparison's unit") {
    CHECK(Seen("when: gap < 2 km or speed > 5 m/s and speed > 30 m/s").events.size() == 1);
    CHECK(Seen("when: (gap < 2 km or speed > 5 m/s) and speed > 30 m/s").events.empty());
    // While it gains speed, A comes within 3600 m of B.
    CHECK(Seen("when: gap < 3 km and acceleration > 0.1 m/s2").margin() == Approx(600).epsilon(0.01));
    CHECK(std::isinf(Seen("when: gap < 3 km and speed > 30 m/s").margin()));
    const Seen by_the_other("when: gap < 10 m or speed > 5 m/s");
    CHECK(by_the_other.margin() == 0);
    CHECK(by_the_other.events.at(0).trains == std::vector{TrainId{0}, TrainId{1}});
}

TEST_CASE("a comparison of a signal with no value is false either way") {
    for (const std::string when : {"gap > 0 m", "gap < 100 km", "time_gap > 0 s", "authority_age > 0 s",
                                   "distance_to_eoa < 100 km", "closing_speed < 100 km/h"}) {
        const Seen seen("trains: B, when: " + when);
        INFO(when);
        CHECK(seen.events.empty());
        CHECK(std::isinf(seen.margin()));
    }
}

TEST_CASE("each train and each passage has its own event, which ends with the train's mission") {
    const Seen standing("when: speed < 1 m/s");
    REQUIRE(standing.events.size() == 3);
    CHECK(standing.end(0) == to_a_hair(2));
    CHECK(standing.events[1].trains.front() == TrainId{1});
    CHECK(!standing.events[1].end);
    CHECK(standing.events[2].end >= standing.result.trains[0].arrival);
    CHECK(Seen("when: speed > 0 m/s, place: [{from: 2 km, to: 2.5 km}, {from: 2.5 km, to: 3 km}]")
              .events.size() == 1);
    CHECK(Seen("when: speed > 0 m/s, place: [{from: 2 km, to: 2.4 km}, {from: 2.5 km, to: 3 km}]")
              .events.size() == 2);
}

TEST_CASE("a place and a gap hold for a train that runs down the track, towards another") {
    const Settings down{"trains.A.direction=down", "trains.A.start=9 km", "trains.A.calls=[{at: 6 km}]"};
    const Seen seen("when: gap < 10 km, place: {from: 8.6 km, to: 8.9 km}", down);
    REQUIRE(seen.events.size() == 1);
    CHECK(seen.onset() == to_a_hair(20));
    CHECK(seen.margin() == to_a_hair(8600 - 5100 - 10000));
    CHECK(Seen("when: closing_speed > 25 m/s, trains: B", down).margin() == Approx(5));
}

TEST_CASE("the age of messages is the radio timeout, run for run") {
    const auto plan =
        shipped("exact/lost-messages.yaml", {"loss=0.2", "hazards.own.when=message_age > 17.5 s",
                                             "hazards.held={when: message_age > 7.5 s, for: 10 s}",
                                             "hazards.touched.when=message_age > 15 s", "cycle=0.7 s"});
    std::size_t events = 0;
    for (std::uint64_t run = 0; run < 40; ++run) {
        const MissionResult result = played({plan, 1, run});
        const std::vector<HazardEvent> expected = events_of(result, Hazard::radio_timeout);
        events += expected.size();
        CHECK(events_of(result, declared_hazard(2)).size() == expected.size());
        for (const Hazard hazard : {own, declared_hazard(1)}) {
            const std::vector<HazardEvent> found = events_of(result, hazard);
            REQUIRE(found.size() == expected.size());
            for (std::size_t index = 0; index < found.size(); ++index) {
                CHECK((found[index].time - expected[index].time).microseconds == 1);
                CHECK(found[index].excess == to_a_hair(expected[index].excess));
            }
        }
        CHECK(result.least_margin[index_of(own)] ==
              to_a_hair(result.least_margin[index_of(Hazard::radio_timeout)]));
    }
    CHECK(events > 15);
}

TEST_CASE("the age of an authority counts from its time stamp, and an empty message does not renew it") {
    // One is made every 5 s, and takes 2 s to come.
    const Settings late{"radio.downlink.delay=2 s", "trains.A.calls=[]", "horizon=40 s"};
    const std::string later = ", place: {from: 1050 m}";
    CHECK(!Seen("when: authority_age > 6.99 s" + later, late).events.empty());
    CHECK(Seen("when: authority_age > 7 s" + later, late).events.empty());
    CHECK(Seen("when: authority_age < 2 s" + later, late).margin() == to_a_hair(0));
    const Settings seldom{"signalling.updates=on_request"};
    CHECK(!Seen("when: authority_age > 30 s", seldom).events.empty());
    CHECK(Seen("when: message_age > 11 s", seldom).events.empty());
}

TEST_CASE("the signals of the estimate are the position error, run for run") {
    const auto plan = shipped("exact/gnss-drift.yaml", {"hazards.own.when=position_error > 6 m",
                                                        "hazards.outside.when=confidence_margin < 0 m",
                                                        "hazards.wide.when=confidence_half_width > 5.999 m",
                                                        "hazards.wider.when=confidence_half_width > 6 m"});
    std::size_t events = 0;
    for (std::uint64_t run = 0; run < 60; ++run) {
        const MissionResult result = played({plan, 1, run});
        const std::vector<HazardEvent> expected = events_of(result, Hazard::position_error);
        events += expected.size();
        for (const Hazard hazard : {own, declared_hazard(1)}) {
            CHECK(std::ranges::equal(events_of(result, hazard), expected, {}, &HazardEvent::time,
                                     &HazardEvent::time));
            CHECK(result.least_margin[index_of(hazard)] ==
                  to_a_hair(result.least_margin[index_of(Hazard::position_error)]));
        }
        CHECK(events_of(result, declared_hazard(2)).size() == 1);
        CHECK(events_of(result, declared_hazard(3)).empty());
    }
    CHECK(events > 15);
}

TEST_CASE("a train on the other track of a station is not ahead, until it fouls the point beyond") {
    const MissionResult result =
        played({shipped("three-trains.yaml", {"hazards.own={when: gap < 9 km, trains: express}"}), 1, 0});
    const std::vector<HazardEvent> events = events_of(result, own);
    REQUIRE(events.size() == 2);
    CHECK(events[0].end.value() + Time{60_s} < events[1].time);
    CHECK(events[1].trains == std::vector{TrainId{1}, TrainId{0}});
    // It stands on the main track, whose fouling mark is at 850 m.
    CHECK(events[1].excess == to_a_hair(9000 - (850 - events[1].where.position.si)));
}

TEST_CASE("nearness falls on the way to the place, towards the threshold, and through the hold") {
    Mission mission =
        mission_of(ideal, declaring("when: speed > 15 m/s, for: 8 s, place: {from: 1100 m, to: 2 km}"));
    const auto after = [&](double seconds) {
        mission.run_until(Seen("when: speed > 1 m/s").result.trains[0].first_movement.value() +
                          Time{Seconds{seconds + 0.01}});
        return mission.nearness(own);
    };
    CHECK(after(10) == Approx(1 + 0.075 + 10.0 / 15));
    CHECK(after(24) == Approx(1 + 3.0 / 15));
    CHECK(after(32) == Approx(0.75));
    Mission copy = mission;
    CHECK(after(36) == Approx(0.25));
    CHECK(events_of(mission.result(), own).empty());
    CHECK(after(40) == Approx(-0.25));
    CHECK(events_of(mission.result(), own).size() == 1);
    CHECK(std::isinf(after(100)));
    CHECK(copy.nearness(own) == Approx(0.75));
    CHECK(played(copy).digest == played(mission).digest);
}

TEST_CASE("a declared hazard changes nothing but its own events") {
    const MissionResult plain = played({shipped("three-trains.yaml", {}), 1, 3});
    CHECK(played({shipped("three-trains.yaml", {"hazards.own.when=gap < 1 m"}), 1, 3}).digest ==
          plain.digest);
    CHECK(played({shipped("three-trains.yaml", {"hazards.own.when=gap < 1 km"}), 1, 3}).digest !=
          plain.digest);
}

}  // namespace
}  // namespace headway::testing
