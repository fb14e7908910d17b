#include "trackside/rbc.hpp"

#include <doctest/doctest.h>

#include "support/junction.hpp"
#include "trackside/interlocking.hpp"

using namespace headway;
using testing::Junction;

namespace {

constexpr TrainId first{0};
constexpr TrainId second{1};
constexpr PointId point{0};

/// An RBC with two registered trains of 100 m, a margin of 20 m and an overlap of 50 m.
struct Rig {
    Rig(RouteId first_route, Metres first_front, RouteId second_route, Metres second_front)
        : setup{.tracks = 3,
                .points = 1,
                .trains = {{&junction.route(first_route), Extent{first_front - 100_m, first_front}},
                           {&junction.route(second_route), Extent{second_front - 100_m, second_front}}}},
          rbc(setup) {
        rbc.start(output);
    }

    void hear(TrainId train, double stamp_s, Metres front, std::optional<Metres> confirmed = 100_m) {
        output = {};
        now += Time{1_s};
        const Position position{
            .front = front, .confirmed_length = confirmed, .mode = Mode::full_supervision};
        rbc.receive(now, Uplink{train, Time{Seconds{stamp_s}}, AuthorityRequest{position}}, output);
    }

    [[nodiscard]] Metres granted() const {
        return std::get<MovementAuthority>(output.messages.at(0).body).authority.supervised_location;
    }

    Junction junction;
    Rbc::Setup setup;
    Rbc rbc;
    Rbc::Output output;
    Time now{100_s};
};

}  // namespace

TEST_CASE("an authority ends a margin short of the last confirmed rear, whatever else the leader reports") {
    Rig rig(Junction::from_north, 1000_m, Junction::from_north, 200_m);
    rig.hear(second, 1, 200_m);
    CHECK(rig.granted() == 880_m);
    CHECK(std::get<MovementAuthority>(rig.output.messages[0].body).authority.end == 830_m);

    SUBCASE("no integrity") {
        rig.hear(first, 2, 1500_m, std::nullopt);
    }
    SUBCASE("an old confirmation") {
        rig.hear(first, 2, 1500_m, 600_m);
    }
    SUBCASE("a report that was overtaken") {
        rig.hear(first, 9, 1000_m);
        rig.hear(first, 8, 1500_m);
    }
    rig.hear(second, 10, 200_m);
    CHECK(rig.granted() == 880_m);

    rig.hear(first, 11, 1600_m, 130_m);
    rig.hear(second, 12, 200_m);
    CHECK(rig.granted() == 1450_m);
}

TEST_CASE("by the naive release rule, the rear goes back to that of a report that was overtaken") {
    for (const ReleaseRule rule : {ReleaseRule::furthest_rear, ReleaseRule::last_arrived}) {
        Rig rig(Junction::from_north, 1000_m, Junction::from_north, 200_m);
        rig.setup.parameters.release_rule = rule;
        rig.hear(first, 9, 1500_m);
        rig.hear(first, 8, 1400_m);
        CHECK(rig.output.messages.empty());
        rig.hear(second, 10, 200_m);
        CHECK(rig.granted() == (rule == ReleaseRule::last_arrived ? 1280_m : 1380_m));
    }
}

TEST_CASE("an authority ends short of an opposing train's authority") {
    Rig rig(Junction::to_north, 4000_m, Junction::from_north, 200_m);
    rig.setup.parameters.longest_authority = 300_m;
    rig.hear(first, 1, 4000_m);
    CHECK(rig.granted() == 4350_m);
    rig.hear(second, 1, 400_m);
    CHECK(rig.granted() == 630_m);
    CHECK(rig.output.views.at(0).held_by == first);
}

TEST_CASE("a point is passed only once it is locked, and released only behind a confirmed rear") {
    Rig rig(Junction::from_north, 1000_m, Junction::from_south, 1000_m);
    rig.hear(first, 1, 1000_m);
    CHECK(rig.granted() == 1930_m);
    CHECK(std::get<PointRequest>(rig.output.orders.at(0)).lie == Lie::normal);

    rig.output = {};
    rig.rbc.receive(rig.now, PointGrant{point, first}, rig.output);
    CHECK(rig.granted() > 5000_m);

    rig.hear(first, 2, 2500_m, std::nullopt);
    CHECK(rig.output.orders.empty());
    rig.hear(first, 3, 2500_m, 501_m);
    CHECK(rig.output.orders.empty());
    rig.hear(first, 4, 2500_m, 499_m);
    CHECK(std::holds_alternative<PointRelease>(rig.output.orders.at(0)));
}

TEST_CASE("a follower does not ask for a point that its leader has still to reach") {
    Rig rig(Junction::from_north, 1000_m, Junction::from_north, 200_m);
    rig.hear(second, 1, 200_m);
    CHECK(rig.output.orders.empty());
}

TEST_CASE("a train that stays frees the track ahead of it, and one that leaves frees all") {
    Rig rig(Junction::to_north, 4000_m, Junction::from_north, 200_m);
    rig.hear(first, 1, 4000_m);
    const Position at_rest{.front = 4000_m, .confirmed_length = 100_m};
    SUBCASE("stays") {
        rig.rbc.receive(rig.now, Uplink{first, Time{2_s}, EndOfMission{at_rest, false}}, rig.output);
        rig.hear(second, 1, 200_m);
        CHECK(rig.granted() == 980_m);
    }
    SUBCASE("leaves") {
        rig.rbc.receive(rig.now, Uplink{first, Time{2_s}, EndOfMission{at_rest, true}}, rig.output);
        rig.hear(second, 1, 200_m);
        CHECK(rig.granted() == 1930_m);
    }
}

TEST_CASE("the interlocking grants conflicting requests one at a time, and moves no locked point") {
    const Junction junction;
    Interlocking interlocking(junction.network);
    CHECK(interlocking.receive(PointRequest{point, first, Lie::normal}).grant.has_value());

    const auto refused = interlocking.receive(PointRequest{point, second, Lie::reverse});
    CHECK(!refused.grant);
    CHECK(!refused.command);

    const auto released = interlocking.receive(PointRelease{point, first});
    CHECK(!released.grant);
    CHECK(released.command.value_or(PointCommand{}).lie == Lie::reverse);
    CHECK(interlocking.receive(PointDetection{point, Lie::reverse}).grant.value_or(PointGrant{}).train ==
          second);
}
