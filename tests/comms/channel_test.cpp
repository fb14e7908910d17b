#include <doctest/doctest.h>

#include <cmath>

#include "comms/coverage.hpp"
#include "comms/transit.hpp"

using namespace headway;
using doctest::Approx;

namespace {

const Chance chance(7, 0);

double share_down(const RadioParameters& radio) {
    const Features line;
    Coverage coverage(radio, line, 0_m, "T", chance);
    constexpr int looks = 400000;
    int down = 0;
    for (int look = 0; look < looks; ++look) {
        down += coverage.is_up(Time{Seconds{1.0 * look}}, chance) ? 0 : 1;
    }
    return 1.0 * down / looks;
}

/// The first and last instant at which the link is down for a train at 10 m/s, to 10 ms.
std::pair<double, double> outage(const RadioParameters& radio, const Features& line) {
    Coverage coverage(radio, line, 0_m, "T", chance);
    std::pair<double, double> found{-1, -1};
    for (int second = 0; second < 100; ++second) {
        const Metres front{10.0 * second};
        coverage.follow({Time{Seconds{1.0 * second}}, front, 10_mps, 0_mps2, front + 10_m, 10_mps}, chance);
        for (int part = 0; part < 100; ++part) {
            const double now = second + part / 100.0;
            if (!coverage.is_up(Time{Seconds{now}}, chance)) {
                found = {found.first < 0 ? now : found.first, now};
            }
        }
    }
    return found;
}

}  // namespace

TEST_CASE("messages are lost and delayed as stated, each by its own time stamp") {
    const TransitParameters parameters{distribution::Bands{{{0.95, 0, 0.5}, {0.05, 0.5, 2.5}}}, 0.2};
    const Transit transit(parameters, "T", "uplink");
    constexpr int count = 100000;
    int arrived = 0;
    int late = 0;
    for (int message = 0; message < count; ++message) {
        const Time stamp{Seconds{1.0 * message}};
        if (!transit.loses(stamp, chance)) {
            ++arrived;
            late += transit.delay(stamp, chance) > Time{1.5_s} ? 1 : 0;
        }
    }
    CHECK(std::abs(1.0 * arrived / count - 0.8) < 0.005);
    CHECK(std::abs(1.0 * late / arrived - 0.025) < 0.002);
    CHECK(transit.delay(Time{3_s}, chance) == Transit(parameters, "T", "uplink").delay(Time{3_s}, chance));
}

TEST_CASE("the link is down for the share of time that renewal theory gives") {
    CHECK(share_down({}) == 0);
    CHECK(share_down({.burst_rate = Rate{0.1}, .burst_duration = distribution::Exponential{2.5}}) ==
          Approx(2.5 / 12.5).epsilon(0.02).scale(0));
    // 1 s to notice, 3 s to connect, and one failed attempt of 7.5 s on average.
    CHECK(share_down({.connection_loss_rate = Rate{0.05},
                      .reconnection = distribution::Fixed{3},
                      .reconnection_failure = 0.5}) == Approx(11.5 / 31.5).epsilon(0.02).scale(0));
}

TEST_CASE("a handover breaks the link from the instant the front is at the border") {
    const auto [from, to] = outage({.handover_break = distribution::Fixed{0.3}}, {.cell_borders = {123_m}});
    CHECK(from == Approx(12.3));
    CHECK(to == Approx(12.59));
}

TEST_CASE("after a radio hole the train connects again, unless the hole was too short to notice") {
    const RadioParameters radio{.reconnection = distribution::Fixed{8}};
    Features line;
    line.radio.assign(200_m, 205_m, RadioCoverage::hole);
    CHECK(outage(radio, line).second == Approx(20.49));
    line.radio.assign(205_m, 400_m, RadioCoverage::announced_hole);
    CHECK(outage(radio, line).first == Approx(20));
    CHECK(outage(radio, line).second == Approx(47.99));
}
