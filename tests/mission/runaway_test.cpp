#include <doctest/doctest.h>

#include "witness.hpp"

using namespace headway;
using namespace headway::testing;
using doctest::Approx;

namespace {

// A stands from 2800 to 3000 m until 300 s, and B draws up behind it. The last body is A as it rolls back.
const std::string hill = R"(
horizon: 900 s
line: {length: 5 km, speed_limit: 72 km/h, gradient: [[0 m, 0 permille], [1 km, 20 permille]]}
train_types:
  plain: {length: 200 m, mass: 100 t, rotating_mass_factor: 1, max_speed: 100 km/h, tractive_effort: 80 kN,
          brakes: {emergency: 1 m/s2, service: 0.8 m/s2, emergency_build_up: 0 s, service_build_up: 1 s}}
trains:
  - {name: A, type: plain, start: 3 km, depart: 300 s}
  - {name: B, type: plain, start: 2 km}
faults:
  - {name: F, component: brakes, of: A, behaviour: rolls_back, at: 200 s}
  - {name: unit, component: onboard_unit, of: A, behaviour: stuck, at: never}
)";

constexpr std::uint32_t runaway = 2;
constexpr double pull = 9.80665 * 0.02;
const std::string no_protection = "faults.unit.at=0 s";

/// Until it stands, if the emergency brake acts after `free`.
double by_hand(double free) {
    return free / (1 - pull);
}

double rolled(const Witness& seen) {
    return 3000 - seen.at(290).front;
}

}  // namespace

TEST_CASE("the unit stops a train that rolls back, which then goes on from there") {
    for (const std::string source : {"perfect", "odometer", "fused"}) {
        CAPTURE(source);
        const Witness seen(hill, {"position=" + source, "national_values.roll_away_distance=8 m"});
        CHECK(seen.at(201, runaway).acceleration == Approx(pull));
        CHECK(rolled(seen) > by_hand(8));
        CHECK(rolled(seen) < by_hand(8.3));
        CHECK(seen.result.trains[runaway].distance.si == Approx(rolled(seen)));
        CHECK(std::abs(seen.at(290).error) < 0.1);
        CHECK(seen.count(Decision::Cause::rolling) == 1);
        CHECK((seen.arrived(0) && seen.arrived(1) && seen.result.events.empty()));
    }
}

TEST_CASE("with no protection it rolls until its driver brakes, or the failure passes") {
    const Witness braked(hill, {no_protection, "faults.F.distance=10 m"});
    CHECK(rolled(braked) == Approx(by_hand(10)).epsilon(0.03));
    const Witness passed(hill, {"onboard.supervision=false", "faults.F.for=10 s"});
    CHECK(rolled(passed) == Approx(by_hand(pull * 10 * 10 / 2)).epsilon(0.01));
    CHECK((braked.is_safe() && passed.is_safe()));
}

TEST_CASE("a train rolls back only while it stands on a rise, and once for each failure") {
    CHECK(!Witness(hill, {"faults.F.at=310 s"}).samples.contains(runaway));
    CHECK(
        !Witness(hill, {"line.gradient=[[0 m, 0 permille], [4 km, 20 permille]]"}).samples.contains(runaway));
    const double once = rolled(Witness(hill));
    const Witness twice(hill, {"faults=[{name: F, component: brakes, of: A, behaviour: rolls_back, "
                               "time_to_failure: 100 s, for: 30 s}]"});
    CHECK(rolled(twice) == Approx(2 * once));
    CHECK(twice.result.trains[runaway].distance.si == Approx(2 * once));
}

TEST_CASE("it rolls into the authority of the train behind, and then into that train") {
    const Witness seen(hill, {no_protection});
    REQUIRE((seen.count(Hazard::unsafe_authority) > 0 && seen.count(Hazard::overlap) == 1));
    const auto time_for = [](double way) { return 200 + std::sqrt(2 * way / pull); };
    CHECK(events_of(seen.result, Hazard::unsafe_authority)[0].time.seconds().si ==
          Approx(time_for(20)).epsilon(0.001));
    CHECK(events_of(seen.result, Hazard::overlap)[0].time.seconds().si ==
          Approx(time_for(2800 - seen.last(1).front)).epsilon(0.001));
    CHECK(seen.result.trains[0].outcome == Outcome::wrecked);
    // It has reported its way back, and the RBC has kept the rear that was confirmed.
    const Position last =
        std::visit([](const auto& body) { return body.position; },
                   std::ranges::find(seen.said.rbegin(), seen.said.rend(), TrainId{0}, &Uplink::train)->body);
    CHECK(last.front.si == Approx(seen.last(1).front + 200));
    CHECK(seen.views.at(0).reported.value_or(Extent{}).rear == 2800_m);
}

TEST_CASE("detection sees it roll into the section behind, and no section shows clear under it") {
    const Witness seen(hill, {no_protection, "faults.F.distance=40 m", "signalling.system=fixed_block",
                              "trains.B.start=500 m", "trains.B.depart=never",
                              "detection={sections: [{borders: [1 km, 2770 m]}]}"});
    REQUIRE(!seen.intruded.empty());
    CHECK(seen.intruded[0] == SectionId{1});
    const auto shown = [&](std::uint32_t section, bool occupied) {
        const std::vector<Witness::Shown>& all = seen.heard.at(section);
        return std::ranges::find_if(
                   all, [&](const auto& one) { return one.time > 0 && one.report.occupied == occupied; })
            ->time;
    };
    CHECK(shown(1, true) == Approx(200 + std::sqrt(2 * 30 / pull) + 0.9).epsilon(0.001));
    CHECK(shown(2, false) > seen.arrival(0));
    CHECK(seen.count(Hazard::shared_block) == 0);
}
