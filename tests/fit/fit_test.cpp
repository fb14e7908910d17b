#include "analysis/fit/fit.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <array>
#include <boost/random/bernoulli_distribution.hpp>
#include <boost/random/exponential_distribution.hpp>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cstdlib>

#include "config/recording/quantile.hpp"
#include "sim/world/sensors/gnss_receiver.hpp"

namespace headway::fit {
namespace {

struct Truth {
    ErrorModel errors;
    double interval = 1;
    double outage_rate = 0;
    double outage_duration = 0;
};

constexpr Truth town{{4, 20, 1.5, 0.03, 40}, 1, 30.0 / 3600, 10};
constexpr Truth open_sky{{1.5, 100, 0.3, 0, 0}, 0.4};

void add(Evidence& evidence, Time time, Metres across) {
    if (!evidence.offsets.empty()) {
        evidence.spacings.push_back(time - evidence.offsets.back().time);
    }
    evidence.offsets.push_back({time, across});
}

/// Written from the model's description, and shares no code with `GnssReceiver`.
Evidence generated(const Truth& truth, double span, unsigned seed) {
    boost::random::mt19937 bits(seed);
    const auto normal = [&] { return boost::random::normal_distribution<>()(bits); };
    const auto happens = [&](double chance) { return boost::random::bernoulli_distribution<>(chance)(bits); };
    const ErrorModel& errors = truth.errors;
    const double kept = std::exp(-truth.interval / errors.correlation_time);
    double slow = normal();
    double blind_until = 0;
    Evidence evidence;
    for (int fix = 0; fix * truth.interval < span; ++fix) {
        const double time = fix * truth.interval;
        slow = kept * slow + std::sqrt(1 - kept * kept) * normal();
        if (time >= blind_until && happens(truth.outage_rate * truth.interval)) {
            blind_until = time + truth.outage_duration * boost::random::exponential_distribution<>()(bits);
        }
        const double white = errors.white_sigma * normal();
        const double wild = happens(errors.outlier_probability) ? errors.outlier_sigma * normal() : 0;
        if (time >= blind_until) {
            add(evidence, Time{Seconds{time}}, Metres{errors.slow_sigma * slow + white + wild});
        }
    }
    return evidence;
}

Evidence received(const Truth& truth, double span, unsigned run) {
    const ErrorModel& errors = truth.errors;
    const GnssParameters parameters{
        .interval = Time{Seconds{truth.interval}},
        .latency = distribution::Uniform{0.1, 0.2},
        .surroundings = {{.across_sigma = Metres{errors.slow_sigma},
                          .correlation_time = Seconds{errors.correlation_time},
                          .white_sigma = Metres{errors.white_sigma},
                          .outlier_probability = errors.outlier_probability,
                          .outlier_sigma = Metres{errors.outlier_sigma},
                          .outage_rate = Rate{truth.outage_rate},
                          .outage_duration = distribution::Exponential{truth.outage_duration}}}};
    const Features features;
    const Chance chance{1, run};
    GnssReceiver receiver(parameters, features, "train");
    receiver.switch_on(Time{1_s}, chance);
    std::vector<GnssFix> fixes;
    receiver.read(Time{Seconds{span}}, MotionStep::standing(Time{}, 0_m), chance, fixes);
    Evidence evidence;
    for (const GnssFix& fix : fixes) {
        add(evidence, fix.time, fix.across);
    }
    return evidence;
}

struct Tally {
    const char* name;
    double truth;
    std::vector<double> estimates;
    int covered = 0;
};

/// Fits many recordings, prints how the intervals did, and returns the share that was found too short.
double check_coverage(const Truth& truth, double span, Evidence (*make)(const Truth&, double, unsigned),
                      bool can_tell) {
    const char* const asked = std::getenv("HEADWAY_FIT_RECORDINGS");
    const int recordings = asked != nullptr ? std::atoi(asked) : 16;
    const ErrorModel& model = truth.errors;
    std::array<Tally, 7> tallies{{{"slow sigma", model.slow_sigma},
                                  {"correlation time", model.correlation_time},
                                  {"white sigma", model.white_sigma},
                                  {"outlier probability", model.outlier_probability},
                                  {"outlier sigma", model.outlier_sigma},
                                  {"outage rate", truth.outage_rate},
                                  {"outage duration", truth.outage_duration}}};
    int too_short = 0;
    int doubted = 0;
    for (int seed = 0; seed < recordings; ++seed) {
        const GnssFit fit = fit_gnss({make(truth, span, static_cast<unsigned>(seed))});
        const FittedErrors& errors = fit.errors;
        const std::array values{errors.slow_sigma,          errors.correlation_time, errors.white_sigma,
                                errors.outlier_probability, errors.outlier_sigma,    fit.outages.rate,
                                fit.outages.mean_duration};
        for (std::size_t place = 0; place < values.size(); ++place) {
            Tally& tally = tallies[place];
            tally.covered += values[place].low <= tally.truth && tally.truth <= values[place].high ? 1 : 0;
            tally.estimates.push_back(std::isnan(values[place].estimate) ? 0 : values[place].estimate);
        }
        too_short += fit.is_too_short ? 1 : 0;
        doubted += errors.is_uneven || errors.outliers_last ? 1 : 0;
    }
    fmt::print("{} recordings of {} s: {} too short, {} called a misfit\n", recordings, span, too_short,
               doubted);
    for (const Tally& tally : tallies) {
        const double median = recording::median(tally.estimates);
        fmt::print("  {:20} true {:<8.3g} median {:<8.3g} covered {:.1f} %\n", tally.name, tally.truth,
                   median, 100.0 * tally.covered / recordings);
        INFO(tally.name);
        // Three standard errors below 95 %.
        CHECK(tally.covered >= 0.95 * recordings - 3 * std::sqrt(0.95 * 0.05 * recordings));
        CHECK((!can_tell || std::fabs(median - tally.truth) <= 0.2 * tally.truth));
    }
    return static_cast<double>(too_short) / recordings;
}

}  // namespace

TEST_CASE("with no outliers, the likelihood is that of the joint normal distribution") {
    const double variance = 2 * 2 + 0.5 * 0.5;
    const double covariance = 2 * 2 * std::exp(-3.0 / 10);
    const double determinant = variance * variance - covariance * covariance;
    const double form = (variance * (1.5 * 1.5 + 0.7 * 0.7) + 2 * covariance * 1.5 * 0.7) / determinant;
    const Series two{{Time{4_s}, 1.5_m}, {Time{7_s}, -0.7_m}};
    CHECK(log_likelihood({two, two}, {2, 10, 0.5}) == doctest::Approx(-(std::log(determinant) + form)));
}

TEST_CASE("coverage: an hour in a town, from an independent generator") {
    CHECK(check_coverage(town, 3600, generated, true) == 0);
}

TEST_CASE("coverage: an hour in a town, from Headway's own receiver") {
    CHECK(check_coverage(town, 3600, received, true) == 0);
}

TEST_CASE("coverage: ten minutes in a town") {
    check_coverage(town, 600, generated, false);
}

TEST_CASE("coverage: three correlation times are too short, and the size is then uncertain") {
    CHECK(check_coverage(open_sky, 300, generated, false) >= 0.8);
    const Fitted size = fit_gnss({generated(open_sky, 300, 1)}).errors.slow_sigma;
    CHECK(size.high > 3 * size.low);
}

TEST_CASE("what is absent gets an upper bound, not a zero") {
    const GnssFit fit = fit_gnss({generated({{0, 1, 2, 0, 0}}, 1000, 1)});
    CHECK(fit.errors.white_sigma.estimate == doctest::Approx(2).epsilon(0.05));
    CHECK(fit.errors.slow_sigma.low == 0);
    CHECK(fit.is_too_short);
    CHECK(fit.errors.outlier_probability.estimate == 0);
    CHECK(fit.errors.outlier_probability.high == doctest::Approx(1 - std::pow(0.025, 1.0 / 1000)));
    CHECK(fit.outages.rate.high == doctest::Approx(1 - std::pow(0.025, 1.0 / 999)));
    CHECK(std::isnan(fit.outages.mean_duration.estimate));

    const GnssFit perfect = fit_gnss({generated({{0, 1, 0, 0, 0}}, 100, 1)});
    CHECK(perfect.errors.white_sigma.high < 0.01);
}

TEST_CASE("outliers that last are pointed out, and widen the interval") {
    Evidence evidence = generated({{2, 20, 0.5, 0, 0}}, 2000, 1);
    for (std::size_t place = 0; place < 2000; ++place) {
        evidence.offsets[place].across += place % 700 > 640 ? 100_m : 0_m;
    }
    const FittedErrors errors = fit_gnss({evidence}).errors;
    CHECK(errors.outliers_last);
    CHECK(errors.is_uneven);
    CHECK(errors.longest_outlier_run == 59);
    CHECK(errors.slow_sigma.estimate == doctest::Approx(2).epsilon(0.15));
    CHECK(errors.outlier_probability.high > 4 * errors.outlier_probability.low);
}

TEST_CASE("recordings at different rates are not pooled") {
    CHECK_THROWS_AS(fit_gnss({generated(town, 100, 1), generated(open_sky, 100, 1)}), InputError);
}

}  // namespace headway::fit
