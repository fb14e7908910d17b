#include <doctest/doctest.h>

#include <memory>

#include "sim/world/world.hpp"

namespace headway {
namespace {

constexpr Time cycle{1_s};
constexpr std::size_t parked = 12;
constexpr TrainId holder{parked - 1};
constexpr TrainId runner{parked};
constexpr TrainId obstacle{parked + 1};

/// A track of 200 km. Trains of 100 m are parked at its begin, and one at 100 km with an authority of 5 km.
/// From 130 km, another runs towards that one at 50 m/s, and is nobody's neighbour.
struct LongLine {
    LongLine() {
        std::vector<Body> bodies;
        for (std::size_t index = 0; index < parked + 2; ++index) {
            layout.add_train({RouteId{index < parked ? 0U : 1U}, Profile<Speed>{1000_kmh}});
            const Metres front = index < holder.index ? 300_m * static_cast<double>(index + 1) : 100'000_m;
            bodies.push_back({dynamics, index == runner.index ? 70'000_m : front, "", {1, 0}});
        }
        bodies.back() = {dynamics, 80'130_m, "", {1, 0}};
        Margins known = no_margins();
        known[index_of(Hazard::overspeed)] = known[index_of(Hazard::position_error)] = 0;
        world = std::make_unique<World>(layout, bodies, cycle, known);
        for (std::size_t index = 0; index <= parked; ++index) {
            world->enter(TrainId{index}, now);
        }
        for (std::size_t index = 0; index < parked; ++index) {
            const TrainId train{index};
            const Metres end = world->body(train).step().front + (train == holder ? 5000_m : 50_m);
            world->judge_view(now, {.train = train, .authority = Authority{end, end}});
            world->judge_overlaps(train, now);
        }
        world->body(runner).set_running(50_mps);
    }

    /// Only the runner ticks.
    void run_until(Time end) {
        for (; now < end && !world->body(runner).wrecked(); now += cycle) {
            world->body(runner).advance_to_speed(now, 50_mps);
            judge(runner);
        }
    }

    void judge(TrainId train) const {
        const PositionEstimate estimate{0_m, -1e9_m, 1e9_m};
        const std::optional<Authority> authority;
        const Beliefs beliefs{estimate, authority, Time::never(), false};
        if (world->is_uneventful(train, beliefs)) {
            return;
        }
        world->judge_points(train);
        world->judge_overlaps(train, now);
        world->judge_train(train, now, beliefs);
        world->renew_watches();
    }

    Network network{.tracks = {{"line", 200'000_m}}};
    std::vector<Route> routes{build_route(network, {TrackId{0}}, Direction::up),
                              build_route(network, {TrackId{0}}, Direction::down)};
    Vehicle vehicle{.length = 100_m, .mass = Mass{1e5}, .tractive_effort = {{0_mps, Force{1e5}}}};
    Dynamics dynamics{vehicle, {}, cycle};
    Layout layout{network, routes, {}};
    std::unique_ptr<World> world;
    Time now;
};

TEST_CASE("a train from far away meets the authority and the body of one that no longer ticks") {
    LongLine line;
    line.run_until(Time{100_s});
    CHECK(line.world->near(runner).empty());
    line.run_until(Time{700_s});
    const std::vector<HazardEvent>& events = line.world->hazards().events();
    REQUIRE(events.size() == 2);
    // It reaches the supervised location at 500 s, and is beyond it at the end of the next cycle.
    CHECK(events[0].hazard == Hazard::unsafe_authority);
    CHECK(events[0].time == Time{501_s});
    CHECK(events[1].hazard == Hazard::overlap);
    CHECK(events[1].time.seconds().si == doctest::Approx(600));
}

TEST_CASE("a body that appears right ahead of a train with no neighbours is hit") {
    LongLine line;
    line.run_until(Time{200_s});
    line.world->enter(obstacle, line.now);
    line.judge(obstacle);
    line.run_until(Time{700_s});
    const std::vector<HazardEvent>& events = line.world->hazards().events();
    REQUIRE(events.size() == 1);
    CHECK(events[0].trains == std::vector{runner, obstacle});
    CHECK(events[0].time.seconds().si == doctest::Approx(200.6));
}

}  // namespace
}  // namespace headway
