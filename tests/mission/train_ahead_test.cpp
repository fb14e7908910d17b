#include <doctest/doctest.h>

#include "running.hpp"

namespace headway::testing {
namespace {

TEST_CASE("a train that enters between two cycles is ahead from that instant, and not before") {
    const MissionResult result = play(R"(
horizon: 60 s
line: {length: 90 km, speed_limit: 160 km/h}
trains:
  - {name: behind, type: regional, start: 1 km, depart: 100 s}
  - {name: far, type: regional, start: 80 km, depart: 100 s}
  - {name: late, type: regional, start: 30 km, enter: 20 s, depart: 100 s}
radio: {downlink: {delay: 0.033 s}}
hazards: {near: {when: gap < 40 km, trains: behind}}
)");
    const std::vector<HazardEvent> events = events_of(result, declared_hazard(0));
    REQUIRE(events.size() == 1);
    // The RBC takes 0.5 s to accept it.
    CHECK(events[0].time == Time{20.533_s});
    CHECK(events[0].trains == std::vector{TrainId{0}, TrainId{2}});
    CHECK(events[0].excess == doctest::Approx(40'000 - 28'900));
}

}  // namespace
}  // namespace headway::testing
