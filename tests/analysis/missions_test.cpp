#include "analysis/missions.hpp"

#include <doctest/doctest.h>

#include "config/load.hpp"
#include "support/files.hpp"

namespace headway {
namespace {

constexpr std::uint64_t seed = 5;
constexpr std::uint64_t runs = 21;

std::shared_ptr<const Plan> risky_plan() {
    return make_plan(load_scenario(testing::source_file("scenarios/three-trains.yaml"), {"margins=none"}));
}

TEST_CASE("One seed on 1, 2 and 7 workers gives the same result, bit for bit") {
    const PlayRun play = missions_of(risky_plan(), seed);
    const Tally alone = run_batch(play, {.runs = runs, .jobs = 1}).tally;
    CHECK(alone.failed.count == 0);
    CHECK(alone.train_seconds() > 0_s);
    CHECK(run_batch(play, {.runs = runs, .jobs = 2}).tally == alone);
    CHECK(run_batch(play, {.runs = runs, .jobs = 7}).tally == alone);
    CHECK(run_batch(missions_of(risky_plan(), seed + 1), {.runs = runs, .jobs = 2}).tally != alone);
}

TEST_CASE("Knowing the margins of earlier runs changes nothing in a batch") {
    for (const char* margins : {"margins=none", "margins=etcs"}) {
        const PlayRun play = missions_of(
            make_plan(load_scenario(testing::source_file("scenarios/three-trains.yaml"), {margins})), seed);
        const auto play_afresh = [&](std::uint64_t run, const Margins& /*known*/) {
            return play(run, no_margins());
        };
        CHECK(run_batch(play, {.runs = 100, .jobs = 2}).tally ==
              run_batch(play_afresh, {.runs = 100, .jobs = 2}).tally);
    }
}

TEST_CASE("Run k alone is the same mission as run k inside a batch") {
    const PlayRun play = missions_of(risky_plan(), seed);
    std::vector<std::uint64_t> digests(runs);
    const auto play_and_note = [&](std::uint64_t run, const Margins& known) {
        MissionResult result = play(run, known);
        digests.at(run) = result.digest;
        return result;
    };
    run_batch(play_and_note, {.runs = runs, .jobs = 3});
    CHECK(digests[0] != digests[1]);
    for (const std::uint64_t run : {runs - 1, runs / 2, std::uint64_t{0}}) {
        Mission mission(risky_plan(), seed, run);
        mission.run(Engine::direct);
        CHECK(mission.result().digest == digests[run]);
    }
}

}  // namespace
}  // namespace headway
