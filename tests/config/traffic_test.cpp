#include "reading.hpp"

namespace headway::testing {
namespace {

constexpr const char* mixed = R"(
horizon: 1 h
line: {length: 8 km, speed_limit: 120 km/h}
signalling: {system: fixed_block}
detection: {sections: [{every: 2 km}]}
clear_wrecks_after: 1 min
trains:
  - {name: A, type: regional, again_after: 0 s}
  - {name: B, type: regional, fitted: false, start: 3 km, depart: 60 s}
)";

void check_refused_with(const Settings& settings, const std::string& words) {
    const std::string listed = InputError(problems_in(mixed, settings)).what();
    INFO(settings.front(), " gave: ", listed);
    CHECK(listed.find(words) != std::string::npos);
}

TEST_CASE("an unfitted train comes in as it departs, and takes none of the scenario's equipment") {
    const TrainSpec train = read(mixed, {"radio=gsm-r", "position=fused"}).trains.at(1);
    CHECK(train.timetable.enter == Time{60_s});
    CHECK(train.localiser.source == PositionSource::perfect);
    CHECK(train.radio.uplink.loss == 0);
}

TEST_CASE("what an unfitted train cannot do is refused") {
    check_refused_with({"trains.B.radio=gsm-r"}, "has no on-board unit");
    check_refused_with({"trains.B.calls=[{at: 5 km}]"}, "only runs through");
    check_refused_with({"trains.B.driver.reaction_time=2 s"}, "reaction_time");
    check_refused_with({"trains.B.depart=never"}, "runs out over a boundary");
    check_refused_with({"trains.B.enter=10 s"}, "comes in as it departs");
    check_refused_with({"signalling.system=hybrid"}, "only fixed blocks can protect it");
    check_refused_with({"trains.A.direction=down"}, "comes the other way");
    check_refused_with({"trains.A.start=5 km", "trains.A.enter=0 s"}, "comes in ahead");
    check_refused_with({"faults=[{name: F, component: brakes, of: all, at: 0 s}]"}, "never fails");
}

TEST_CASE("laps that could not be played are refused") {
    check_refused_with({"horizon=never"}, "add a 'horizon'");
    check_refused_with({"trains.A.ending=stays"}, "never leaves");
    check_refused_with({"trains.A.start=1 km"}, "add 'enter'");
    check_refused_with({"trains.A.calls=[{at: 5 km, depart: 9 min}]"}, "first lap alone");
    CHECK_FALSE(read(mixed, {"trains.A.again_after=never"}).trains.at(0).again_after);
}

TEST_CASE("they and the clearing of wrecks are refused with what they are not modelled with") {
    check_refused_with({"clear_wrecks_after=5 s"}, "at least the 'detection_latency'");
    check_refused_with({"service=true"}, "'service'");
    check_refused_with({"trains.A.mode=OS"}, "procedures");
    check_refused_with({"cell_capacity={bandwidth: 9600 bit/s}"}, "not modelled with 'cell_capacity'");
    check_refused_with({"faults=[{name: F, component: coupling, of: A, length: 20 m, at: 0 s}]"},
                       "that parts");
    CHECK(problems_in(plain, {"clear_wrecks_after=1 min", "service=true"}).size() == 1);
    CHECK(problems_in(plain, {"clear_wrecks_after=never", "service=true"}).empty());
}

}  // namespace
}  // namespace headway::testing
