#include "analysis/work/exact_sum.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <random>
#include <stdexcept>

namespace headway {

TEST_CASE("an exact sum keeps what a sum of doubles loses") {
    ExactSum sum;
    for (const double term : {1e300, 1.5, std::numeric_limits<double>::denorm_min(), -1e300, -1.5}) {
        sum.add(term);
    }
    CHECK(sum.value() == std::numeric_limits<double>::denorm_min());
    sum.add(-std::numeric_limits<double>::denorm_min());
    CHECK(sum == ExactSum{});
    CHECK_THROWS_AS(sum.add(std::numeric_limits<double>::infinity()), std::domain_error);
}

TEST_CASE("neither the order of the terms nor the cuts between them change an exact sum") {
    std::mt19937_64 random(7);  // NOLINT(cert-msc32-c,cert-msc51-cpp)
    std::vector<double> terms(500);
    long double plain = 0;
    ExactSum whole;
    for (double& term : terms) {
        term = std::ldexp(static_cast<double>(random()) - 6e18, static_cast<int>(random() % 200) - 200);
        whole.add(term);
        plain += term;
    }
    std::ranges::shuffle(terms, random);
    std::vector<ExactSum> parts(7);
    for (const double term : terms) {
        parts[random() % parts.size()].add(term);
    }
    ExactSum merged;
    for (const ExactSum& part : parts) {
        merged.merge(ExactSum::from_text(part.text()));
    }
    CHECK(merged.text() == whole.text());
    CHECK(whole.value() == doctest::Approx(static_cast<double>(plain)).epsilon(1e-14));
}

TEST_CASE("an exact sum takes no text but its own") {
    for (const char* text : {"", "x", "0 0", "0 1 x", "0 4294967296", "900 1"}) {
        CHECK_THROWS_AS(ExactSum::from_text(text), std::invalid_argument);
    }
}

}  // namespace headway
