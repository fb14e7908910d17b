#include <cmath>

#include "sim/world/monitors/approach.hpp"
#include "sim/world/world.hpp"
#include "support/dice.hpp"
#include "support/junction.hpp"
#include "support/property.hpp"

using namespace headway;
using namespace headway::testing;
using doctest::Approx;

namespace {

Sweep moving(Metres front, Speed speed, Acceleration acceleration, Seconds cycle, Metres length = 100_m) {
    const Speed reached = speed + acceleration * cycle;
    const Metres way =
        reached > 0_mps ? (speed + reached) * cycle / 2 : -(speed * speed) / (2.0 * acceleration);
    return {{Time{}, front, speed, acceleration, front + way, max(reached, 0_mps)}, length};
}

Approach approach(RouteId first_route, const Sweep& first, RouteId second_route, const Sweep& second,
                  Seconds cycle) {
    const Junction junction;
    return closest_approach(find_crossings(junction.route(first_route), junction.route(second_route)), first,
                            second, cycle);
}

/// Two standing trains of 100 m on the junction, with no controllers.
struct Rig {
    Rig(Metres north_front, Metres south_front) {
        layout.add_train({Junction::from_north, Profile<Speed>{100_kmh}});
        layout.add_train({Junction::from_south, Profile<Speed>{100_kmh}});
        world.emplace(
            layout,
            std::vector<Body>{{dynamics, north_front, "N", {1, 0}}, {dynamics, south_front, "S", {1, 0}}},
            Time{0.1_s});
        world->enter(TrainId{0}, Time{});
        world->enter(TrainId{1}, Time{});
    }

    void grant(std::size_t train, Metres location, Time now = {}) {
        world->judge_view(now, {.train = TrainId{train}, .authority = Authority{location, location}});
    }
    [[nodiscard]] const std::vector<HazardEvent>& events() const { return world->hazards().events(); }

    Junction junction;
    Vehicle vehicle{.length = 100_m, .mass = Mass{1e5}, .tractive_effort = {{0_mps, Force{1e5}}}};
    Dynamics dynamics{vehicle, {}, Time{0.1_s}};
    Layout layout{junction.network, junction.routes, {}};
    std::optional<World> world;
};

}  // namespace

TEST_CASE("the least gap behind a slow leader is found between two steps") {
    // The follower is 4 m/s faster and brakes at 2 m/s², so it gains 4 m in 2 s and has lost them after 4 s.
    const auto behind = [](Metres gap) {
        return approach(Junction::from_north, moving(500_m - gap, 14_mps, -2_mps2, 4_s), Junction::from_north,
                        moving(600_m, 10_mps, 0_mps2, 4_s), 4_s);
    };
    CHECK(behind(5_m).least_gap.si == Approx(1));
    CHECK(!behind(5_m).contact);
    CHECK(behind(3_m).contact.value_or(0_s).si == Approx(1));
}

TEST_CASE("trains cannot pass through each other within one step") {
    const Approach head_on = approach(Junction::from_north, moving(2500_m, 50_mps, 0_mps2, 10_s, 20_m),
                                      Junction::to_north, moving(2300_m, 50_mps, 0_mps2, 10_s, 20_m), 10_s);
    CHECK(head_on.contact.value_or(0_s).si == Approx(2));
}

TEST_CASE("a front that reaches the fouling mark just before the other's rear is clear is an overlap") {
    const auto arriving_from = [](Metres front) {
        return approach(Junction::from_south, moving(front, 10_mps, 0_mps2, 1_s), Junction::from_north,
                        moving(2095_m, 10_mps, 0_mps2, 1_s), 1_s);
    };
    CHECK(arriving_from(1946_m).contact.value_or(0_s).si == Approx(0.4));
    CHECK(!arriving_from(1944_m).contact);
}

TEST_CASE("the closest approach is that of very many looks within the step") {
    const Junction junction;
    check_property(3000, [&] {
        const Seconds cycle{any_between(0.1, 10)};
        const auto any_sweep = [&](Metres toe) {
            const Metres front = toe + Metres{any_between(-200, 200)};
            const Speed speed{any_between(0.1, 40)};
            const Acceleration acceleration{any_between(-3, 1)};
            return moving(front, speed, acceleration, cycle, Metres{any_between(10, 150)});
        };
        const RouteId other{static_cast<std::size_t>(any_whole(0, 2))};
        const Sweep first = any_sweep(2000_m);
        const Sweep second = any_sweep(other == Junction::to_north ? 3000_m : 2000_m);
        const auto crossings = find_crossings(junction.route(Junction::from_north), junction.route(other));
        Metres least = Metres::infinite();
        for (int look = 0; look <= 1000; ++look) {
            const Seconds time = cycle * (look / 1000.0);
            least = min(least, separation(crossings, first.at(time), second.at(time)).gap);
        }
        const Approach found = closest_approach(crossings, first, second, cycle);
        if (least < -1e-3_m) {
            RC_ASSERT(found.contact.has_value());
        } else if (!found.contact && is_finite(least)) {
            RC_ASSERT(found.least_gap <= least + 1e-6_m);
            RC_ASSERT(found.least_gap > least - 1_m);
        } else {
            RC_ASSERT(least < 1_m || !is_finite(least));
        }
    });
}

TEST_CASE("a point that moves inside an authority is a hazard, and outside it a margin") {
    Rig rig(1000_m, 1000_m);
    rig.grant(0, 1940_m);
    rig.world->move_point(Time{}, {PointId{0}, Lie::reverse});
    CHECK(rig.events().empty());
    CHECK(rig.world->hazards().least(Hazard::point_incorrect) == Approx(10));

    SUBCASE("an authority over the moving point") {
        rig.grant(1, 2500_m, Time{5_s});
        rig.grant(1, 2600_m, Time{5.5_s});
    }
    SUBCASE("a throw under the authority") {
        rig.grant(1, 2500_m, Time{7_s});
        CHECK(rig.events().empty());
        rig.world->move_point(Time{8_s}, {PointId{0}, Lie::normal});
    }
    REQUIRE(rig.events().size() == 1);
    CHECK(rig.events()[0].hazard == Hazard::point_incorrect);
    CHECK(rig.events()[0].trains == std::vector{TrainId{1}});
}

TEST_CASE("an authority past the fouling mark is unsafe while a train stands foul on the other leg") {
    Rig rig(1000_m, 1960_m);
    rig.grant(0, 1945_m);
    CHECK(rig.events().empty());
    CHECK(rig.world->hazards().least(Hazard::unsafe_authority) == Approx(5));
    rig.grant(0, 1955_m);
    REQUIRE(rig.events().size() == 1);
    CHECK(rig.events()[0].hazard == Hazard::unsafe_authority);
}

namespace {

/// The margin of `deadlock` for a ring through `train`, by a walk along the trains that hold each other.
double margin_of_ring(const TracksideViews& views, const std::vector<Time>& since, TrainId train) {
    Time all_since;
    Time oldest_report = Time::never();
    TrainId at = train;
    for (std::size_t step = 0; step < views.size() && since[at.index] < Time::never(); ++step) {
        const TracksideView& view = views[at.index];
        all_since = max(all_since, since[at.index]);
        oldest_report = min(oldest_report, view.reported_at);
        if (!view.held_by) {
            break;
        }
        at = *view.held_by;
        if (at == train && oldest_report >= all_since) {
            return (all_since + MonitorParameters{}.deadlock_after - oldest_report).seconds().si;
        }
    }
    return Seconds::infinite().si;
}

}  // namespace

TEST_CASE("the rings that the deadlock monitor keeps are those that a walk at every report finds") {
    constexpr std::size_t trains = 6;
    Rig rig(1000_m, 1000_m);
    DeadlockMonitor monitor(trains);
    TracksideViews views(trains);
    std::vector<Time> since(trains, Time::never());
    Dice dice(1);
    int rings = 0;
    int wrong = 0;
    for (Time now; now < Time{1000_s}; now += Time{0.01_s}) {
        const TrainId train{dice.below(trains)};
        if (dice.one_in(10)) {
            const bool waits = !dice.one_in(4);
            since[train.index] = waits ? min(since[train.index], now) : Time::never();
            monitor.note_waiting(train, now, waits);
            continue;
        }
        TracksideView& view = views[train.index];
        view.reported_at = now;
        if (dice.one_in(5)) {
            view.held_by = dice.one_in(5) ? std::nullopt : std::optional(TrainId{dice.below(trains)});
        }
        HazardLog log(no_margins());
        monitor.judge(rig.world->scene(), views, train, now, log);
        const double margin = margin_of_ring(views, since, train);
        rings += std::isfinite(margin) ? 1 : 0;
        wrong += log.least(Hazard::deadlock) == margin ? 0 : 1;
    }
    CHECK(wrong == 0);
    CHECK(rings > 5000);
}
