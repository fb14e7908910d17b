// Pacing, on a clock that the test moves.
#include <doctest/doctest.h>

#include <map>

#include "mission/realtime/pacer.hpp"
#include "mission/realtime/wall_clock.hpp"
#include "running.hpp"

using namespace headway;
using namespace headway::testing;

namespace {

/// It oversleeps by 1 ms, as real ones do.
struct MovedClock final : WallClock {
    Seconds time{1000};
    [[nodiscard]] Seconds now() const override { return time; }
    void sleep_until(Seconds until) override { time = until + 0.001_s; }
};

struct Paced {
    PacingReport report;
    std::vector<double> began_s;  ///< By instant, since the first was done.
};

/// Instants at 0, 1 … 100 s, ten times as fast. Each takes 2 ms but for `stalls`; the last is the horizon.
Paced pace_of(WhenLate policy, const std::map<int, Seconds>& stalls = {}) {
    MovedClock clock;
    Pacer pacer({.factor = 10, .when_late = policy}, clock, [](Time, Seconds) { return true; });
    Paced paced;
    Seconds start;
    for (int instant = 0; instant <= 100 && pacer.reach(Time(1_s * instant)); ++instant) {
        paced.began_s.push_back(instant == 0 ? 0 : (clock.time - start).si);
        clock.time += stalls.contains(instant) ? stalls.at(instant) : 0.002_s;
        start = instant == 0 ? clock.time : start;
    }
    paced.report = pacer.report();
    return paced;
}

auto near(double value) {
    return doctest::Approx(value).epsilon(1e-7);
}

struct StopAt final : Pace {
    Time end = Time::never();
    std::vector<Time> asked;
    bool reach(Time time) override { return asked.emplace_back(time) < end; }
};

const char* const two_trains = R"(
line: {length: 6 km, speed_limit: 100 km/h}
trains: [{name: A, type: regional, start: 1 km}, {name: B, type: regional, start: 300 m}]
radio: gsm-r
position: fused
sensors: typical
horizon: 60 s
)";

}  // namespace

TEST_CASE("the errors of sleeping do not add up, and setting up does not count") {
    const Paced paced = pace_of(WhenLate::fail, {{0, 30_s}});
    for (std::size_t instant = 1; instant <= 100; ++instant) {
        CHECK(paced.began_s.at(instant) == near(0.1 * static_cast<double>(instant) + 0.001));
    }
    CHECK(paced.report.elapsed.si == near(10.001));
    CHECK(paced.report.lateness.count() == 99);
    CHECK(paced.report.lateness.worst() == Time(0.003_s));
    CHECK(paced.report.too_late == 0);
}

TEST_CASE("after a stall, catching up meets the old schedule again") {
    const Paced paced = pace_of(WhenLate::catch_up, {{20, 0.5_s}});
    CHECK(paced.began_s.at(21) == near(2.501));
    CHECK(paced.began_s.at(22) == near(2.503));
    CHECK(paced.report.elapsed.si == near(10.001));
    // Each makes up 98 ms: 501, 403, 305, 207 and 109 ms.
    CHECK(paced.report.too_late == 5);
    CHECK(paced.report.lateness.percentile(50) == Time(0.003_s));
    CHECK(paced.report.lateness.worst() == Time(0.501_s));
}

TEST_CASE("slipping puts the rest back by each stall beyond the tolerance, and never hurries") {
    const Paced paced = pace_of(WhenLate::slip, {{20, 0.5_s}, {40, 0.05_s}, {60, 2_s}});
    CHECK(paced.began_s.at(21) == near(2.602));
    CHECK(paced.report.slipped.si == near(2.502));
    CHECK(paced.report.elapsed.si == near(12.503));
    CHECK(paced.report.too_late == 2);
}

TEST_CASE("failing ends with the first instant beyond the tolerance") {
    const Paced paced = pace_of(WhenLate::fail, {{10, 0.098_s}, {20, 0.1_s}});
    CHECK(paced.began_s.size() == 21);
    CHECK((paced.report.failed && !paced.report.was_stopped));
}

TEST_CASE("a long wait can be stopped at once, and its time goes on") {
    MovedClock clock;
    Pacer pacer({.factor = 10}, clock, [](Time now, Seconds) { return now < Time(30_s); });
    CHECK(pacer.reach(Time(0_s)));
    CHECK_FALSE(pacer.reach(Time(3600_s)));
    CHECK(clock.time >= 1003_s);
    CHECK(clock.time < 1003.06_s);
    CHECK(pacer.report().was_stopped);
}

TEST_CASE("a percentile of lateness is never too low, nor more than 1 % too high") {
    Lateness lateness;
    CHECK(lateness.percentile(50) == Time{});
    for (std::int64_t rank = 1; rank <= 1000; ++rank) {
        lateness.add(Time::from_microseconds(rank * rank));
    }
    for (std::int64_t percent = 1; percent <= 100; ++percent) {
        const std::int64_t exact = 100 * percent * percent;
        const std::int64_t told = lateness.percentile(static_cast<unsigned>(percent)).microseconds;
        CHECK((told >= exact && told <= exact + exact / 100));
    }
}

TEST_CASE("a pace is asked once for each instant, on either engine, and changes nothing") {
    StopAt direct;
    StopAt simgrid;
    for (const auto& [engine, pace] : {std::pair{Engine::direct, &direct}, {Engine::simgrid, &simgrid}}) {
        Mission mission = mission_of(two_trains);
        mission.run(engine, nullptr, pace);
        CHECK(mission.result().digest == play(two_trains).digest);
    }
    CHECK(direct.asked == simgrid.asked);
    CHECK(std::ranges::adjacent_find(direct.asked, std::greater_equal{}) == direct.asked.end());
    CHECK(direct.asked.size() > 601);
    CHECK(direct.asked.back() == Time(60_s));
}

TEST_CASE("an interrupted mission is the one whose horizon lies there") {
    for (const Engine engine : {Engine::direct, Engine::simgrid}) {
        StopAt pace;
        pace.end = Time(31.7_s);
        Mission mission = mission_of(two_trains);
        mission.run(engine, nullptr, &pace);
        CHECK(mission.end() == MissionEnd::interrupted);
        CHECK(mission.result().duration == pace.end);
        CHECK(mission.result().digest == play(two_trains, {"horizon=31.7 s"}).digest);
        CHECK(mission.result().digest != play(two_trains, {"horizon=31.8 s"}).digest);
    }
}
