#include <doctest/doctest.h>

#include "witness.hpp"

using namespace headway;
using namespace headway::testing;
using doctest::Approx;

namespace {

// The unit alone stops A, at the end of the line. The rails give 0.49 m/s2 from 3 km on.
const std::string autumn = R"(
horizon: 500 s
line: {length: 5 km, speed_limit: 108 km/h, end: buffer_stop}
train_types:
  plain: {length: 200 m, mass: 100 t, max_speed: 120 km/h, tractive_effort: 50 kN,
          brakes: {emergency: 1 m/s2, service: 0.8 m/s2, emergency_build_up: 1 s, service_build_up: 1 s}}
trains: [{name: A, type: plain, start: 500 m, driver: {style: never_brakes}}]
national_values: {reduced_adhesion_2: 0.4 m/s2}
faults: [{name: F, component: track, behaviour: slippery, adhesion: 0.05, place: {from: 3 km}, at: 0 s}]
)";

const std::string announced = "line.announced_low_adhesion=[[3 km, 5 km]]";

double braking_way(const std::vector<std::string>& settings) {
    const Scenario scenario = parse_scenario(autumn, "scenario.yaml", settings);
    const BrakingModel model = make_braking_model(scenario.trains[0].train_data, scenario.national_values, {},
                                                  scenario.routes[0].features.announced_adhesion);
    BrakingCurve ebd;
    ebd.build(model.for_ebd(), 5000_m, 0_mps, 40_mps);
    const Metres from = ebd.position_at(30_mps);
    CHECK(position_after_braking(model.for_ebd(), from, 30_mps, 0_mps).si == Approx(5000));
    return 5000 - from.si;
}

}  // namespace

TEST_CASE("announced low adhesion flattens the curve until the rear has left the stretch") {
    CHECK(braking_way({}) == Approx(450));
    CHECK(braking_way({announced}) == Approx(450 / 0.4));
    // Over 100 m and the train's length, the brakes take off 0.4 of what they would.
    CHECK(braking_way({"line.announced_low_adhesion=[[4600 m, 4700 m]]"}) == Approx(450 + 300 * 0.6));
    CHECK(braking_way({"line.announced_low_adhesion=[[1 km, 2 km]]"}) == Approx(450));
}

TEST_CASE("the announcement saves the train, unless the national value keeps it out of the curve") {
    const Witness untold(autumn);
    CHECK(untold.count(Hazard::overshoot) == 1);
    CHECK(Witness(autumn, {announced}).is_safe());
    CHECK(Witness(autumn, {announced, "national_values.reduced_adhesion_2=none"}).result.digest ==
          untold.result.digest);
}
