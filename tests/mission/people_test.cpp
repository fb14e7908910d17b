#include <doctest/doctest.h>

#include <cmath>
#include <iterator>

#include "witness.hpp"

using namespace headway;
using namespace headway::testing;
using doctest::Approx;

namespace {

const std::string calling = R"(
line: {length: 8 km, speed_limit: 72 km/h}
trains: [{name: A, type: regional, start: 500 m, calls: [{at: 4 km, dwell: 60 s}]}]
)";

const std::string slowing = R"(
line: {length: 8 km, speed_limit: [[0 m, 72 km/h], [3 km, 40 km/h]]}
trains: [{name: A, type: regional, start: 500 m}]
)";

// B stands where it has to wait, so that no wait is spent on the move.
const std::string joining = R"(
line: {length: 5 km, speed_limit: 72 km/h}
train_types: {double: {preset: regional, length: 200 m, mass: 400 t}}
trains:
  - {name: A, type: regional, start: 500 m, calls: [{at: 2 km}], ending: stays}
  - {name: B, type: regional, direction: down, start: 2295 m, joins: A}
  - {name: AB, type: double, direction: down, formed_from: [A, B]}
)";

// It is tripped and released, and later needs a written order.
const std::string troubled = R"(
line: {length: 8 km, speed_limit: 72 km/h}
signalling: {longest_authority: 1500 m}
trains: [{name: A, type: regional, start: 500 m}]
orders: [{order: stop, train: A, at: 30 s, until: 60 s}]
faults: [{name: F, component: radio, of: A, at: 250 s}]
)";

std::string error(const std::string& who, const std::string& action, const std::string& kind,
                  const std::string& more = "at: 0 s") {
    return "errors=[{who: " + who + ", action: " + action + ", error: " + kind + ", " + more + "}]";
}

double delay_by(const std::string& yaml, const std::string& setting, std::size_t train) {
    return Witness(yaml, {setting}).arrival(train) - Witness(yaml, {"dispatcher=true"}).arrival(train);
}

/// What the trains truly did, and when each action was done.
std::vector<double> course_of(const Witness& seen) {
    std::vector<double> course;
    for (const auto& [train, samples] : seen.samples) {
        std::ranges::transform(samples, std::back_inserter(course), &Witness::Sample::front);
    }
    for (const Deed& deed : seen.deeds) {
        if (deed.step == Deed::Step::done) {
            course.push_back(deed.time.seconds().si);
        }
    }
    return course;
}

}  // namespace

TEST_CASE("people: an error in the procedure of joining delays the joined train by what it takes") {
    // Reports come every 5 s, which leaves so much play.
    const auto check = [](const std::string& setting, double expected) {
        CAPTURE(setting);
        CHECK(std::fabs(delay_by(joining, setting, 2) - expected) < 5.5);
    };
    const std::string by_second = "train: B, at: 0 s";
    for (const char* action : {"acknowledge", "couple", "close_desk"}) {
        check(error("driver", action, "omitted", by_second + ", noticed_after: 100 s"), 100);
        check(error("driver", action, "late", by_second + ", by: 45 s"), 45);
        check(error("driver", action, "too_long", by_second + ", by: 30 s"), 30);
    }
    check(error("driver", "couple", "too_short", by_second), 1.5 + 30 + 60);
    check(error("driver", "couple", "wrong", by_second), 1.5 + 60 + 60);
    check(error("dispatcher", "on_sight_route", "omitted", "at: 0 s, noticed_after: 200 s"), 200);
    check(error("dispatcher", "on_sight_route", "late", "at: 0 s, by: 90 s"), 90);
    check(error("dispatcher", "on_sight_route", "wrong"), 15 + 5 + 60);
    check(error("driver", "acknowledge", "omitted", "train: A, at: 0 s, noticed_after: 100 s"), 100);
}

TEST_CASE("people: the RBC sets no route towards a train that still moves") {
    const Witness seen(joining,
                       {error("dispatcher", "on_sight_route", "early", "at: 20 s, noticed_after: 200 s")});
    CHECK(seen.first_in(Mode::on_sight, 1).time > 225);
    CHECK((all_arrived(seen.result) && seen.result.events.empty()));
}

TEST_CASE("people: every error of every action changes the mission, and is put right or passes") {
    for (std::size_t act = 0; act < act_count; ++act) {
        const auto action = static_cast<Act>(act);
        const bool is_of_joining = action == Act::acknowledge || action == Act::couple ||
                                   action == Act::close_desk || action == Act::on_sight_route;
        const std::string& yaml = action == Act::brake  ? slowing
                                  : action <= Act::stop ? calling
                                  : is_of_joining       ? joining
                                                        : troubled;
        const Witness sound(yaml, {"dispatcher=true"});
        REQUIRE((all_arrived(sound.result) && sound.is_safe()));
        for (std::size_t kind = 0; kind < error_kinds; ++kind) {
            const std::string setting =
                error(std::string(doer_of(action)), std::string(name_of(action)),
                      std::string(name_of(static_cast<ErrorKind>(kind))),
                      action == Act::brake ? "at: 60 s"
                      : action == Act::written_order && static_cast<ErrorKind>(kind) == ErrorKind::wrong
                          ? "at: 0 s, distance: 20 m, noticed_after: 300 s"
                          : "at: 0 s");
            CAPTURE(setting);
            const Witness seen(yaml, {setting, "dispatcher=true"});
            REQUIRE(!seen.result.errors.empty());
            CHECK(seen.result.errors.front().act == action);
            CHECK(course_of(seen) != course_of(sound));
            CHECK(all_arrived(seen.result));
        }
    }
}

TEST_CASE("people: errors with the levers") {
    const Witness sound(calling, {"dispatcher=true"});
    const double set_off = sound.result.trains[0].first_movement.value_or(Time{}).seconds().si;
    CHECK(delay_by(calling, error("driver", "accelerate", "late", "at: 0 s, by: 25 s"), 0) ==
          Approx(25).epsilon(0.02));
    CHECK(Witness(calling, {error("driver", "accelerate", "omitted")}).at(set_off + 59).front == 500);
    const Witness weak(calling, {error("driver", "accelerate", "wrong", "at: 0 s, factor: 0.5")});
    CHECK(weak.at(20).acceleration == Approx(0.25));
    const Witness brief(calling, {error("driver", "accelerate", "too_short", "at: 0 s, by: 10 s")});
    CHECK((brief.at(20).speed == Approx(brief.at(60).speed) && brief.at(20).speed < 9));
    const Witness racing(calling, {error("driver", "accelerate", "too_long")});
    CHECK((racing.count(Decision::Cause::ceiling_speed) > 0 && racing.top_speed(0, 4000) > 77 &&
           racing.is_safe()));
    CHECK(Witness(calling, {error("driver", "brake", "early", "at: 100 s, by: 10 s")}).at(109).acceleration ==
          Approx(-0.5));
    const Witness sliding(calling, {error("driver", "brake", "late", "at: 100 s, by: 20 s")});
    CHECK(sliding.result.trains[0].worst_stop_error.value_or(0_m) > 100_m);
}

TEST_CASE("people: errors at a stop") {
    const auto stop_error = [](const char* kind) {
        return Witness(calling, {error("driver", "stop", kind, "at: 0 s, distance: 80 m")})
            .result.trains[0]
            .worst_stop_error.value_or(0_m)
            .si;
    };
    CHECK(stop_error("late") == Approx(80).epsilon(0.03));
    CHECK(stop_error("wrong") == Approx(-80).epsilon(0.03));
    CHECK(std::fabs(stop_error("early")) < 3);
    const Witness short_stop(calling, {error("driver", "stop", "early", "at: 0 s, distance: 80 m")});
    CHECK(short_stop.at(short_stop.reaches(3915) + 40).front == Approx(3920).epsilon(0.001));
    CHECK(Witness(calling, {error("driver", "stop", "omitted")}).top_speed(3999, 4001) > 69);
    CHECK(delay_by(calling, error("driver", "stop", "too_long"), 0) == Approx(20).epsilon(0.02));
    CHECK(delay_by(calling, error("driver", "stop", "too_short"), 0) == Approx(-20).epsilon(0.02));
}

TEST_CASE("people: a desk that is closed under way stops the train, until it is opened again") {
    const Witness seen(calling, {error("driver", "close_desk", "early", "at: 60 s")});
    CHECK(seen.modes.at(0) == "SB FS SB FS");
    CHECK((seen.count(Decision::Cause::rolling) == 1 && seen.at(120).speed == 0));
    CHECK((seen.arrived() && seen.result.events.empty()));
}

TEST_CASE("people: an override with no order, and a misread order, take a train beyond its limit") {
    const Witness bold(troubled, {error("driver", "change_mode", "early", "at: 450 s")});
    CHECK(bold.count(Hazard::overshoot) == 1);
    const Witness misled(troubled, {error("dispatcher", "written_order", "wrong",
                                          "at: 0 s, distance: 200 m, noticed_after: never")});
    REQUIRE(misled.count(Hazard::overshoot) == 1);
    // It stops 10 m short of what it was told, and the overlap is 50 m.
    CHECK(events_of(misled.result, Hazard::overshoot)[0].excess == Approx(140).epsilon(0.02));
}

TEST_CASE("people: errors come as often as table 8 of Aantjes says") {
    const std::string once = R"(
cycle: 1 s
horizon: 25 s
line: {length: 2 km, speed_limit: 72 km/h}
trains: [{name: A, type: regional, start: 500 m, depart: never}]
orders: [{order: stop, train: A, at: 0 s}]
)";
    constexpr int runs = 20'000;
    const auto check = [&](const std::string& entry, double chance) {
        const auto plan = make_plan(parse_scenario(once, "once.yaml", {"errors=[{" + entry + "}]"}));
        double erring = 0;
        for (int run = 0; run < runs; ++run) {
            erring += played({plan, 1, static_cast<std::uint64_t>(run)}).errors.empty() ? 0 : 1;
        }
        CAPTURE(entry);
        CHECK(std::fabs(erring - runs * chance) < 3.5 * std::sqrt(runs * chance));
    };
    const std::string order = "who: dispatcher, action: order";
    check(order, 0.01);
    check(order + ", stress: high", 0.02);
    check(order + ", level: skill, stress: low", 0.002);
    check(order + ", level: knowledge", 0.1);
}

TEST_CASE("people: putting a wrong order right lifts no other") {
    const Witness seen(R"(
line: {length: 9 km, speed_limit: 72 km/h}
trains: [{name: A, type: regional, start: 2 km}, {name: B, type: regional, start: 500 m}]
orders: [{order: stop, train: B, at: 30 s, until: 20 min}, {order: stop, train: A, at: 2 min, until: 9 min}]
)",
                       {error("dispatcher", "order", "wrong", "train: A, at: 0 s")});
    CHECK(seen.result.errors.size() == 2);
    CHECK(seen.at(1200, 1).front == seen.at(100, 1).front);
}
