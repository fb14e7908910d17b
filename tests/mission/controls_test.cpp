// Failures of what drivers and the dispatcher work with.
#include <doctest/doctest.h>

#include "witness.hpp"

using namespace headway;
using namespace headway::testing;
using doctest::Approx;

namespace {

// A stands at about 110 s. B waits where it starts until its route is set.
const std::string joining = R"(
line: {length: 5 km, speed_limit: 72 km/h}
train_types: {double: {preset: regional, length: 200 m, mass: 400 t}}
trains:
  - {name: A, type: regional, start: 500 m, calls: [{at: 2 km}], ending: stays}
  - {name: B, type: regional, direction: down, start: 2295 m, joins: A}
  - {name: AB, type: double, direction: down, formed_from: [A, B]}
)";

Witness with(const std::string& fault) {
    return Witness(joining + "faults: [{name: F, " + fault + "}]");
}

std::vector<double> times_of(const Witness& seen, Act act) {
    std::vector<double> times;
    for (const Deed& deed : seen.deeds) {
        if (deed.act == act && deed.step == Deed::Step::done) {
            times.push_back(deed.time.seconds().si);
        }
    }
    return times;
}

bool ends_well(const Witness& seen) {
    return all_arrived(seen.result) && seen.is_safe();
}

}  // namespace

TEST_CASE("with a dead workstation or a frozen screen, the route is set after the repair") {
    CHECK(times_of(Witness(joining), Act::on_sight_route).at(0) < 200);
    for (const std::string behaviour : {"", ", behaviour: stuck"}) {
        const Witness seen = with("component: workstation, at: 50 s, for: 250 s" + behaviour);
        // 15 s to respond, and 5 s to enter it.
        CHECK(times_of(seen, Act::on_sight_route).at(0) == Approx(320).epsilon(0.01));
        CHECK(ends_well(seen));
    }
}

TEST_CASE("a frozen screen lets orders through, and a dead workstation does not") {
    const auto tripped_at = [](const std::string& behaviour) {
        return Witness(joining + "orders: [{order: stop, train: A, at: 20 s}]\nhorizon: 200 s\n" +
                       "faults: [{name: F, component: workstation, at: 1 s, for: 59 s" + behaviour + "}]")
            .first_in(Mode::trip)
            .time;
    };
    CHECK(tripped_at("") - tripped_at(", behaviour: stuck") == Approx(40).epsilon(0.03));
}

TEST_CASE("a screen that shows a train short of its place holds up the route") {
    const auto set_at = [](const std::string& offset) {
        return times_of(
                   with("component: workstation, behaviour: biased, at: 0 s, for: 300 s, offset: " + offset),
                   Act::on_sight_route)
            .at(0);
    };
    CHECK(set_at("-300 m") == Approx(320).epsilon(0.01));
    CHECK(set_at("-200 m") == times_of(Witness(joining), Act::on_sight_route).at(0));
}

TEST_CASE("a workstation that misdirects stops the next train, and sets no route for the right one") {
    const Witness stopped(joining + "orders: [{order: stop, train: A, at: 20 s}]\nhorizon: 100 s\n" +
                          "faults: [{name: F, component: workstation, behaviour: misdirects, at: 0 s}]");
    CHECK((stopped.last(0).mode == Mode::full_supervision &&
           stopped.modes.at(1).find("TR") != std::string::npos));
    const Witness seen = with("component: workstation, behaviour: misdirects, at: 0 s, for: 300 s");
    CHECK(times_of(seen, Act::on_sight_route).size() > 3);
    CHECK(seen.first_in(Mode::on_sight, 1).time > 300);
    CHECK(ends_well(seen));
}

TEST_CASE("a display that takes no acknowledgement keeps the train out, though its driver tries") {
    CHECK(Witness(joining).first_in(Mode::on_sight, 1).time < 250);
    for (const std::string behaviour : {"", ", behaviour: stuck"}) {
        const Witness seen = with("component: display, of: B, at: 0 s, for: 400 s" + behaviour);
        CHECK(seen.first_in(Mode::on_sight, 1).time == Approx(404).epsilon(0.012));
        CHECK(times_of(seen, Act::acknowledge).size() > 10);
        CHECK(ends_well(seen));
    }
}

TEST_CASE("a desk that will not switch off ends no mission, and one that is off stays so") {
    const auto ended_at = [](const Witness& seen) {
        return std::ranges::find_if(seen.said,
                                    [](const Uplink& one) {
                                        return one.train == TrainId{0} &&
                                               std::holds_alternative<EndOfMission>(one.body);
                                    })
            ->stamp.seconds()
            .si;
    };
    const Witness sound(joining);
    const Witness seen = with("component: desk_switch, of: A, at: 0 s, for: 700 s");
    CHECK(times_of(seen, Act::close_desk) == times_of(sound, Act::close_desk));
    CHECK(ended_at(seen) == Approx(700));
    CHECK((seen.samples.at(2).front().time > 700 && ends_well(seen)));
    const Witness later =
        with("component: desk_switch, of: A, at: " + std::to_string(ended_at(sound) + 5) + " s");
    CHECK(later.arrival(2) == sound.arrival(2));
}

TEST_CASE("a coupling of either train that does not engage is tried until it does") {
    for (const std::string train : {"A", "B"}) {
        const Witness seen = with("component: coupling, behaviour: stuck, at: 0 s, for: 500 s, of: " + train);
        const std::vector<double> tries = times_of(seen, Act::couple);
        REQUIRE(tries.size() > 2);
        CHECK((tries[tries.size() - 2] < 500 && tries.back() >= 500));
        CHECK((times_of(seen, Act::close_desk).at(0) > tries.back() && ends_well(seen)));
    }
}

TEST_CASE("a train whose odometer creeps is not seen to stand") {
    const Witness seen = with("component: odometer, of: A, behaviour: creeps, at: 50 s, for: 250 s");
    CHECK(seen.at(250).speed == 0);
    CHECK(times_of(seen, Act::on_sight_route).at(0) == Approx(320).epsilon(0.01));
    CHECK(ends_well(seen));
}

TEST_CASE("an odometer that shows a standstill has a moving train report one, and a stuck one does not") {
    const auto fastest_when_reported_standing = [](const std::string& behaviour) {
        const Witness seen(
            joining + "position: odometer\nhorizon: 150 s\n" +
            "faults: [{name: F, component: odometer, of: A, at: 60 s, behaviour: " + behaviour + "}]");
        double fastest = 0;
        for (const Uplink& message : seen.said) {
            const Speed told = std::visit([](const auto& body) { return body.position.speed; }, message.body);
            if (message.train == TrainId{0} && told <= 0_mps) {
                fastest = std::max(fastest, seen.at(message.stamp.seconds().si).speed);
            }
        }
        return fastest;
    };
    CHECK(fastest_when_reported_standing("stuck") == 0);
    CHECK(fastest_when_reported_standing("shows_standstill") > 15);
    CHECK(fastest_when_reported_standing("shows_standstill, below: 2 m/s") == Approx(1.95).epsilon(0.03));
}
