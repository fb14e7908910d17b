#include "sim/engine/agenda.hpp"

#include <doctest/doctest.h>

#include <random>
#include <set>

namespace headway {
namespace {

TEST_CASE("the entries posted since a serial number are found in an agenda of any size") {
    std::mt19937_64 random(1);
    Agenda<int> agenda;
    for (int round = 0; round < 2000; ++round) {
        for (auto count = random() % 8; count > 0 && !agenda.pending().empty(); --count) {
            agenda.take();
        }
        const std::uint64_t first = agenda.posted();
        std::multiset<std::uint64_t> posted;
        for (auto count = random() % 10; count > 0; --count) {
            posted.insert(agenda.posted());
            agenda.post(Time::from_microseconds(static_cast<std::int64_t>(random() % 1000)), 0);
        }
        std::multiset<std::uint64_t> found;
        for (const auto& entry : agenda.posted_since(first)) {
            found.insert(entry.serial);
        }
        REQUIRE(found == posted);
    }
    CHECK(agenda.pending().size() > 1000);
}

TEST_CASE("the payloads that are due by a time are each visited once, and no others") {
    std::mt19937_64 random(1);
    Agenda<std::int64_t> agenda;
    std::multiset<std::int64_t> times;
    for (int round = 0; round < 500; ++round) {
        const auto until = static_cast<std::int64_t>(random() % 100);
        std::multiset<std::int64_t> visited;
        agenda.for_each_until(Time::from_microseconds(until),
                              [&](std::int64_t time) { visited.insert(time); });
        REQUIRE(visited == std::multiset<std::int64_t>(times.begin(), times.upper_bound(until)));

        const auto time = static_cast<std::int64_t>(random() % 100);
        times.insert(time);
        agenda.post(Time::from_microseconds(time), time);
        if (round % 5 == 4) {
            times.erase(times.find(agenda.take()));
        }
    }
}

}  // namespace
}  // namespace headway
