#include "analysis/fit/outages.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/interval.hpp"
#include "config/recording/quantile.hpp"

namespace headway::fit {
namespace {

/// The mean of the spacings with no fix missing. Unlike their median, it is not thrown by uneven time stamps.
Fitted interval_of(const std::vector<double>& spacings) {
    const double usual = recording::quantile(spacings, 0.5);
    double count = 0;
    double sum = 0;
    double squares = 0;
    for (const double spacing : spacings) {
        if (spacing <= 1.5 * usual) {
            count += 1;
            sum += spacing - usual;
            squares += (spacing - usual) * (spacing - usual);
        }
    }
    const double mean = usual + sum / count;
    const double error = 1.96 * std::sqrt(std::max(squares - sum * sum / count, 0.0)) / count;
    // Time stamps count whole microseconds.
    const auto rounded = [](double seconds) { return std::round(seconds * 1e6) / 1e6; };
    return {rounded(mean), rounded(mean - error), rounded(mean + error)};
}

}  // namespace

FittedOutages fit_outages(const std::vector<Time>& spacings) {
    FittedOutages outages;
    std::vector<double> seconds;
    for (const Time spacing : spacings) {
        if (spacing <= longest_outage) {
            seconds.push_back(spacing.seconds().si);
        }
    }
    outages.pauses = spacings.size() - seconds.size();
    outages.interval = interval_of(seconds);
    const double interval = outages.interval.estimate;
    std::uint64_t missed = 0;
    for (const double spacing : seconds) {
        if (spacing > 1.5 * interval) {
            ++outages.count;
            missed += static_cast<std::uint64_t>(std::llround(spacing / interval)) - 1;
        }
    }
    const double begins = static_cast<double>(outages.count) / static_cast<double>(seconds.size());
    const Interval chance = clopper_pearson(outages.count, seconds.size());
    outages.rate = {begins / interval, chance.low / interval, chance.high / interval};
    if (outages.count == 0) {
        return outages;
    }
    // After a missed fix the next one comes if the outage ends and no new one begins.
    const auto duration = [&](double returns) {
        const double ends = returns / (1 - begins);
        return ends >= 1 ? 0 : -interval / std::log1p(-ends);
    };
    // The last trial of each gap is a success by definition, which the exact upper bound must leave out.
    const double most = outages.count == missed ? 1 : clopper_pearson(outages.count - 1, missed - 1).high;
    outages.mean_duration = {duration(static_cast<double>(outages.count) / static_cast<double>(missed)),
                             duration(most), duration(clopper_pearson(outages.count, missed).low)};
    // An outage of no length would take no fix.
    Fitted& mean = outages.mean_duration;
    mean.estimate = std::max(mean.estimate, interval / 10);
    mean.high = std::max(mean.high, mean.estimate);
    return outages;
}

}  // namespace headway::fit
