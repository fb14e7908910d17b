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

}  // namespace
}  // namespace headway
