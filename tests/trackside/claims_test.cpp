#include "trackside/claims.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "support/dice.hpp"
#include "support/junction.hpp"

namespace headway::testing {
namespace {

struct Claim {
    TrainId train;
    const Route* route;
    Extent extent;
};

/// Leg by leg through all claims, the oldest first.
std::optional<NextClaim> first_of_all(const std::vector<Claim>& claims, const Claim& asked) {
    const auto touches = [](const Leg& leg, Extent extent) {
        return leg.reach.front >= extent.rear && leg.reach.rear <= extent.front;
    };
    std::optional<NextClaim> first;
    for (const Leg& leg : asked.route->legs) {
        for (const Claim& claim : claims) {
            const Leg* theirs = claim.route->leg_on(leg.track);
            if (claim.train == asked.train || theirs == nullptr || !touches(*theirs, claim.extent) ||
                !touches(leg, asked.extent)) {
                continue;
            }
            const Metres one = leg.on_route(theirs->on_track(max(claim.extent.rear, theirs->reach.rear)));
            const Metres other = leg.on_route(theirs->on_track(min(claim.extent.front, theirs->reach.front)));
            if (max(one, other) > asked.extent.rear &&
                min(one, other) < (first ? first->position : asked.extent.front)) {
                first = NextClaim{min(one, other), claim.train};
            }
        }
    }
    return first;
}

TEST_CASE("the first obstacle is that of a search through all claims, also where they overlap or tie") {
    constexpr std::size_t trains = 30;
    const Junction junction;
    Dice dice(1);
    const auto any_claim = [&] {
        const TrainId train{dice.below(trains)};
        const Metres rear = 50_m * static_cast<double>(dice.below(110)) - 300_m;
        const Metres length = 50_m * static_cast<double>(dice.below(dice.one_in(10) ? 60 : 4));
        return Claim{train, &junction.routes[train.index % 3], {rear, rear + length}};
    };
    Claims claims(3, trains);
    std::vector<Claim> all;
    int found = 0;
    int wrong = 0;
    for (int turn = 0; turn < 50'000; ++turn) {
        const Claim claim = any_claim();
        std::erase_if(all, [&](const Claim& one) { return one.train == claim.train; });
        if (dice.one_in(3)) {
            claims.clear(claim.train, *claim.route);
        } else {
            claims.set(claim.train, *claim.route, claim.extent);
            all.push_back(claim);
        }
        const Claim asked = any_claim();
        const NextClaim none{Metres::infinite(), asked.train};
        const NextClaim quick = claims.first_obstacle(asked.train, *asked.route, asked.extent).value_or(none);
        const NextClaim slow = first_of_all(all, asked).value_or(none);
        found += is_finite(slow.position) ? 1 : 0;
        wrong += quick.position == slow.position && quick.train == slow.train ? 0 : 1;
    }
    CHECK(wrong == 0);
    CHECK(found > 10'000);
    CHECK(found < 40'000);
}

}  // namespace
}  // namespace headway::testing
