#include "analysis/fit/likelihood.hpp"

#include <cmath>

#include "sim/core/gauss_markov.hpp"

namespace headway::fit {
namespace {

template <class Take>
void filter(const Series& series, const ErrorModel& model, Take take) {
    const double slow = model.slow_sigma * model.slow_sigma;
    const double white = model.white_sigma * model.white_sigma;
    const double wild = model.outlier_sigma * model.outlier_sigma;
    const double chance = model.outlier_probability;
    GaussMarkovStep step;
    double mean = 0;
    double variance = slow;
    Time last;
    for (const Offset& offset : series) {
        // A slow error that is stationary stays so over the step to the first fix.
        step.span(offset.time - last, Seconds{model.correlation_time});
        last = offset.time;
        mean *= step.kept();
        variance = slow + step.kept() * step.kept() * (variance - slow);

        const double surprise = offset.across.si - mean;
        const double half_square = surprise * surprise / 2;
        const double usual = 1 / (variance + white);
        const double outlying = chance > 0 ? 1 / (variance + white + wild) : usual;
        // Both densities leave out the exponential of the wider one, so that neither underflows alone.
        const double as_usual = (1 - chance) * std::sqrt(usual) * std::exp(half_square * (outlying - usual));
        const double as_outlier = chance * std::sqrt(outlying);
        const double share = as_outlier / (as_usual + as_outlier);
        take(Term{std::log(as_usual + as_outlier) - half_square * outlying, share});

        const double gain = variance * (usual + share * (outlying - usual));
        const double apart = variance * (usual - outlying) * surprise;
        mean += gain * surprise;
        variance += share * (1 - share) * apart * apart - gain * variance;
    }
}

}  // namespace

double log_likelihood(const std::vector<Series>& recordings, const ErrorModel& model) {
    double sum = 0;
    for (const Series& series : recordings) {
        filter(series, model, [&](const Term& term) { sum += term.log_likelihood; });
    }
    return sum;
}

std::vector<Term> terms_of(const std::vector<Series>& recordings, const ErrorModel& model) {
    std::vector<Term> terms;
    for (const Series& series : recordings) {
        filter(series, model, [&](const Term& term) { terms.push_back(term); });
    }
    return terms;
}

}  // namespace headway::fit
