#pragma once

#include <vector>

#include "analysis/fit/fitted.hpp"
#include "analysis/fit/likelihood.hpp"

namespace headway::fit {

struct FittedErrors {
    Fitted slow_sigma;
    Fitted correlation_time;
    Fitted white_sigma;
    Fitted outlier_probability;
    Fitted outlier_sigma;  ///< No estimate where no outlier shows.
    /// Outliers follow each other more often than chance would have it.
    bool outliers_last = false;
    /// The most outliers in a row.
    std::size_t longest_outlier_run = 0;
    /// An interval was widened because the errors are less even over the recordings than the model has them.
    bool is_uneven = false;
};

/// By maximum likelihood, with intervals from the profile likelihood. `interval` is the usual time between
/// fixes.
FittedErrors fit_errors(const std::vector<Series>& recordings, Time interval);

}  // namespace headway::fit
