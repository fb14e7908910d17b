#include "analysis/interval.hpp"

#include <boost/math/constants/constants.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/tools/roots.hpp>
#include <cmath>

namespace headway {
namespace {

constexpr double miss = 1 - confidence;

}  // namespace

Interval clopper_pearson(std::uint64_t hits, std::uint64_t runs) {
    const auto k = static_cast<double>(hits);
    const auto rest = static_cast<double>(runs - hits);
    return {.low = hits == 0 ? 0 : boost::math::ibeta_inv(k, rest + 1, miss / 2),
            .high = hits == runs ? 1 : boost::math::ibetac_inv(k + 1, rest, miss / 2)};
}

// At the true probability, the prior density over the posterior is a martingale of mean 1. By Ville's
// inequality, the chance that it ever reaches 1 / miss is at most miss.
Interval confidence_sequence(std::uint64_t hits, std::uint64_t runs) {
    if (runs == 0) {
        return {};
    }
    const auto k = static_cast<double>(hits);
    const auto rest = static_cast<double>(runs - hits);
    const double share = k / static_cast<double>(runs);
    const auto positive_inside = [&](double p) {
        if (p <= 0 || p >= 1) {
            return p == share ? 1.0 : -1.0;
        }
        const double prior = 1 / (boost::math::double_constants::pi * std::sqrt(p * (1 - p)));
        return boost::math::ibeta_derivative(k + 0.5, rest + 0.5, p) / prior - miss;
    };
    const auto edge = [&](double from, double to) {
        constexpr int bits = 48;
        return boost::math::tools::bisect(positive_inside, from, to,
                                          boost::math::tools::eps_tolerance<double>(bits));
    };
    return {.low = hits == 0 ? 0 : edge(0, share).first, .high = hits == runs ? 1 : edge(share, 1).second};
}

}  // namespace headway
