#include "sim/world/failures/failures.hpp"

#include <doctest/doctest.h>

#include <cmath>

using namespace headway;
using doctest::Approx;

namespace {

/// With `forks_every`, what is pending is drawn again that often.
Downtimes downtimes_of(const std::vector<Fault>& faults, Seconds span,
                       Seconds forks_every = Seconds::infinite()) {
    const FaultTable table(faults);
    Chance chance(1, 0);
    Failures failures(table, chance);
    Time fork{forks_every};
    for (std::uint32_t branch = 1;;) {
        std::size_t next = 0;
        for (std::size_t fault = 0; fault < failures.size(); ++fault) {
            next = failures[fault].due() < failures[next].due() ? fault : next;
        }
        if (min(failures[next].due(), fork) >= Time{span}) {
            return failures.downtimes(Time{span});
        }
        if (failures[next].due() < fork) {
            failures.advance(next, chance);
            continue;
        }
        chance.set_branch(branch++);
        for (std::size_t fault = 0; fault < failures.size(); ++fault) {
            failures.redraw(fault, fork, chance);
        }
        fork += Time{forks_every};
    }
}

Fault recurring(const char* name, const Distribution& onset, const Distribution& repair) {
    return {.name = name, .onset = onset, .recurs = true, .repair = repair};
}

constexpr Seconds span{2e7};

double share_of(Time time) {
    return time.seconds() / span;
}

}  // namespace

TEST_CASE("availability is MTTF / (MTTF + MTTR), whatever the laws, and also on forked paths") {
    for (const Seconds forks_every : {Seconds::infinite(), 170_s}) {
        const Downtimes down =
            downtimes_of({recurring("a", distribution::Exponential{900}, distribution::Uniform{50, 150}),
                          recurring("b", distribution::Uniform{0, 800}, distribution::Exponential{100})},
                         span, forks_every);
        CHECK(std::fabs(1 - share_of(down.faults[0].total()) - 0.9) < 0.002);
        CHECK(std::fabs(1 - share_of(down.faults[1].total()) - 0.8) < 0.003);
        CHECK(std::fabs(1 - share_of(down.any) - 0.9 * 0.8) < 0.004);
    }
}

TEST_CASE("failures are of each kind by its share, and wait for their detection") {
    for (const Distribution& onset :
         {Distribution{distribution::Exponential{500}}, Distribution{distribution::Fixed{500}}}) {
        Fault fault = recurring("a", onset, distribution::Fixed{100});
        fault.shares = {0.85, 0.05, 0.1};
        fault.detection = distribution::Fixed{200};
        const Downtime down = downtimes_of({fault}, span).faults[0];
        const double cycle = 500 + 100 + 0.15 * 200;
        for (std::size_t kind = 0; kind < failure_kinds; ++kind) {
            const double expected = span.si / cycle * fault.shares.at(kind);
            CHECK(std::fabs(down.failures.at(kind) - expected) < 4 * std::sqrt(expected));
        }
        CHECK(share_of(down.time[0]) / (100 / cycle) == Approx(1).epsilon(0.02));
        CHECK(share_of(down.time[2]) / (0.1 * 200 / cycle) == Approx(1).epsilon(0.06));
    }
}

TEST_CASE("a failure that is never detected lasts to the end, and one with no chance never comes") {
    const Fault hidden{.name = "a", .onset = distribution::Fixed{30}, .shares = {0, 0, 1}};
    Fault spared = hidden;
    spared.chance = 0;
    const Downtimes down = downtimes_of({hidden, spared}, 100_s);
    CHECK(down.faults[0].time[2] == Time{70_s});
    CHECK(down.faults[1].total() == Time{});
    CHECK(down.any == Time{70_s});
}
