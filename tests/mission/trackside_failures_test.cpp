#include <doctest/doctest.h>

#include "witness.hpp"

using namespace headway;
using namespace headway::testing;
using doctest::Approx;

namespace {

// A wagon stands in S3, and only the track circuit knows of it.
const std::string blocks = R"(
horizon: 900 s
line: {length: 8 km, speed_limit: 72 km/h}
trains: [{name: A, type: regional, start: 500 m, depart: 100 s}]
signalling: {system: fixed_block, longest_authority: 1500 m}
detection: {control_centre: true, sections: [{name: S, every: 2 km}]}
faults:
  - {name: wagon, component: track, behaviour: obstructed, place: {from: 5 km, to: 5020 m},
     detected: true, at: 50 s}
)";

// The train needs the point thrown.
const std::string turnout = R"(
horizon: 500 s
tracks:
  - {name: trunk, length: 2 km, speed_limit: 72 km/h}
  - {name: straight, length: 2 km, speed_limit: 72 km/h}
  - {name: branch, length: 2 km, speed_limit: 72 km/h}
points: [{name: P, toe: trunk.end, normal: straight.begin, reverse: branch.begin}]
trains: [{name: A, type: regional, route: [trunk, branch], start: 1 km, depart: 10 s}]
)";

Witness relay_fails(const std::string& relay, const std::string& how,
                    const std::vector<std::string>& settings = {}) {
    return Witness(blocks + "  - {name: F, component: " + relay + ", " + how + "}", settings);
}

Witness at_turnout(const std::string& fault) {
    return Witness(turnout + "faults: [{name: F, " + fault + "}]");
}

const std::vector<std::string> relays{"section, of: S3", "control_centre", "interlocking"};

}  // namespace

TEST_CASE("a section, a control centre or an interlocking that is stuck or shows clear hides a wagon") {
    const Witness sound(blocks);
    CHECK(sound.granted(900) == Approx(3980));
    CHECK(sound.result.events.empty());
    for (const std::string& relay : relays) {
        CAPTURE(relay);
        CHECK(relay_fails(relay, "behaviour: stuck, at: 40 s").count(Hazard::overlap) == 1);
        CHECK(relay_fails(relay, "behaviour: stuck, at: 60 s").result.events.empty());
        CHECK(relay_fails(relay, "behaviour: shows_clear, at: 60 s").count(Hazard::overlap) == 1);
        const Witness detected =
            relay_fails(relay, "behaviour: shows_clear, at: 60 s, detected_after: 60 s, repair: 100 s");
        CHECK(detected.granted(900) == Approx(3980));
        CHECK(detected.result.events.empty());
    }
}

TEST_CASE("a late relay holds up what it passes on") {
    const double usual = Witness(blocks).heard.at(2).at(0).time;
    for (const std::string& relay : relays) {
        CHECK(relay_fails(relay, "behaviour: late, delay: 30 s, at: 10 s").heard.at(2).at(0).time ==
              Approx(usual + 30));
    }
}

TEST_CASE("a relay that fails safe holds trains back until it is repaired") {
    for (const std::string& relay : relays) {
        CAPTURE(relay);
        const Witness seen = relay_fails(relay, "at: 200 s, repair: 300 s", {"faults.wagon.at=never"});
        CHECK(seen.granted(499) <= 3980);
        CHECK(seen.at(499).speed == 0);
        CHECK(seen.stops.empty());
        CHECK(seen.arrived());
        CHECK(seen.result.events.empty());
    }
}

TEST_CASE("a safe failure that is not yet detected passes for an intruder, and stops the train") {
    const Witness seen =
        relay_fails(relays[0], "at: 150 s, kinds: latent, detected_after: 100 s, repair: 250 s",
                    {"faults.wagon.at=never", "signalling.longest_authority=8 km"});
    CHECK(seen.stops.size() == 1);
    CHECK(seen.at(499).front == Approx(3970).epsilon(0.003));
    CHECK(seen.arrived());
}

TEST_CASE("a point or an interlocking that fails safe keeps the train short of it until the repair") {
    for (const std::string fault : {"point", "interlocking", "interlocking, behaviour: stuck"}) {
        CAPTURE(fault);
        const Witness seen = at_turnout("at: 0 s, for: 200 s, component: " + fault);
        CHECK(seen.granted(206) == Approx(1980));
        CHECK(seen.throws == std::vector{200.0});
        CHECK(seen.arrived());
        CHECK(seen.result.events.empty());
    }
}

TEST_CASE("a point that fails safe during its throw shows no lie until the repair") {
    const Witness seen = at_turnout("component: point, at: 3 s, repair: 209 s");
    CHECK(seen.granted(211) == Approx(1980));
    CHECK(seen.throws.size() == 1);
    CHECK(seen.arrived());
}

TEST_CASE("a point that is stuck, does not lock or moves by itself derails the train") {
    for (const std::string how :
         {"stuck, at: 0 s", "unlocked, at: 0 s", "unlocked, at: 40 s", "moves, at: 40 s"}) {
        CAPTURE(how);
        const Witness seen = at_turnout("component: point, behaviour: " + how);
        CHECK(seen.count(Hazard::point_incorrect) >= 1);
        CHECK(seen.result.trains[0].outcome == Outcome::wrecked);
        CHECK(seen.result.trains[0].distance.si == Approx(1000));
    }
    CHECK(at_turnout("component: point, behaviour: unlocked, at: 0 s, detected_after: 2 s, repair: 100 s")
              .result.events.empty());
}

TEST_CASE(
    "a late point or interlocking grants later, and one that grants early does so while the point moves") {
    const auto granted_at = [](const Witness& seen) {
        return std::ranges::find_if(seen.grants.at(0),
                                    [](const auto& one) { return one.supervised_location > 2000; })
            ->time;
    };
    const double usual = granted_at(Witness(turnout));
    CHECK(granted_at(at_turnout("component: point, behaviour: late, delay: 30 s, at: 0 s")) ==
          Approx(usual + 30));
    // Both its command and its grant.
    CHECK(granted_at(at_turnout("component: interlocking, behaviour: late, delay: 30 s, at: 0 s")) ==
          Approx(usual + 60));
    const Witness early = at_turnout("component: interlocking, behaviour: grants_early, at: 0 s");
    CHECK(granted_at(early) == Approx(usual - 7));
    CHECK(early.count(Hazard::point_incorrect) == 1);
}

TEST_CASE("a biased RBC grants too much") {
    const Witness seen(blocks + "  - {name: F, component: rbc, behaviour: biased, offset: 1200 m, at: 0 s}");
    CHECK(seen.granted(900) == Approx(3980 + 1200));
    CHECK(seen.count(Hazard::unsafe_authority) == 1);
    CHECK(seen.count(Hazard::overlap) == 1);
}

TEST_CASE("a biased RBC errs alike in SR, in SH, in a written order and in a request to shorten") {
    const std::string line = R"(
horizon: 900 s
line: {length: 3 km, speed_limit: 72 km/h, end: buffer_stop, balises: {every: 100 m}}
trains: [{name: A, type: regional, start: 500 m, depart: 30 s}]
dispatcher: {sweep_after: never}
faults:
  - {name: F, component: rbc, behaviour: biased, offset: -400 m, at: 0 s}
  - {name: deaf, component: radio, at: never}
)";
    const std::string hold = "orders=[{order: hold, train: A, at: 0 s, place: {from: 2 km}}]";
    const std::vector<std::vector<std::string>> cases{{"trains.A.mode=SH"},
                                                      {"trains.A.mode=SR", "signalling.restart_length=5 km"},
                                                      {"faults.deaf.at=1 s"},
                                                      {hold, "dispatcher.response_time=40 s"}};
    for (std::vector<std::string> settings : cases) {
        CAPTURE(settings.front());
        const double biased = Witness(line, settings).last().front;
        settings.emplace_back("faults.F.at=never");
        CHECK(Witness(line, settings).last().front - biased == Approx(400).epsilon(0.02));
    }
}

TEST_CASE("a mission with no horizon waits for a long repair, but not for faults that follow without end") {
    CHECK(Witness(turnout + "faults: [{name: F, component: point, at: 0 s, repair: 2 h}]",
                  {"horizon=never", "cycle=1 s"})
              .arrived());
    const Witness stuck(turnout +
                            "faults: [{name: F, component: point, at: 0 s}, {name: G, component: rbc, mttf: "
                            "60 s, repair: 60 s}]",
                        {"horizon=never", "cycle=1 s"});
    CHECK(stuck.result.end == MissionEnd::standstill);
}

TEST_CASE("both engines, a copy and a forked course give one mission with detection and failures") {
    const auto plan = make_plan(parse_scenario(
        blocks +
            "  - {name: centre, component: control_centre, behaviour: shows_clear, mttf: 200 s,\n"
            "     kinds: {safe: 0.4, latent: 0.3, hazardous: 0.3}, detected_after: {exponential: 20 s},\n"
            "     repair: {uniform: [10 s, 60 s]}}\n"
            "  - {name: parting, component: coupling, length: 30 m, braking: 0.3 m/s2, mttf: 300 s}\n",
        "", {"detection.link_delay={uniform: [0 s, 2 s]}", "cycle=0.5 s"}));
    for (std::uint64_t run = 0; run < 10; ++run) {
        Course course;
        Mission live(plan, 1, run);
        const std::uint64_t unforked = played(live).digest;
        for (Fork fork{Time{33.25_s}, 1}; live.run_until(fork.time);
             fork.time += Time{33.25_s}, ++fork.branch) {
            live = Mission(live);
            live.take(course.forks.emplace_back(fork));
        }
        CHECK(live.result().digest != unforked);
        for (const Engine engine : {Engine::direct, Engine::simgrid}) {
            Decisions observer;
            Mission again(plan, 1, run, no_margins(), course);
            again.run(engine, &observer);
            CHECK(again.result().digest == live.result().digest);
        }
    }
}
