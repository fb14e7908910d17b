#include "reading.hpp"

namespace headway::testing {
namespace {

const std::string arriving =
    "line: {length: 10 km, speed_limit: 160 km/h}\n"
    "train_types: {double: {preset: regional, length: 200 m}}\n"
    "trains:\n"
    "  - {name: A, type: regional, start: 1 km, calls: [{at: 4 km}], ending: stays}\n";

void check_key(const std::string& text, const std::string& words) {
    check_only_error(plain + text, 3, words);
}

void check_train(const std::string& keys, const std::string& words) {
    check_only_error(arriving + "  - {name: B, " + keys + "}\n", 5, words);
}

TEST_CASE("an unknown mode is refused, with those that are valid") {
    check_refused("trains.A.mode=LS", "write FS, OS, SR or SH");
    check_refused("trains.A.mode=TR", "write FS, OS, SR or SH");
    check_key("dispatcher: {after_trip: SH}", "write FS, OS, SR or never");
    check_refused("trains.A.mode=SH", "a route that ends inside the area");
}

TEST_CASE("an order takes the keys of its kind, and no others") {
    check_key("orders: [{order: pause, at: 0 s}]", "restrict");
    check_key("orders: [{order: stop, at: 0 s}]", "train");
    check_key("orders: [{order: stop, at: 0 s, train: Z}]", "unknown train");
    check_key("orders: [{order: stop, at: 0 s, train: A, speed: 40 km/h}]", "takes none");
    check_key("orders: [{order: stop, at: 9 s, until: 9 s, train: A}]", "not after 'at'");
    check_key("orders: [{order: restrict, at: 0 s, place: {from: 1 km}}]", "speed");
    check_key("orders: [{order: hold, at: 0 s, train: A}]", "place");
    check_only_error(plain + std::string("orders: [{order: stop, at: 0 s, train: A}]\ndispatcher: false"), 4,
                     "need a dispatcher");
    check_only_error(station + std::string("trains: [{name: A, type: regional, route: [west, main]}]\n") +
                         "orders: [{order: hold, at: 0 s, train: A, place: loop}]",
                     8, "does not pass");
}

TEST_CASE("an error that nobody could make, or a figure that it would ignore, is refused") {
    check_key("errors: [{who: driver, action: release}]", "no action of a driver; write any, accelerate");
    check_key("errors: [{who: driver, error: sloppy}]", "too_long");
    check_key("errors: [{who: dispatcher}]", "there is no dispatcher");
    check_key("errors: [{who: driver, action: couple}]", "'joins' another");
    check_key("errors: [{who: driver, action: stop}]", "no 'calls'");
    check_key("errors: [{who: driver, at: 1 s, chance: 0.1}]", "keep one");
    check_key("errors: [{who: driver, chance: 0.1, stress: high}]", "only sets the chance");
    check_key("errors: [{who: driver, action: brake, error: omitted, by: 3 s}]", "no effect");
}

TEST_CASE("a train that is formed starts where the others are planned to stand") {
    const Scenario scenario = read(arriving + "  - {name: B, type: regional, direction: down, joins: A}\n" +
                                   "  - {name: C, type: double, direction: down, formed_from: [B, A]}\n");
    CHECK(scenario.trains[1].joins_at == 6000_m);
    CHECK(scenario.trains[2].timetable.start == 6100_m);
    CHECK(scenario.operations.dispatcher.has_value());
    CHECK(!has_procedures(read(arriving)));
}

TEST_CASE("formations that cannot be are refused") {
    check_train("formed_from: Z", "listed before");
    check_train("formed_from: A, start: 1 km", "starts where they stand");
    check_train("formed_from: A, type: double", "is formed from 100 m");
    check_train("formed_from: A, type: {preset: regional, length: 40 m}, part: front", "'part: rear'");
    check_train("type: regional, joins: A, start: 5 km", "does not end on this train's route");
    check_train("type: regional, joins: A, ending: leaves", "departs, and stays");
    check_only_error(arriving + "  - {name: B, formed_from: A}\n", {"trains.A.ending=leaves"}, "s.yaml:5",
                     "'ending: stays'");
    check_only_error(arriving + "  - {name: B, type: regional, joins: A}\n  - {name: C, formed_from: A}\n", 6,
                     "name both");
}

TEST_CASE("a handover needs two RBCs, and a fault says which") {
    check_key("handover: {rbcs: [{name: A}]}", "two RBCs");
    check_key("handover: {rbcs: [{name: A}, {name: B}]}", "place");
    check_only_error(plain + std::string("handover: {rbcs: [{name: A}, {name: B, place: {from: 5 km}}]}\n") +
                         "faults: [{name: F, component: rbc, at: 0 s}]",
                     4, "of");
}

}  // namespace
}  // namespace headway::testing
