#include <doctest/doctest.h>

#include "config/scenario.hpp"
#include "running.hpp"
#include "support/files.hpp"

namespace headway::testing {
namespace {

std::shared_ptr<const Plan> busy_line(std::size_t trains, int duration_s = 3600) {
    return make_plan(
        load_scenario(source_file("scenarios/busy-line.yaml"),
                      {"trains=" + std::to_string(trains), "duration_s=" + std::to_string(duration_s)}));
}

double on_the_line(const Mission& mission, const Scenario& scenario) {
    double count = 0;
    for (std::size_t index = 0; index < scenario.trains.size(); ++index) {
        count += mission.view(TrainId{index}).on_track ? 1 : 0;
    }
    return count;
}

TEST_CASE(
    "the busy line carries as many trains as are asked for, for an hour, and none is held up for good") {
    for (const std::size_t trains : {10U, 11U, 37U, 100U}) {
        INFO(trains, " trains");
        const auto plan = busy_line(trains);
        CHECK(scenario_of(*plan).warnings.empty());
        Mission mission(plan, 1, 0);
        CHECK(on_the_line(mission, scenario_of(*plan)) == static_cast<double>(trains));
        double mean = 0;
        for (int minute = 1; minute <= 60; ++minute) {
            mission.run_until(Time{60_s * minute});
            mean += on_the_line(mission, scenario_of(*plan)) / 60;
        }
        CHECK(mean == doctest::Approx(static_cast<double>(trains)).epsilon(0.1));
        const MissionResult result = played(mission);
        CHECK(events_of(result, Hazard::deadlock).empty());
        CHECK(safety_hazards(result) == "");
        CHECK(std::ranges::none_of(result.trains, &TrainResult::stranded));
    }
}

TEST_CASE("among many trains, a copy goes on as its original does, and known margins change no event") {
    const auto plan = busy_line(40, 900);
    Mission mission(plan, 1, 0);
    mission.run_until(Time{400_s});
    const MissionResult of_copy = played(mission);
    mission.run(Engine::direct);
    CHECK(of_copy.digest == mission.result().digest);
    CHECK(of_copy.least_margin == mission.result().least_margin);
    CHECK(played({plan, 1, 0, Margins{}}).digest == of_copy.digest);
}

TEST_CASE("more trains than fit the cache play the same mission, watched or not, and on either engine") {
    const auto plan = busy_line(70, 60);
    const MissionResult plain = played({plan, 1, 0});
    Observer idle;
    CHECK(played({plan, 1, 0}, &idle).digest == plain.digest);
    Mission on_simgrid(plan, 1, 0);
    on_simgrid.run(Engine::simgrid);
    CHECK(on_simgrid.result().digest == plain.digest);
    CHECK(on_simgrid.result().least_margin == plain.least_margin);
}

}  // namespace
}  // namespace headway::testing
