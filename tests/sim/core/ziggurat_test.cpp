#include "sim/core/ziggurat.hpp"

#include <doctest/doctest.h>

#include <boost/random/mersenne_twister.hpp>

TEST_CASE("the short cut gives what Boost gives, for nearly all words") {
    struct Counting : boost::random::mt19937 {
        result_type operator()() {
            ++words;
            return boost::random::mt19937::operator()();
        }
        int words = 0;
    };
    const headway::ZigguratCore core;
    Counting engine;
    constexpr int draws = 2000000;
    int covered = 0;
    int wrong = 0;
    boost::random::mt19937 ahead;
    for (int draw = 0; draw < draws; ++draw) {
        const std::uint32_t first = ahead();
        engine.words = 0;
        const float expected = boost::random::normal_distribution<float>{}(engine);
        ahead.discard(static_cast<std::uint64_t>(engine.words) - 1);
        if (core.covers(first)) {
            ++covered;
            wrong += engine.words == 1 && core.normal(first) == expected ? 0 : 1;
        }
    }
    CHECK(wrong == 0);
    CHECK(covered > 0.97 * draws);
}
