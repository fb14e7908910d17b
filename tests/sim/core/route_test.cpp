#include <doctest/doctest.h>

#include "sim/core/crossing.hpp"
#include "support/junction.hpp"

using namespace headway;
using testing::Junction;

TEST_CASE("a route against the direction of its tracks mirrors their features") {
    Junction junction;
    Features& north = junction.network.tracks[0].features;
    north.gradient.assign(500_m, 800_m, 0.01);
    north.balises = {100_m, 1500_m};
    const Route route = build_route(junction.network, {Junction::trunk, Junction::north});

    CHECK(route.length == 5000_m);
    CHECK(route.features.gradient.at(4199_m) == 0);
    CHECK(route.features.gradient.at(4201_m) == -0.01);
    CHECK(route.features.gradient.at(4501_m) == 0);
    CHECK(route.features.balises == std::vector{3500_m, 4900_m});
    CHECK(route.locate(4900_m).track == Junction::north);
    CHECK(route.locate(4900_m).position == 100_m);
    CHECK(route.passages.at(0).zone.rear == 3000_m);
    CHECK(route.passages.at(0).zone.front == 3050_m);
}

TEST_CASE("a route that ends before a trailing point gets no authority past the fouling mark") {
    const Junction junction;
    const Route route = build_route(junction.network, {Junction::south});
    CHECK(route.authority_limit == 1950_m);
    CHECK(route.locate(2100_m).track == Junction::trunk);
}

TEST_CASE("the two legs of a point do not connect") {
    const Junction junction;
    CHECK_THROWS_AS(build_route(junction.network, {Junction::north, Junction::south}), RouteError);
}

TEST_CASE("separation is the distance that two trains must still travel to touch") {
    const Junction junction;
    const auto gap = [&](RouteId route, Metres front, Metres north_front) {
        return separation(find_crossings(junction.route(route), junction.route(Junction::from_north)),
                          {front - 100_m, front}, {north_front - 100_m, north_front})
            .gap;
    };
    CHECK(gap(Junction::from_north, 500_m, 1000_m) == 400_m);
    CHECK(gap(Junction::from_north, 930_m, 1000_m) == -30_m);
    CHECK(gap(Junction::from_south, 1900_m, 1850_m) == 150_m);
    CHECK(gap(Junction::from_south, 1900_m, 2500_m) == 500_m);
    CHECK(gap(Junction::to_north, 1000_m, 1000_m) == 3000_m);
    CHECK(gap(Junction::to_north, 4500_m, 1000_m) == Metres::infinite());
}
