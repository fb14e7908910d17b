#include "analysis/missions.hpp"

#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "analysis/work/crew.hpp"
#include "config/load.hpp"
#include "support/files.hpp"

namespace headway {
namespace {

constexpr std::uint64_t seed = 5;
constexpr std::uint64_t runs = 21;

std::shared_ptr<const Plan> risky_plan() {
    return make_plan(load_scenario(testing::source_file("scenarios/three-trains.yaml"), {"margins=none"}));
}

Json worked(std::shared_ptr<const Task> task, std::uint64_t units, unsigned jobs) {
    return thread_crew(jobs)->work_on({std::move(task), units}).yield->save();
}

TEST_CASE("One seed on 1, 2 and 7 workers gives the same result, bit for bit") {
    const std::shared_ptr<const Task> task =
        missions_task(risky_plan(), {.seed = seed, .all_margins = true, .traffic = true});
    const Json alone = worked(task, runs, 1);
    CHECK(alone["runs"] == runs);
    CHECK(worked(task, runs, 2) == alone);
    CHECK(worked(task, runs, 7) == alone);
    CHECK(worked(make_task(task->describe(), task->plans()), runs, 2) == alone);
    const std::unique_ptr<Yield> loaded = task->nothing();
    loaded->load(Json::parse(alone.dump()));
    CHECK(loaded->save() == alone);
    CHECK_THROWS(missions_task(risky_plan(), {.seed = seed})->nothing()->load(alone));
    CHECK(worked(missions_task(risky_plan(), {.seed = seed + 1, .all_margins = true, .traffic = true}), runs,
                 2) != alone);
}

TEST_CASE("A task is the sum of its runs played alone, with no margins known") {
    constexpr std::uint64_t first_run = 1000;
    constexpr std::uint64_t units = Tally::sampled_runs + 60;
    for (const char* margins : {"margins=none", "margins=etcs"}) {
        const auto plan =
            make_plan(load_scenario(testing::source_file("scenarios/three-trains.yaml"), {margins}));
        const auto task = missions_task(plan, {.seed = seed, .first_run = first_run});
        const auto together = task->nothing();
        task->work(0, units, *together);
        Tally alone = dynamic_cast<const Tally&>(*task->nothing());
        for (std::uint64_t run = first_run; run < first_run + units; ++run) {
            Mission mission(plan, seed, run);
            mission.run(Engine::direct);
            alone.add(run, mission.result());
        }
        CHECK(alone.failed.count == 0);
        CHECK(alone.margin_sample.size() == Tally::sampled_runs);
        CHECK(together->save() == alone.save());
    }
}

}  // namespace
}  // namespace headway
