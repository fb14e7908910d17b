#include "sim/world/monitors/train_ahead.hpp"

#include <doctest/doctest.h>

#include <utility>

#include "mission/railway.hpp"
#include "random_railway.hpp"
#include "running.hpp"
#include "support/property.hpp"

namespace headway::testing {
namespace {

/// Whether a finder that remembers agrees with one that looks at all trains, in every cycle.
bool agrees_throughout(const Plan& plan, int& trains_found) {
    Railway railway(plan, Chance(1, 0), no_margins(), {});
    railway.start();
    TrainsAhead remembering(plan.trains.size());
    const TrainsAhead looking(plan.trains.size());
    Scene scene{&plan.layout};
    for (Time now; railway.running() && now < Time{900_s}; now += plan.scenario.cycle) {
        railway.play_until(now + Time::from_microseconds(1));
        const std::vector<TrainId> before = std::exchange(scene.present, {});
        scene.bodies.clear();
        for (const TrainPlan& train : plan.trains) {
            scene.bodies.push_back(railway.body(train.id));
            if (railway.train(train.id).on_track) {
                scene.present.push_back(train.id);
            }
        }
        if (scene.present != before) {
            remembering.forget();
        }
        remembering.follow(scene, now);
        for (const TrainId train : scene.present) {
            remembering.prepare(scene, train, now);
            const auto quick = remembering.find(scene, train, now + plan.scenario.cycle);
            const auto slow = looking.find(scene, train, now + plan.scenario.cycle);
            trains_found += slow ? 1 : 0;
            if (quick.value_or(TrainAhead{train, -1_m}).gap != slow.value_or(TrainAhead{train, -1_m}).gap) {
                return false;
            }
        }
    }
    return true;
}

TEST_CASE("remembering the train ahead changes no gap on random railways") {
    int trains_found = 0;
    const auto agrees = [&] {
        return agrees_throughout(*make_plan(parse_scenario(any_sound_railway())), trains_found);
    };
    CHECK(counterexample(60, agrees, false) == "");
    CHECK(trains_found > 10'000);
}

}  // namespace
}  // namespace headway::testing
