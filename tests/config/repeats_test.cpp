#include "reading.hpp"

namespace headway::testing {
namespace {

std::string with_margin(const std::string& expression) {
    return plain +
           ("parameters: {a: [3, 5, 8], b: 1}\nname: ${a[b]}\nsignalling: {margin: ${" + expression + "} m}");
}

Metres calculated(const std::string& expression) {
    return read(with_margin(expression)).rbc.margin;
}

TEST_CASE("a calculation has functions, and picks from lists") {
    CHECK(calculated("min(7, 2 * 2, 9) + max(-1, b)") == 5_m);
    CHECK(calculated("floor(7 / 2) * 10 + ceil(7 / 2)") == 34_m);
    CHECK(calculated("5 + floor(-0.5)") == 4_m);
    CHECK(calculated("ceil(0.1 * 3 * 10)") == 3_m);
    CHECK(calculated("a[2]") == 8_m);
    CHECK(calculated("a[0] + a[a[b] - 3]") == 11_m);
}

TEST_CASE("a wrong function or index is one error that says what is valid") {
    check_only_error(with_margin("flor(2)"), 5, "did you mean 'floor'?");
    check_only_error(with_margin("floor(2,5)"), 5, "takes one value");
    check_only_error(with_margin("min(2)"), 5, "two values or more");
    check_only_error(with_margin("min(1, 1e300 * 1e300)"), 5, "too large");
    check_only_error(with_margin("a[3]"), 5, "no item 3; it has 3, counted from 0");
    check_only_error(with_margin("a[-1]"), 5, "no item -1");
    check_only_error(with_margin("a[0.5]"), 5, "no item 0.5");
    check_only_error(with_margin("a[1"), 5, "']' is missing");
    check_only_error(with_margin("b[0]"), 5, "is no list");
}

std::string fleet(const std::string& definitions) {
    return "line: {length: 10 km, speed_limit: 160 km/h}\n"
           "parameters: {types: [regional, {preset: freight, length: 321 m}]}\n"
           "trains:\n"
           "  - repeat: 3\n"
           "    let: " +
           definitions + "\n    item: {name: T${number}, type: ${types[index % 2]}, depart: ${wait} s}\n";
}

TEST_CASE("a repeat names values for each of its turns") {
    const std::string text = fleet("{number: ${index + 1}, wait: ${max(number * 100, 150)}}");
    const Scenario scenario = read(text);
    CHECK(scenario.trains.at(2).name == "T3");
    CHECK(scenario.trains.at(0).timetable.departure == Time{150_s});
    CHECK(scenario.trains.at(2).timetable.departure == Time{300_s});
    CHECK(scenario.trains.at(1).vehicle.length == 321_m);
    CHECK(scenario.trains.at(2).vehicle.length == 100_m);

    check_only_error(text + "name: ${number}", 7, "unknown parameter 'number'");
    check_only_error(fleet("[number]"), 5, "a map of names and values");
    check_only_error(fleet("{number: ${index}, wait: , }"), 5, "the value is missing");
    check_only_error(fleet("{number: ${index}, wait: ${1 / 0}}"), 5, "divides by zero");
    check_only_error(fleet("{number: ${index}, wait: 1, a-b: 2}"), 5, "cannot be a variable");
}

}  // namespace
}  // namespace headway::testing
