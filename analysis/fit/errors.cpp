#include "analysis/fit/errors.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "analysis/fit/simplex.hpp"
#include "analysis/interval.hpp"
#include "config/recording/quantile.hpp"

namespace headway::fit {
namespace {

using recording::median;

enum Axis : std::uint8_t {
    slow_sigma,
    correlation_time,
    white_sigma,
    outlier_probability,
    outlier_sigma,
    axes
};
using Axes = std::vector<Axis>;
/// The logarithms of an `ErrorModel`.
using Point = std::array<double, axes>;

/// The root of the 95 % point of chi-squared with one degree of freedom.
constexpr double root_deviance = 1.959964;
/// Outliers are taken to exist if they add this much to the log-likelihood.
constexpr double least_outlier_gain = 3;
/// An outlier is at least this many times the usual step of the error, or the two could not be told apart.
constexpr double least_outlier_steps = 3;
constexpr double least_sigma = 1e-3;
constexpr double sigmas_per_median = 1.4826;
constexpr double tolerance = 0.005;

struct Peak {
    Point point{};
    double height = 0;
};

/// Sizes that outliers do not move.
struct Scales {
    double offset = 0;
    double step = 0;
    double largest = 0;
    std::size_t fixes = 0;
};

Scales scales_of(const std::vector<Series>& recordings) {
    std::vector<double> offsets;
    std::vector<double> steps;
    for (const Series& series : recordings) {
        for (std::size_t place = 0; place < series.size(); ++place) {
            offsets.push_back(abs(series[place].across).si);
            if (place > 0) {
                steps.push_back(abs(series[place].across - series[place - 1].across).si);
            }
        }
    }
    return {std::max(sigmas_per_median * median(offsets), least_sigma),
            std::max(sigmas_per_median * median(steps), least_sigma), std::ranges::max(offsets),
            offsets.size()};
}

class Surface {
public:
    Surface(const std::vector<Series>& recordings, const Scales& scales, Time interval, bool has_outliers)
        : recordings_(recordings),
          has_outliers_(has_outliers),
          lowest_{least_sigma, interval.seconds().si, least_sigma, 1e-9, least_outlier_steps * scales.step},
          highest_{1e4, 1e7, 1e4, 0.5, 1e8} {
        for (Point* bounds : {&lowest_, &highest_}) {
            std::ranges::transform(*bounds, bounds->begin(), [](double bound) { return std::log(bound); });
        }
    }

    [[nodiscard]] ErrorModel model_at(const Point& point) const {
        const auto value = [&](Axis axis) { return std::exp(point[axis]); };
        return {value(slow_sigma), value(correlation_time), value(white_sigma),
                has_outliers_ ? value(outlier_probability) : 0, value(outlier_sigma)};
    }

    [[nodiscard]] std::vector<Term> terms_at(const Point& point) const {
        return terms_of(recordings_, model_at(point));
    }

    [[nodiscard]] double bound(Axis axis, double side) const {
        return side < 0 ? lowest_[axis] : highest_[axis];
    }

    [[nodiscard]] Axes free_axes() const {
        Axes free{slow_sigma, correlation_time, white_sigma, outlier_probability, outlier_sigma};
        free.resize(has_outliers_ ? axes : outlier_probability);
        return free;
    }

    /// The highest point that `start` leads to along the `free` axes.
    [[nodiscard]] Peak peak(const Point& start, const Axes& free, double stride) const {
        Point point = start;
        const auto height = [&](const std::vector<double>& place) {
            // A slope back to the bounds keeps the search from drifting off beyond them.
            double outside = 0;
            for (std::size_t one = 0; one < free.size(); ++one) {
                point[free[one]] = std::min(std::max(place[one], lowest_[free[one]]), highest_[free[one]]);
                outside += std::fabs(place[one] - point[free[one]]);
            }
            return log_likelihood(recordings_, model_at(point)) - outside;
        };
        std::vector<double> place;
        for (const Axis axis : free) {
            place.push_back(std::min(std::max(start[axis], lowest_[axis]), highest_[axis]));
        }
        const double top = height(climb(height, place, stride, tolerance).place);
        return {point, top};
    }

    /// The likelihood may have several peaks, so the search starts from a short and a long correlation time.
    [[nodiscard]] Peak highest_peak(const Scales& scales, Time interval) const {
        const Axes free = free_axes();
        Peak best{.height = -std::numeric_limits<double>::infinity()};
        for (const double fixes : {10.0, 1000.0}) {
            const Point start{std::log(scales.offset), std::log(fixes * interval.seconds().si),
                              std::log(scales.step / 2), std::log(0.02),
                              std::log(std::max(scales.largest / 2, scales.step))};
            best = std::ranges::max(best, peak(start, free, 1), {}, &Peak::height);
        }
        // A simplex may collapse before it arrives.
        for (double before = best.height - 1; best.height > before + 4 * tolerance;) {
            before = best.height;
            best = peak(best.point, free, 0.5);
        }
        return best;
    }

private:
    const std::vector<Series>& recordings_;
    bool has_outliers_;
    Point lowest_;
    Point highest_;
};

/// The likelihood along one axis, with the others at their best.
class Profile {
public:
    Profile(const Surface& surface, const Peak& top, Axis axis) : surface_(surface), top_(top), axis_(axis) {
        // The outliers and the other errors say next to nothing about each other.
        for (const Axis other : surface.free_axes()) {
            if (other != axis && (other < outlier_probability) == (axis < outlier_probability)) {
                free_.push_back(other);
            }
        }
    }

    /// Of the interval. Sets `is_uneven` if it widens that.
    [[nodiscard]] std::array<Peak, 2> ends(bool& is_uneven) const {
        const std::array<Peak, 2> plain{end(-1, root_deviance), end(1, root_deviance)};
        const double factor = std::max(unevenness(plain[0]), unevenness(plain[1]));
        if (factor <= least_unevenness) {
            return plain;
        }
        is_uneven = true;
        return {end(-1, root_deviance * std::sqrt(factor)), end(1, root_deviance * std::sqrt(factor))};
    }

private:
    static constexpr std::size_t blocks = 20;
    /// Chance alone seldom gives more.
    static constexpr double least_unevenness = 2.5;

    /// Where the root of the deviance, which is nearly linear, reaches `level`; or else the bound.
    [[nodiscard]] Peak end(double side, double level) const {
        const double room = std::fabs(surface_.bound(axis_, side) - top_.point[axis_]);
        struct Probe {
            double way;
            double root;
            Peak peak;
        };
        Probe inner{0, 0, top_};
        Probe outer{room, -1, top_};
        double way = std::min(0.1, room);
        for (int probes = 0; probes < 40; ++probes) {
            Point start = inner.peak.point;
            start[axis_] = way == room ? surface_.bound(axis_, side) : top_.point[axis_] + side * way;
            const Peak peak = surface_.peak(start, free_, std::clamp(way - inner.way, 0.05, 1.0));
            const double root = std::sqrt(2 * std::max(top_.height - peak.height, 0.0));
            if (std::fabs(root - level) < 0.01 * level || (way == room && root < level)) {
                return peak;
            }
            (root < level ? inner : outer) = {way, root, peak};
            if (outer.root < 0) {
                way = std::min(way * std::min(level / root, 4.0), room);
            } else {
                const double share = (level - inner.root) / (outer.root - inner.root);
                way = inner.way + (outer.way - inner.way) * std::clamp(share, 0.05, 0.95);
            }
        }
        return outer.root < 0 ? inner.peak : outer.peak;
    }

    /// If the model holds, the drop of the log-likelihood to `other` has twice its size for a variance. This
    /// is the variance that the blocks of the recordings show, over that.
    [[nodiscard]] double unevenness(const Peak& other) const {
        const std::vector<Term> at_top = surface_.terms_at(top_.point);
        const std::vector<Term> at_other = surface_.terms_at(other.point);
        std::array<double, blocks> drops{};
        for (std::size_t place = 0; place < at_top.size(); ++place) {
            drops[place * blocks / at_top.size()] +=
                at_top[place].log_likelihood - at_other[place].log_likelihood;
        }
        const double drop = top_.height - other.height;
        double squares = 0;
        for (const double one : drops) {
            squares += (one - drop / blocks) * (one - drop / blocks);
        }
        return squares * blocks / (blocks - 1) / std::max(2 * drop, root_deviance * root_deviance);
    }

    const Surface& surface_;
    const Peak& top_;
    Axis axis_;
    Axes free_;
};

void find_runs(const std::vector<Term>& terms, FittedErrors& errors) {
    std::uint64_t outliers = 0;
    std::uint64_t followers = 0;
    std::size_t run = 0;
    for (const Term& term : terms) {
        run = term.outlier_chance > 0.5 ? run + 1 : 0;
        outliers += run > 0 ? 1 : 0;
        followers += run > 1 ? 1 : 0;
        errors.longest_outlier_run = std::max(errors.longest_outlier_run, run);
    }
    const double by_chance = static_cast<double>(outliers) / static_cast<double>(terms.size());
    errors.outliers_last = followers >= 5 && clopper_pearson(followers, outliers).low > 1.5 * by_chance;
}

}  // namespace

FittedErrors fit_errors(const std::vector<Series>& recordings, Time interval) {
    const Scales scales = scales_of(recordings);
    const Surface plain(recordings, scales, interval, false);
    const Surface mixed(recordings, scales, interval, true);
    const Peak plain_top = plain.highest_peak(scales, interval);
    const Peak mixed_top = mixed.highest_peak(scales, interval);
    const bool has_outliers = mixed_top.height > plain_top.height + least_outlier_gain;

    const Surface& surface = has_outliers ? mixed : plain;
    const Peak& top = has_outliers ? mixed_top : plain_top;

    FittedErrors errors;
    // Each end is a point that the data allow, so every interval takes them all in. That matters where the
    // search along one axis finds a ridge that another missed.
    std::vector<Peak> allowed{top};
    for (const Axis axis : surface.free_axes()) {
        const std::array<Peak, 2> ends = Profile(surface, top, axis).ends(errors.is_uneven);
        allowed.insert(allowed.end(), ends.begin(), ends.end());
    }
    const auto fitted = [&](Axis axis) {
        const auto [low, high] =
            std::ranges::minmax(allowed, {}, [&](const Peak& peak) { return peak.point[axis]; });
        const double limit = axis == outlier_probability ? 1 : Fitted{}.high;
        return Fitted{std::exp(top.point[axis]),
                      low.point[axis] <= surface.bound(axis, -1) ? 0 : std::exp(low.point[axis]),
                      high.point[axis] >= surface.bound(axis, 1) ? limit : std::exp(high.point[axis])};
    };
    errors.slow_sigma = fitted(slow_sigma);
    errors.correlation_time = fitted(correlation_time);
    errors.white_sigma = fitted(white_sigma);
    if (has_outliers) {
        errors.outlier_probability = fitted(outlier_probability);
        errors.outlier_sigma = fitted(outlier_sigma);
        find_runs(mixed.terms_at(mixed_top.point), errors);
    } else {
        errors.outlier_probability = {0, 0, clopper_pearson(0, scales.fixes).high};
    }
    return errors;
}

}  // namespace headway::fit
