#include "config/text/files.hpp"
#include "reading.hpp"
#include "support/files.hpp"

namespace headway::testing {
namespace {

std::string with(const std::string& declaration) {
    return plain + ("hazards:\n  " + declaration);
}

void check_condition(const std::string& when, const std::string& words) {
    check_only_error(with("own:\n    when: " + when), 5, words);
}

std::string warning_of(const std::string& declaration, const Settings& settings = {}) {
    const Scenario scenario = read(with("own: {" + declaration + "}"), settings);
    return scenario.warnings.empty() ? "" : scenario.warnings.back();
}

TEST_CASE("a declared hazard follows the built-in ones, and parameters and settings reach it") {
    const Scenario scenario =
        read(with("own: {when: 'speed>${top_kmh} km/h', trains: A}\nparameters: {top_kmh: 80}"),
             {"top_kmh=90", "hazards.own.place={from: 1 km}",
              "hazards.next={when: speed > 1 m/s, for: 1 min}", "hazards.next.class=service"});
    const std::vector<HazardInfo> hazards = hazards_of(scenario);
    REQUIRE(hazards.size() == all_hazards.size() + 2);
    const HazardInfo first = hazards[all_hazards.size()];
    CHECK(first.meaning == "speed>90 km/h, on line from 1000 m to 10000 m, of train A");
    CHECK((first.hazard_class == HazardClass::safety && first.measure == Measure::speed));
    CHECK(scenario.monitors.declared[0].condition.terms[0].threshold == 25);
    CHECK((hazards.back().hazard_class == HazardClass::service && hazards.back().measure == Measure::time));
}

TEST_CASE("faulty conditions") {
    check_condition("sped > 1 km/h", "did you mean 'speed'?");
    check_condition("speed > 100", "has no unit; write a speed");
    check_condition("gap < 10 s", "wrong unit; write a length");
    check_condition("speed = 1 km/h", "is no comparison");
    check_condition("speed => 1 km/h", "is no comparison");
    check_condition("100 m > gap", "starts with its signal");
    check_condition("gap < speed", "not a finite number");
    check_condition("gap < 1 m && speed > 1 km/h", "join them by 'and' or 'or'");
    check_condition("not gap < 1 m", "there is no 'not'");
    check_condition("gap < 1 m and", "missing after 'and'");
    check_condition("''", "a comparison is missing");
    check_condition("(gap < 1 m", "closing bracket");
    check_condition("gap < 1 m)", "not opened");
    check_condition("gap < 1 m (speed > 1 km/h)", "'and' or 'or' is missing");
    check_condition("[gap < 1 m]", "write a condition");
    check_condition(std::string(2000, '('), "at most 1000 characters");
    std::string many = "gap < 1 m";
    for (int count = 1; count < 16; ++count) {
        many += count % 2 == 0 ? " and gap < 1 m" : " or gap < 1 m";
    }
    CHECK(problems_in(with("own: {when: " + many + "}")).empty());
    check_condition(many + " or gap < 1 m", "at most 16");
}

TEST_CASE("a condition that can never hold is refused") {
    check_condition("position_error < 0 m", "can never hold");
    check_condition("speed > 36 km/h and (gap < 0 m or speed <= 10 m/s)", "can never hold");
    CHECK(problems_in(with("own: {when: speed >= 36 km/h and (gap < 0 m or speed <= 10 m/s)}")).empty());
    CHECK(problems_in(with("own: {when: distance_to_eoa < -5 m}")).empty());
}

TEST_CASE("faulty names, places and trains") {
    for (const std::string name : {"../x", "Own", "a.b", "'a b'", "_x", "7up", "''"}) {
        check_only_error(with(name + ": {when: gap < 1 m}"), 4, "cannot name a hazard");
    }
    check_only_error(with("overlap: {when: gap < 1 m}"), 4, "is a built-in hazard");
    check_only_error(with("any_safety_hazard: {when: gap < 1 m}"), 4, "kept for Headway's own use");
    check_only_error(with("own: gap < 1 m"), 4, "such as {when: gap < 200 m}");
    check_only_error(with("- {name: own}"), 4, "a map by name");
    check_only_error(with("own: {for: 1 s}"), 4, "'when' is missing");
    check_only_error(plain + std::string("monitors: {own: {when: gap < 1 m}}"), 3, "under 'hazards'");
    const auto check_key = [](const std::string& key, const std::string& words) {
        check_only_error(with("own:\n    when: speed > 1 m/s\n    " + key), 6, words);
    };
    check_key("class: safty", "did you mean 'safety'?");
    check_key("for: -1 s", "too low");
    check_key("trains: [B]", "unknown train 'B'");
    check_key("trains: []", "could never occur");
    check_key("place: lime", "unknown track");
    check_key("place: {to: 11 km}", "is not on track");
    check_key("place: {from: 2 km, to: 1 km}", "write the lower position as 'from'");
    const std::string through_main =
        station + std::string("trains: [{name: A, type: regional, route: [west, main]}]\n");
    check_only_error(through_main + "hazards: {own: {when: speed > 1 m/s, place: loop}}", 8,
                     "can never occur");
    check_only_error(through_main + "hazards: {own: {when: speed > 1 m/s, place: {to: 1 m}}}", 8,
                     "'track' is missing");
    std::string many;
    for (int count = 0; count < 17; ++count) {
        many += "h" + std::to_string(count) + ": {when: gap < 1 m}, ";
    }
    check_only_error(with("{" + many + "}"), 4, "limit of 16");
}

TEST_CASE("a hazard that its scenario rules out is warned of") {
    const auto has = [](const std::string& text, const char* words) {
        return text.find(words) != std::string::npos;
    };
    CHECK(has(warning_of("when: gap < 1 km"), "no other train"));
    CHECK(has(warning_of("when: position_error > 1 m"), "is perfect"));
    CHECK(has(warning_of("when: speed > 500 km/h"), "top speed"));
    CHECK(has(warning_of("when: message_age > 50 s, for: 20 s", {"horizon=1 min"}), "'horizon'"));
    CHECK(has(warning_of("when: speed > 1 km/h", {"trains.A.depart=never", "trains.A.start=1 km"}),
              "never departs"));
    CHECK(warning_of("when: gap < 1 km or speed > 1 km/h").empty());
    CHECK(warning_of("when: message_age > 30 s, for: 20 s", {"horizon=1 min"}).empty());
}

TEST_CASE("every signal is in the manual") {
    const std::string manual = config::read_file(source_file("docs/monitors.md"));
    for (const SignalInfo& signal : all_signals) {
        CHECK(manual.find(std::string("`").append(signal.name).append("`")) != std::string::npos);
    }
}

}  // namespace
}  // namespace headway::testing
