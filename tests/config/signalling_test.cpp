#include "reading.hpp"

namespace headway::testing {
namespace {

const std::string through_station =
    std::string(station) + "trains: [{name: A, type: regional, route: [west, main, east]}]\n";

std::vector<std::string> names_of(const Scenario& scenario) {
    std::vector<std::string> names;
    for (const DetectionSection& section : scenario.detection.sections) {
        names.push_back(section.name);
    }
    return names;
}

void check_detection(const std::string& text, const std::string& words) {
    check_only_error(plain + ("detection: " + text), 3, words);
}

void check_fault(const std::string& text, const std::string& words) {
    check_only_error(plain + ("faults: [{name: F, " + text + "}]"), 3, words);
}

TEST_CASE("sections divide their tracks, and leave the track of points to those of the points") {
    const Scenario scenario =
        read(through_station +
             "signalling: {system: hybrid, subsection_length: 400 m}\n"
             "detection: {sections: [{every: 2 km}, {point: all, device: axle_counter}]}");
    CHECK(names_of(scenario) ==
          std::vector<std::string>{"P1", "P2", "west-1", "west-2", "main-1", "loop-1", "east-1", "east-2"});
    const DetectionSection& main = scenario.detection.sections.at(4);
    CHECK(
        (main.parts.at(0).extent.rear == 50_m && main.parts.at(0).extent.front == 750_m && main.blocks == 2));
    const DetectionSection& point = scenario.detection.sections.at(1);
    CHECK((point.parts.size() == 2 && point.parts.at(1).extent.rear == 850_m && point.blocks == 1));
    CHECK((point.guards == PointId{1} && point.device.kind == Device::axle_counter));
    CHECK(names_of(read(plain, {"detection.sections={name: B, borders: [1 km, 7 km]}"})) ==
          std::vector<std::string>{"B1", "B2", "B3"});
}

TEST_CASE("a gap between sections is refused where trains are kept apart by detection") {
    const std::string gappy = plain + std::string(
                                          "detection: {sections: [{name: X, place: {to: 4 km}}, {name: Y, "
                                          "place: {from: 4100 m, to: 9 km}}]}");
    CHECK(problems_in(gappy).empty());
    check_only_error(gappy, {"signalling.system=hybrid"}, "s.yaml:3",
                     "no section covers line from 4000 m to 4100 m and line from 9000 m to 10000 m");
    check_only_error(gappy, {"signalling.areas=[{system: fixed_block, place: {to: 3 km}}]"},
                     "--set signalling.areas=[{system: fixed_block, place: {to: 3 km}}]",
                     "'X' lies in two areas");
    check_refused("signalling.system=fixed_block", "no section covers line;");
    check_refused("signalling.system=level2", "fixed_block, moving_block, hybrid");
}

TEST_CASE("faulty sections") {
    check_detection("{sections: [{name: X, place: {to: 4 km}}, {name: Y, place: {from: 3 km}}]}",
                    "'Y' overlaps 'X' on line from 3000 m to 4000 m");
    check_detection("{sections: [{place: {to: 4 km}}, {place: {from: 4 km}}]}", "already named 'line'");
    check_detection("{sections: {borders: [2 km, 1 km]}}", "beyond the border before it");
    check_detection("{sections: {borders: [2 km], every: 1 km}}", "no 'every'");
    check_detection("{sections: {place: {from: 2 km, to: 2 km}}}", "has no length");
    check_detection("{sections: {point: P}}", "has no points");
    check_detection("{sections: []}", "there is none");
    check_detection("{miscount: 1e-3, sections: {every: 1 km}}", "a track circuit counts nothing");
    check_detection("{device: counter, sections: {every: 1 km}}", "axle_counter");
}

TEST_CASE("reports that take longer than the RBC waits get a warning") {
    CHECK(read(plain, {"detection={clear_delay: 9 s, sections: {every: 1 km}}"}).warnings.empty());
    CHECK(read(plain, {"detection={clear_delay: 9.8 s, sections: {every: 1 km}}"}).warnings.size() == 1);
}

TEST_CASE("a fault has its times, its kinds and one effect for each component") {
    const Scenario scenario =
        read(plain, {"trains=[{name: A, type: regional}, {name: B, type: regional, depart: 60 s}]",
                     "faults=[{name: F, rate: 1e-9 /h, kinds: {safe: 85 %, latent: 5 %, hazardous: 10 %}, "
                     "detected_after: 5 min, repair: 1 h, effects: [{component: rbc}, "
                     "{component: brakes, of: [A, B], behaviour: weak, factor: 60 %}]}]"});
    const Fault& fault = scenario.faults.at(0);
    CHECK(std::get<distribution::Exponential>(fault.onset).mean == doctest::Approx(3.6e12));
    CHECK((fault.recurs && fault.shares[1] == 0.05 &&
           fault.detection == Distribution{distribution::Fixed{300}}));
    CHECK((fault.effects.size() == 3 && fault.effects[2].target == 1 &&
           fault.effects[2].malfunction.factor == 0.6));
    CHECK(fault.meaning == "rbc: fails safe; brakes of A and B: weak, factor 60 %");
}

TEST_CASE("a failure that a component does not have is refused, with those that it has") {
    check_fault("at: 1 s, component: brakes, behaviour: silent", "brakes can be weak, late or rolls_back");
    check_fault("at: 1 s, component: track", "track can be slippery or obstructed");
    check_fault("at: 1 s, component: signal", "control_centre");
    check_fault("at: 1 s, component: brakes, behaviour: weak", "'factor'");
    check_fault("at: 1 s, component: brakes, behaviour: weak, factor: 0.5, delay: 1 s",
                "'weak' takes factor");
    check_fault("at: 1 s, component: brakes, factor: 0.5", "fails safe, which takes no figure");
    check_fault("at: 1 s, component: brakes, of: Z", "unknown train");
    check_fault("at: 1 s, component: rbc, of: A", "only one rbc");
    check_fault("at: 1 s, component: coupling, length: 100 m", "is 100 m long");
}

TEST_CASE("a failure that could change nothing is refused") {
    check_fault("at: 1 s, component: gnss", "does not depend on that sensor");
    check_fault("at: 1 s, component: odometer", "does not depend on that sensor");
    check_fault("at: 1 s, component: workstation", "has no dispatcher");
    check_fault("at: 1 s, component: display", "has no procedures");
    check_fault("at: 1 s, component: coupling, behaviour: stuck", "joins no train");
    check_fault("at: 1 s, component: brakes, behaviour: rolls_back", "rises nowhere");
    for (const auto& [fault, words] : {std::pair{"desk_switch", "never closed"},
                                       {"workstation, behaviour: misdirects", "no other train"},
                                       {"workstation, behaviour: biased, offset: 1 m", "no train 'joins'"}}) {
        check_only_error(
            plain + ("faults: [{name: F, at: 1 s, component: " + std::string(fault) + "}]\ndispatcher: true"),
            3, words);
    }
    check_fault("at: 1 s, component: section", "has no section");
    check_fault("at: 1 s, component: point", "has no point");
    check_fault("at: 1 s, component: control_centre", "'control_centre: true'");
    check_fault("at: 1 s, component: interlocking, behaviour: shows_clear", "add 'detection'");
    check_fault("at: 1 s, component: rbc, kinds: hazardous", "nothing here would be hazardous");
}

TEST_CASE("faulty times of a fault") {
    check_fault("component: rbc", "say when it fails");
    check_fault("at: 1 s, mttf: 1 h, component: rbc", "say when it fails");
    check_fault("mttf: 1 h, chance: 0.5, component: rbc", "chance of failing 'at' a time");
    check_fault("at: 1 s, component: rbc, for: 1 s, repair: 1 s", "passes by itself");
    check_fault("at: 1 s, component: rbc, detected_after: 1 s", "detected at once");
    check_fault("at: 1 s, component: rbc, behaviour: late, delay: 1 s, repair: 1 s", "add 'detected_after'");
    check_fault("at: 1 s, component: rbc, kinds: {safe: 0.5, latent: 0.4}", "add up to 0.9");
}

}  // namespace
}  // namespace headway::testing
