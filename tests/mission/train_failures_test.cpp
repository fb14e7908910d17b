#include <doctest/doctest.h>

#include "witness.hpp"

using namespace headway;
using namespace headway::testing;
using doctest::Approx;

namespace {

// With no resistance and no build-up, the emergency brake stops it from 20 m/s in 200 m.
const std::string line = R"(
horizon: 300 s
line: {length: 12 km, speed_limit: 72 km/h, balises: {every: 1 km}}
train_types:
  plain: {length: 200 m, mass: 100 t, rotating_mass_factor: 1, max_speed: 100 km/h, tractive_effort: 50 kN,
          traction_cut_off: 0 s,
          brakes: {emergency: 1 m/s2, service: 0.8 m/s2, emergency_build_up: 0 s, service_build_up: 1 s}}
trains: [{name: A, type: plain, start: 500 m}]
driver: {speed_margin: 0 km/h}
)";

Witness with(const std::string& faults, const std::vector<std::string>& settings = {}) {
    return Witness(line + "faults: [" + faults + "]", settings);
}

const std::string halt = "{name: halt, component: onboard_unit, at: 100 s}";

double braking_distance(const Witness& seen) {
    REQUIRE(seen.at(100).speed == Approx(20).epsilon(0.002));
    return seen.last().front - seen.at(100).front;
}

const std::string following = R"(
horizon: 900 s
line: {length: 10 km, speed_limit: 72 km/h}
trains:
  - {name: freight, type: {preset: freight, length: 400 m}, start: 2 km}
  - {name: follower, type: regional, start: 500 m}
faults:
  - {name: parting, component: coupling, of: freight, length: 100 m, braking: 0.5 m/s2, at: 150 s}
  - {name: monitor, component: integrity_monitor, of: freight, behaviour: stuck, at: never}
)";

}  // namespace

TEST_CASE("brakes, a unit or an odometer that fail safe stop the train until they are repaired") {
    for (const std::string component : {"brakes", "onboard_unit", "odometer"}) {
        CAPTURE(component);
        const Witness seen =
            with("{name: F, at: 100 s, repair: 100 s, component: " + component + "}", {"position=odometer"});
        CHECK(seen.at(199).front - seen.at(100).front == Approx(200).epsilon(0.01));
        CHECK(seen.last().speed == Approx(20).epsilon(0.01));
        CHECK(seen.is_safe());
    }
}

TEST_CASE("weak brakes, late brakes and slippery rails lengthen the stop as a calculation by hand says") {
    const auto stop = [](const std::string& fault) {
        return braking_distance(with(halt + ", {name: F, at: 50 s, " + fault + "}"));
    };
    CHECK(stop("component: brakes, behaviour: weak, factor: 0.5") == Approx(400).epsilon(0.01));
    // An even ramp over 3 s gains T^2 a / 24 on a step at its middle.
    CHECK(stop("component: brakes, behaviour: late, delay: 2 s") ==
          Approx(200 + 40 - 9.0 / 24).epsilon(0.01));
    CHECK(stop("component: track, behaviour: slippery, adhesion: 0.04, place: {from: 1 km}") ==
          Approx(400 / (2 * 0.04 * 9.80665)).epsilon(0.01));
    CHECK(stop("component: track, behaviour: slippery, adhesion: 0.04, place: {from: 4 km}") ==
          Approx(200).epsilon(0.01));
}

TEST_CASE("once weak brakes are detected, the train is stopped with what force they have") {
    const Witness seen =
        with("{name: F, component: brakes, behaviour: weak, factor: 0.5, at: 50 s, detected_after: 50 s}");
    CHECK(seen.at(99).speed == Approx(20).epsilon(0.002));
    CHECK(seen.last().speed == 0);
    CHECK(braking_distance(seen) == Approx(400).epsilon(0.01));
}

TEST_CASE("traction can be weak, lost, or stuck at full effort") {
    CHECK(with("").at(20).acceleration == Approx(0.5));
    CHECK(with("{name: F, component: traction, behaviour: weak, factor: 0.4, at: 0 s}").at(20).acceleration ==
          Approx(0.2));
    const Witness lost = with("{name: F, component: traction, at: 0 s}");
    CHECK(lost.last().front == 500);
    CHECK(lost.count(Hazard::stalled) == 1);
    const Witness stuck = with("{name: F, component: traction, behaviour: stuck, at: 100 s}");
    CHECK(stuck.result.trains[0].max_speed > 21_mps);
    CHECK(stuck.result.trains[0].service_interventions > 0);
    CHECK(stuck.is_safe());
}

TEST_CASE("a unit whose output is stuck lets a train overshoot that it would have stopped") {
    const std::vector<std::string> reckless{"driver.style=never_brakes", "line.end=buffer_stop",
                                            "line.length=3 km"};
    CHECK(with("", reckless).is_safe());
    const Witness seen = with("{name: F, component: onboard_unit, behaviour: stuck, at: 10 s}", reckless);
    CHECK(seen.count(Hazard::overshoot) == 1);
    CHECK(seen.count(Hazard::overspeed) == 1);
}

TEST_CASE(
    "with its radio, its unit or the RBC silent, a train stops at the end of the authority that it has") {
    for (const std::string fault : {"radio", "radio, behaviour: silent", "onboard_unit, behaviour: silent",
                                    "rbc", "rbc, behaviour: silent"}) {
        CAPTURE(fault);
        const Witness seen = with("{name: F, at: 50 s, for: 150 s, component: " + fault + "}",
                                  {"signalling.longest_authority=1500 m"});
        CHECK(seen.granted(199) == seen.granted(50));
        CHECK(seen.at(199).front == Approx(seen.granted(50) - 60).epsilon(0.005));
        CHECK(seen.last().speed > 19);
    }
}

TEST_CASE("a jammed cell silences the trains in it, and no others") {
    const Witness seen =
        with("{name: F, component: cell, of: far, at: 0 s}",
             {"signalling.longest_authority=1500 m", "line.cells=[[0 km, near], [2 km, far]]"});
    const double there = seen.reaches(2000);
    CHECK(seen.granted(there) > 3400);
    CHECK(seen.granted(300) == seen.granted(there));
    CHECK(seen.last().speed == 0);
}

TEST_CASE("a late radio holds up both ways, and a late RBC its answers") {
    const double usual = with("").grants.at(0).at(0).time;
    CHECK(with("{name: F, component: radio, behaviour: late, delay: 7 s, at: 0 s}").grants.at(0).at(0).time ==
          Approx(usual + 14));
    CHECK(with("{name: F, component: rbc, behaviour: late, delay: 7 s, at: 0 s}").grants.at(0).at(0).time ==
          Approx(usual + 7));
}

TEST_CASE("a failed odometer miscounts the way, and the count stays off after the failure") {
    const std::vector<std::string> odometer{"position=odometer", "line.balises=[]"};
    for (const auto& [behaviour, share] : {std::pair{"stuck", -1.0}, {"biased, factor: 0.9", -0.1}}) {
        const Witness seen =
            with(std::string("{name: F, component: odometer, at: 100 s, for: 10 s, behaviour: ")
                     .append(behaviour)
                     .append("}"),
                 odometer);
        CHECK(seen.at(200).error == Approx(share * (seen.at(110).front - seen.at(100).front)).epsilon(0.02));
    }
}

TEST_CASE("a failed GNSS receiver is biased, late, stuck or silent") {
    const auto error = [](const std::string& behaviour) {
        const Witness seen = with("{name: F, component: gnss, at: 100 s" + behaviour + "}",
                                  {"position=gnss", "sensors.odometer.scale_error=1 %"});
        return std::pair{seen.at(120).error, seen.at(120).front - seen.at(100).front};
    };
    CHECK(error(", behaviour: biased, offset: -30 m").first == Approx(-30));
    CHECK(error(", behaviour: late, delay: 2 s").first == Approx(-40).epsilon(0.02));
    const auto [stuck, way] = error(", behaviour: stuck");
    CHECK(stuck == Approx(-way).epsilon(0.01));
    for (const char* silent : {"", ", behaviour: silent"}) {
        CHECK(error(silent).first == Approx(0.01 * 21 * 19.8).epsilon(0.03));
    }
}

TEST_CASE("a failed balise reader misplaces the train, or leaves it to its odometer") {
    const std::vector<std::string> odometer{"position=odometer", "sensors.odometer.scale_error=1 %"};
    const auto error_at_3100 = [&](const std::string& fault) {
        const Witness seen = with(fault, odometer);
        return seen.at(seen.reaches(3100)).error;
    };
    CHECK(error_at_3100("") == Approx(1).epsilon(0.03));
    CHECK(error_at_3100("{name: F, component: balise_reader, at: 0 s}") == Approx(26).epsilon(0.01));
    CHECK(error_at_3100("{name: F, component: balise_reader, behaviour: silent, at: 0 s}") ==
          Approx(26).epsilon(0.01));
    CHECK(error_at_3100("{name: F, component: balise_reader, behaviour: biased, offset: 15 m, at: 0 s}") ==
          Approx(16).epsilon(0.01));
}

TEST_CASE("parted wagons roll on, and are protected where integrity is monitored") {
    const Witness seen(following);
    const Witness::Sample parting = seen.at(150, 0);
    CHECK(seen.at(150, 2).front == Approx(parting.front - 301));
    CHECK(seen.at(150, 2).speed == parting.speed);
    CHECK(seen.last(2).front > seen.at(150, 2).front + parting.speed * parting.speed / (2 * 0.5));
    CHECK(seen.arrived(0));
    CHECK(seen.granted(900, 1) < parting.front - 400);
    CHECK(seen.result.events.empty());

    const Witness rolling(following, {"faults.parting.braking=0 m/s2"});
    CHECK(rolling.last(2).front > seen.last(2).front + 1000);
    CHECK(rolling.is_safe());
}

TEST_CASE("parted wagons are hit where the monitor is stuck, unless the block is fixed") {
    const Witness seen(following, {"faults.monitor.at=0 s"});
    REQUIRE(seen.count(Hazard::overlap) == 1);
    CHECK(events_of(seen.result, Hazard::overlap)[0].trains == std::vector{TrainId{1}, TrainId{2}});

    const Witness fixed(following, {"faults.monitor.at=0 s", "signalling.system=fixed_block",
                                    "detection.sections={every: 1500 m}"});
    CHECK(fixed.result.events.empty());
    CHECK(fixed.last(1).front < fixed.last(2).front - 99);
}

TEST_CASE("the line is free again once the wagons are recovered, or a monitor that failed safe is repaired") {
    CHECK(Witness(following, {"faults.parting.kinds=safe", "faults.parting.repair=200 s"}).arrived(1));
    const Witness seen(
        following,
        {"faults=[{name: F, component: integrity_monitor, of: freight, at: 100 s, repair: 200 s}]"});
    CHECK(seen.granted(299, 1) == Approx(seen.at(99, 0).front - 400 - 20));
    CHECK(all_arrived(seen.result));
}

TEST_CASE("one cause fails several components at once") {
    const Witness seen(following, {"faults=[{name: power, at: 100 s, repair: 200 s, effects: [{component: "
                                   "brakes, of: all}, {component: rbc}]}]"});
    CHECK(seen.at(299, 0).speed + seen.at(299, 1).speed == 0);
    CHECK(seen.granted(299, 1) == seen.granted(100, 1));
    CHECK(seen.changes.size() == 2);
    CHECK(seen.is_safe());
}
