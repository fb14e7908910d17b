#include "analysis/interval.hpp"

#include <algorithm>
#include <boost/math/constants/constants.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/tools/roots.hpp>
#include <cmath>

namespace headway {
namespace {

constexpr double usual_miss = 1 - confidence;

/// The terms of a log-likelihood are as large as the run count, and all but cancel.
using Wide = long double;

/// Successes and failures, which need not be whole.
struct Trials {
    Wide hits;
    Wide rest;

    [[nodiscard]] double share() const { return static_cast<double>(hits / (hits + rest)); }
    /// The logarithm of the likelihood at `p` over that at its best, `share`.
    [[nodiscard]] Wide log_likelihood(Wide p) const {
        const Wide best = hits / (hits + rest);
        return (hits > 0 ? hits * std::log(p / best) : 0) +
               (rest > 0 ? rest * std::log1p((best - p) * (hits + rest) / rest) : 0);
    }
    /// The same for the likelihood's mean under Beta(1/2, b). At any p, that mean is the likelihood times the
    /// prior density over the posterior; at the posterior's mean, none of them underflows.
    [[nodiscard]] Wide log_mixed_likelihood(Wide b) const {
        constexpr Wide a = 0.5;
        const Wide p = (hits + a) / (hits + rest + a + b);
        const Wide log_prior =
            (a - 1) * std::log(p) + (b - 1) * std::log1p(-p) - std::log(boost::math::beta(a, b));
        return log_likelihood(p) + log_prior - std::log(boost::math::ibeta_derivative(hits + a, rest + b, p));
    }
    /// The chances whose `log_likelihood` is above `floor`.
    [[nodiscard]] Interval above(Wide floor) const {
        const double best = share();
        const auto positive_inside = [&](double p) {
            return p == best || (p > 0 && p < 1 && log_likelihood(p) > floor) ? 1.0 : -1.0;
        };
        const auto edge = [&](double from, double to) {
            constexpr int bits = 48;
            return boost::math::tools::bisect(positive_inside, from, to,
                                              boost::math::tools::eps_tolerance<double>(bits));
        };
        return {.low = best <= 0 ? 0 : edge(0, best).first, .high = best >= 1 ? 1 : edge(best, 1).second};
    }
};

Trials trials_of(std::uint64_t hits, std::uint64_t runs) {
    return {static_cast<Wide>(hits), static_cast<Wide>(runs - hits)};
}

// The mixed likelihood over that at the true chance is a martingale of mean 1. By Ville's inequality, the
// chance that it ever reaches 1 / miss is at most miss.
Wide sequence_floor(const Trials& trials, double miss, std::optional<double> focus) {
    Wide mixed = trials.log_mixed_likelihood(0.5);
    if (focus && *focus < 0.5) {
        const Wide focused = trials.log_mixed_likelihood((1 - *focus) / (2 * *focus));
        mixed = std::max(mixed, focused) + std::log((1 + std::exp(-std::abs(mixed - focused))) / 2);
    }
    return mixed + std::log(miss);
}

/// Whether the interval of `hits` leaves out `p`.
bool excludes(double p, std::uint64_t hits, std::uint64_t runs, IntervalMethod method) {
    const Trials trials = trials_of(hits, runs);
    if (method == IntervalMethod::confidence_sequence) {
        return trials.log_likelihood(p) <= sequence_floor(trials, usual_miss, std::nullopt);
    }
    const auto k = static_cast<double>(hits);
    const auto rest = static_cast<double>(runs - hits);
    if (trials.share() < p) {
        return boost::math::ibetac(k + 1, rest, p) <= usual_miss / 2;
    }
    return boost::math::ibeta(k, rest + 1, p) <= usual_miss / 2;
}

/// The least number in [from, to) for which `holds` does, as it does for all above; or else `to`.
template <class Predicate>
std::uint64_t first_where(std::uint64_t from, std::uint64_t to, Predicate holds) {
    while (from < to) {
        const std::uint64_t middle = from + (to - from) / 2;
        if (holds(middle)) {
            to = middle;
        } else {
            from = middle + 1;
        }
    }
    return to;
}

}  // namespace

Interval clopper_pearson(std::uint64_t hits, std::uint64_t runs, double miss) {
    const auto k = static_cast<double>(hits);
    const auto rest = static_cast<double>(runs - hits);
    return {.low = hits == 0 ? 0 : boost::math::ibeta_inv(k, rest + 1, miss / 2),
            .high = hits == runs ? 1 : boost::math::ibetac_inv(k + 1, rest, miss / 2)};
}

Interval confidence_sequence(std::uint64_t hits, std::uint64_t runs) {
    return tuned_sequence(hits, runs, usual_miss, std::nullopt);
}

Interval tuned_sequence(std::uint64_t hits, std::uint64_t runs, double miss, std::optional<double> focus) {
    const Trials trials = trials_of(hits, runs);
    return runs == 0 ? Interval{} : trials.above(sequence_floor(trials, miss, focus));
}

// No such values vary more than zeros and ones of the same mean. So Chernoff's bound and the confidence
// sequence hold for them too.
Interval bounded_mean(double sum, std::uint64_t runs, IntervalMethod method) {
    if (runs == 0) {
        return {};
    }
    const Wide hits = std::clamp<Wide>(sum, 0, static_cast<Wide>(runs));
    const Trials trials{hits, static_cast<Wide>(runs) - hits};
    return trials.above(method == IntervalMethod::clopper_pearson
                            ? std::log(usual_miss / 2)
                            : sequence_floor(trials, usual_miss, std::nullopt));
}

// The number of values below the quantile is binomial, so a count whose interval leaves out the level marks
// a value that is not the quantile.
OrderRanks quantile_ranks(double level, std::uint64_t runs, IntervalMethod method) {
    if (runs == 0) {
        return {0, 1};
    }
    const auto excluded = [&](std::uint64_t below) { return excludes(level, below, runs, method); };
    const auto above_level = static_cast<std::uint64_t>(level * static_cast<double>(runs)) + 1;
    return {.low = first_where(0, above_level, [&](std::uint64_t below) { return !excluded(below); }),
            .high = first_where(above_level, runs + 1, excluded)};
}

double standard_errors(std::uint64_t runs, IntervalMethod method) {
    const auto count = static_cast<double>(runs);
    double tail = usual_miss / 2;
    if (method == IntervalMethod::confidence_sequence) {
        // As far as the confidence sequence of a chance reaches after many runs.
        const double squared =
            std::log(boost::math::double_constants::half_pi * count) - 2 * std::log(usual_miss);
        tail = std::erfc(std::sqrt(squared / 2)) / 2;
    }
    return quantile(complement(boost::math::students_t(count - 1), tail));
}

}  // namespace headway
