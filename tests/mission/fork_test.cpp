#include <doctest/doctest.h>

#include <cmath>

#include "mission/score.hpp"
#include "running.hpp"
#include "sim/core/biasing.hpp"

using namespace headway;
using namespace headway::testing;
using doctest::Approx;

namespace {

const char* const disturbed = R"(
horizon: 60 s
line: {length: 5 km, speed_limit: 100 km/h, balises: {every: 100 m}, cell_borders: [1.1 km], surroundings: urban}
trains: [{name: ahead, type: regional, start: 1 km}, {name: behind, type: regional, start: 700 m}]
national_values: moving-block
radio: {preset: gsm-r, burst_rate: 0.1 /s, connection_loss_rate: 60 /h, reconnection_failure: 30 %}
position: fused
sensors: typical
)";

const char* const queue = R"(
horizon: 200 s
line: {length: 3 km, speed_limit: 72 km/h}
train_types: {unit: {preset: regional, true_brakes: {strength: 1}}}
trains: [{name: ahead, type: unit, start: 2 km, depart: never}, {name: behind, type: unit, start: 200 m}]
signalling: {margin: 20 m, overlap: 50 m}
)";

}  // namespace

TEST_CASE("a mission that forked is played again from its course, on both engines") {
    const auto plan = make_plan(parse_scenario(disturbed));
    for (std::uint64_t run = 0; run < 10; ++run) {
        Course course{std::make_shared<const Biasing>(Biasing{{{{"GNSS noise", DrawForm::tail}, 0.01}}, 0})};
        Mission live(plan, 1, run, no_margins(), course);
        const std::uint64_t unforked = played(live).digest;
        Mission spare(plan, 2, run);
        for (Fork fork{Time{7_s}, 1}; live.run_until(fork.time); fork.time += Time{7_s}, ++fork.branch) {
            spare = live;
            std::swap(spare, live);
            live.take(course.forks.emplace_back(fork));
        }
        CHECK(live.result().digest != unforked);
        for (const Engine engine : {Engine::direct, Engine::simgrid}) {
            Mission again(plan, 1, run, no_margins(), course);
            again.run(engine);
            CHECK(again.result().digest == live.result().digest);
            CHECK(again.likelihood_ratios()[0] == live.likelihood_ratios()[0]);
        }
    }
}

// A draw that were made twice, or left out of the ratio, would move the mean.
TEST_CASE("under a bias of any kind of draw, the likelihood ratio of a mission has a mean of 1") {
    const auto plan = make_plan(parse_scenario(disturbed));
    DrawCensus census;
    constexpr int counted = 20;
    for (std::uint64_t run = 0; run < counted; ++run) {
        played({plan, 1, run, no_margins(), {std::make_shared<const Biasing>(Biasing{.census = &census})}});
    }
    CHECK(census.size() >= 20);
    for (const auto& [kind, count] : census) {
        const double spike_chance = std::min(0.5, counted / static_cast<double>(count.draws));
        const Course course{std::make_shared<const Biasing>(Biasing{{{kind, spike_chance}}, 0, 60_s})};
        constexpr int runs = 400;
        double sum = 0;
        double squares = 0;
        for (std::uint64_t run = 0; run < runs; ++run) {
            Mission mission(plan, 1, run, Margins{}, course);
            mission.run(Engine::direct);
            sum += mission.likelihood_ratios()[0];
            squares += mission.likelihood_ratios()[0] * mission.likelihood_ratios()[0];
        }
        const double mean = sum / runs;
        const std::string& name = kind.source;
        CAPTURE(name);
        CHECK(std::abs(mean - 1) < 4 * std::sqrt((squares / runs - mean * mean) / runs));
    }
}

TEST_CASE("the scores of a train that closes up look ahead by its stopping distance, or by its authority") {
    Mission mission = mission_of(queue);
    mission.run_until(Time{50_s});
    const TrainView view = mission.view(TrainId{1});
    REQUIRE(view.speed > 15_mps);
    const double stopping = mission.score({Hazard::overshoot, Outlook::to_supervised_location, 1000});
    // The rear ahead is at 1900 m, the supervised location 20 m before it, and the end of authority 50 m
    // more.
    const double deceleration = view.speed.si * view.speed.si / 2 / (1880 - view.front.si - stopping);
    CHECK(deceleration > 0.9);
    CHECK(deceleration < 1.3);
    CHECK(mission.score({Hazard::overlap, Outlook::to_other_trains, 1000}) == Approx(stopping + 20));
    CHECK(mission.score({Hazard::overshoot, Outlook::to_supervised_location, 0.5}) ==
          Approx(50 + 0.5 * std::sqrt(1830 - view.front.si)));
    CHECK(std::isinf(mission.score({Hazard::point_incorrect, Outlook::to_wrong_point})));
    CHECK(std::isinf(mission.score({Hazard::radio_timeout, Outlook::to_contact_deadline})));
}

TEST_CASE("the contact score counts a message on its way, and not one that was lost") {
    const std::vector<std::string> slow{"national_values.contact_time=20 s", "signalling.keep_alive=5 s",
                                        "signalling.processing_time=0 s",    "signalling.updates=on_request",
                                        "trains.behind.depart=never",        "radio.downlink.delay=3 s"};
    for (const bool is_lost : {false, true}) {
        std::vector<std::string> settings = slow;
        settings.emplace_back(is_lost ? "radio.downlink.loss=1" : "radio.downlink.loss=0");
        Mission mission = mission_of(queue, settings);
        mission.run_until(Time{6.05_s});
        CHECK(mission.score({Hazard::radio_timeout, Outlook::to_contact_deadline}) ==
              Approx(is_lost ? 14 : 19));
    }
}
