#include <doctest/doctest.h>

#include "config/scenario.hpp"
#include "running.hpp"

using namespace headway;
using namespace headway::testing;
using Action = Decision::Action;
using doctest::Approx;

namespace {

const char* const one_train = R"(
line: {length: 12 km, speed_limit: 120 km/h, stops: {Alpha: 3 km, Beta: 7 km}, balises: {every: 1 km}}
trains: [{name: T, type: regional}]
)";

struct Messages final : Observer {
    std::vector<Uplink> up;
    std::vector<std::pair<Time, Downlink>> received;
    void on_uplink(Time /*time*/, const Uplink& message, Fate fate) override {
        if (fate == Fate::sent) {
            up.push_back(message);
        }
    }
    void on_downlink(Time time, const Downlink& message, Fate fate) override {
        if (fate == Fate::received) {
            received.emplace_back(time, message);
        }
    }
};

}  // namespace

TEST_CASE("a train calls at its stops, keeps its dwell and departure times, and parks") {
    Mission mission = mission_of(
        one_train, {"trains.T.calls=[{at: Alpha, dwell: 40 s}, {at: Beta, depart: 600 s}, {at: 9 km}]",
                    "trains.T.ending=stays"});
    Seconds at_alpha;
    Time last_at_beta;
    watch(mission, [&](Time now) {
        const TrainView train = mission.view(TrainId{0});
        if (train.speed == 0_mps && abs(train.front - 3000_m) < 2_m) {
            at_alpha += 0.1_s;
        }
        if (train.speed == 0_mps && abs(train.front - 7000_m) < 2_m) {
            last_at_beta = now;
        }
    });
    CHECK(at_alpha >= 40_s);
    CHECK(at_alpha < 45_s);
    CHECK(last_at_beta >= Time{600_s});
    CHECK(last_at_beta < Time{605_s});
    const TrainResult train = mission.result().trains[0];
    CHECK(train.outcome == Outcome::arrived);
    CHECK(train.distance.si == Approx(9000).epsilon(2e-4));
    CHECK(train.warnings == 0);
    CHECK(mission.view(TrainId{0}).on_track);
}

TEST_CASE("a mission opens with a start of mission and a request, and closes with an end of mission") {
    Messages messages;
    const MissionResult result = play(one_train, {}, &messages);
    CHECK(std::holds_alternative<StartOfMission>(messages.up.front().body));
    CHECK(std::holds_alternative<AuthorityRequest>(messages.up.at(1).body));
    CHECK(std::get<EndOfMission>(messages.up.back().body).left_area);
    CHECK(std::holds_alternative<TrainAccepted>(messages.received.front().second.body));
    CHECK(std::holds_alternative<SessionEnded>(messages.received.back().second.body));
    CHECK(result.trains[0].distance == 12000_m);
}

TEST_CASE("asking for authority only when it is needed does not slow a lone train") {
    const TrainResult told = play(one_train).trains[0];
    const TrainResult asking = play(one_train, {"signalling.updates=on_request"}).trains[0];
    CHECK(asking.arrival == told.arrival);
    CHECK(asking.messages < told.messages);
}

TEST_CASE("a train runs in at its entry speed, or slower if it must soon stop") {
    const auto speed_at_entry = [](const std::vector<std::string>& settings) {
        Mission mission = mission_of(one_train, settings);
        Speed first;
        watch(mission, [&](Time) { first = first > 0_mps ? first : mission.view(TrainId{0}).speed; });
        CHECK(mission.result().trains[0].warnings == 0);
        return to_kmh(first);
    };
    CHECK(speed_at_entry({"trains.T.entry_speed=100 km/h"}) == Approx(100));
    CHECK(speed_at_entry({"trains.T.entry_speed=100 km/h", "signalling.longest_authority=400 m"}) < 70);
}

TEST_CASE("the unit warns and then brakes a train whose driver does not, and only such a train") {
    Decisions careless;
    const MissionResult result = play(one_train, {"driver.style=never_brakes"}, &careless);
    CHECK(to_kmh(careless.of(Action::warning).at(0).decision.speed) ==
          Approx(120 + 4 + 1.0 / 3).epsilon(2e-3));
    CHECK(to_kmh(careless.of(Action::service_brake).at(0).decision.speed) == Approx(125.95).epsilon(2e-3));
    CHECK(to_kmh(careless.of(Action::release).at(0).decision.speed) == Approx(120).epsilon(5e-3));
    CHECK(result.events.empty());

    Decisions careful;
    play(one_train, {}, &careful);
    CHECK(careful.entries.empty());

    const MissionResult unsupervised =
        play(one_train, {"driver.style=never_brakes", "onboard.supervision=false"});
    CHECK(events_of(unsupervised, Hazard::overspeed).size() == 1);
}

TEST_CASE("a driver sets off one reaction time after seeing the authority") {
    const auto first_movement = [](const char* setting) {
        return play(one_train, {setting}).trains[0].first_movement.value_or(Time{}).seconds().si;
    };
    CHECK(first_movement("driver.reaction_time=4.3 s") - first_movement("driver.reaction_time=0 s") ==
          Approx(4.3).epsilon(0.1));
}

TEST_CASE("the contact timer runs from the time stamp, not from the arrival") {
    const std::vector<std::string> settings{"horizon=30 s", "trains.T.start=1 km", "trains.T.depart=never",
                                            "signalling.keep_alive=5 s", "radio.downlink.delay=3 s"};
    const auto timeouts = [&](const char* contact_time) {
        std::vector<std::string> all = settings;
        all.emplace_back(contact_time);
        return events_of(play(one_train, all), Hazard::radio_timeout);
    };
    // Messages arrive 5 s apart, and the newest stamp is then 8 s old.
    CHECK(timeouts("national_values.contact_time=8 s").empty());
    const auto events = timeouts("national_values.contact_time=7.97 s");
    REQUIRE(events.size() == 5);
    CHECK(events[1].time == Time{12.97_s});
    CHECK(events[1].excess == Approx(0.03));
}

TEST_CASE("the reactions to lost contact") {
    const auto through_hole = [](const char* reaction, const char* hole, Observer* observer) {
        return play(one_train, {"national_values.contact_time=15 s", reaction, hole}, observer);
    };
    const char* const short_hole = "line.radio_holes=[{from: 4 km, to: 4.6 km}]";
    const char* const long_hole = "line.radio_holes=[{from: 4 km, to: 7 km}]";
    Decisions decisions;
    SUBCASE("none: the train runs on") {
        CHECK(all_arrived(through_hole("national_values.contact_reaction=none", long_hole, &decisions)));
        CHECK(decisions.entries.empty());
    }
    SUBCASE("the service brake lets go when a message comes") {
        CHECK(all_arrived(
            through_hole("national_values.contact_reaction=service_brake", short_hole, &decisions)));
        CHECK(decisions.of(Action::service_brake).at(0).decision.cause == Decision::Cause::lost_contact);
    }
    SUBCASE("a train that the service brake stops has lost its authority") {
        const MissionResult result =
            through_hole("national_values.contact_reaction=service_brake", long_hole, nullptr);
        CHECK(result.end == MissionEnd::standstill);
        CHECK(result.trains[0].distance < 5500_m);
    }
}

TEST_CASE("a train that the RBC does not hear keeps its track blocked") {
    const MissionResult result = play(R"(
line: {length: 10 km, speed_limit: 100 km/h}
trains:
  - {name: mute, type: regional, start: 2 km, radio: {uplink: {loss: 1}}}
  - {name: follower, type: regional}
)");
    CHECK(result.trains[1].distance < 1830_m);
    CHECK(result.trains[1].distance > 1800_m);
}

TEST_CASE("adding a train disturbs no other train's draws") {
    const char* const two_lines = R"(
tracks: [{name: a, length: 5 km, speed_limit: 100 km/h}, {name: b, length: 5 km, speed_limit: 100 km/h}]
radio: gsm-r
position: fused
sensors: typical
trains:
)";
    const std::string mine =
        "  - {name: mine, type: regional, route: [a], calls: [{at: 4 km}], ending: stays}\n";
    const TrainResult alone = play(two_lines + mine).trains[0];
    const TrainResult in_company =
        play(two_lines + std::string("  - {name: other, type: freight, route: [b]}\n") + mine).trains[1];
    CHECK(alone.arrival == in_company.arrival);
    CHECK(alone.distance == in_company.distance);
    CHECK(alone.distance != 4000_m);
}

TEST_CASE("a train takes no lock on the point that an oncoming train needs to leave the single line") {
    const std::string loop = R"(
tracks:
  - {name: west, length: 5 km, speed_limit: 120 km/h}
  - {name: main, length: 800 m, speed_limit: 120 km/h}
  - {name: loop, length: 800 m, speed_limit: 60 km/h}
  - {name: east, length: 5 km, speed_limit: 120 km/h}
points:
  - {name: W, toe: west.end, normal: main.begin, reverse: loop.begin}
  - {name: E, toe: east.begin, normal: main.end, reverse: loop.end}
trains:
  - {name: up, type: regional, route: [west, main, east]}
  - {name: down, type: regional, route: [east, loop, west]}
radio: gsm-r
)";
    for (const char* departure : {"0 s", "32 s", "40 s", "100 s"}) {
        for (std::uint64_t run = 0; run < 20; ++run) {
            const MissionResult result =
                played(mission_of(loop, {std::string("trains.down.depart=") + departure}, run));
            CHECK(all_arrived(result));
            CHECK(result.events.empty());
        }
    }
}

TEST_CASE("a train that its authority holds far short of a call has not made it") {
    // With no balise, the interval grows to more than a kilometre.
    const std::string blind = R"(
line: {length: 30 km, speed_limit: 100 km/h, end: buffer_stop}
trains: [{name: A, type: regional}]
position: odometer
)";
    const MissionResult stuck = play(blind);
    CHECK(stuck.end == MissionEnd::standstill);
    CHECK(stuck.trains[0].outcome == Outcome::under_way);
    CHECK(stuck.trains[0].stranded);

    const TrainResult near = play(blind, {"line.balises={every: 1 km}"}).trains[0];
    CHECK(near.outcome == Outcome::arrived);
    CHECK(!near.stranded);
    CHECK(near.worst_stop_error.value_or(0_m).si == doctest::Approx((near.distance - 30000_m).si));
}

TEST_CASE("the overrun of a call is in the result") {
    const std::string line = R"(
line: {length: 10 km, speed_limit: 120 km/h}
trains: [{name: A, type: regional, calls: [{at: 4 km}], ending: stays}]
)";
    CHECK(abs(play(line).trains[0].worst_stop_error.value_or(100_m)) < 1_m);
    const TrainResult weak = play(line, {"trains.A.type.true_brakes.strength=0.3"}).trains[0];
    CHECK(weak.distance > 4100_m);
    CHECK(weak.worst_stop_error == weak.distance - 4000_m);
}

TEST_CASE("trains cross at a passing loop, using the tracks in both directions") {
    const MissionResult result = play(R"(
tracks:
  - {name: west, length: 3 km, speed_limit: 100 km/h, gradient: 10 permille}
  - {name: main, length: 900 m, speed_limit: 100 km/h}
  - {name: loop, length: 900 m, speed_limit: 60 km/h}
  - {name: east, length: 3 km, speed_limit: 100 km/h}
points:
  - {name: W, toe: west.end, normal: main.begin, reverse: loop.begin}
  - {name: E, toe: east.begin, normal: main.end, reverse: loop.end}
trains:
  - {name: up, type: regional, route: [west, main, east]}
  - {name: down, type: regional, route: [east, loop, west]}
)");
    CHECK(all_arrived(result));
    CHECK(result.events.empty());
}
