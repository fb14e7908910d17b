#include "sim/core/steps.hpp"

#include <array>

#include "support/property.hpp"

using namespace headway;
using testing::any_whole;

TEST_CASE("a profile agrees with a plain array under random assignments") {
    testing::check_property(200, [] {
        Profile<int> profile{9};
        std::array<int, 60> plain{};
        plain.fill(9);
        for (int count = any_whole(0, 8); count > 0; --count) {
            const int from = any_whole(10, 45);
            const int to = any_whole(from, 50);
            const int value = any_whole(0, 3);
            profile.assign(1_m * from, 1_m * to, value);
            std::fill(plain.begin() + from, plain.begin() + to, value);
        }
        const int length = any_whole(1, 9);
        const Profile<int> under_train = profile.lowest_over(1_m * length);
        ProfileCursor<int> cursor;
        for (int x = 9; x < 60; ++x) {
            const int lowest = *std::min_element(plain.begin() + x - length, plain.begin() + x + 1);
            RC_ASSERT(cursor.at(profile, 1_m * x) == plain.at(static_cast<std::size_t>(x)));
            RC_ASSERT(profile.lowest(1_m * (x - length), 1_m * x) == lowest);
            RC_ASSERT(under_train.at(1_m * x) == lowest);
        }
    });
}
