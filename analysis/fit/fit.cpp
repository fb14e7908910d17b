#include "analysis/fit/fit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <filesystem>
#include <numbers>

#include "config/recording/course.hpp"
#include "config/recording/quantile.hpp"
#include "config/recording/text.hpp"
#include "config/text/wording.hpp"

namespace headway::fit {
namespace {

using recording::counted;
using recording::refuse;

constexpr std::size_t least_fixes = 30;
/// Beyond this, the distance is that of another line and no error of a receiver.
constexpr Metres widest_median = 50_m;
/// The correlation time is told if the recordings span this many of the longest that its interval allows.
constexpr double correlation_times_needed = 10;

double usual_spacing(const Evidence& evidence) {
    std::vector<double> seconds;
    std::ranges::transform(evidence.spacings, std::back_inserter(seconds),
                           [](Time time) { return time.seconds().si; });
    return recording::median(seconds);
}

std::string name_of(const Evidence& evidence) {
    return config::printable(std::filesystem::path(evidence.file).filename().string());
}

void require_one_rate(const std::vector<Evidence>& recordings) {
    const double first = usual_spacing(recordings.front());
    for (const Evidence& evidence : recordings) {
        const double own = usual_spacing(evidence);
        if (own > longest_outage.seconds().si || own < 0.001) {
            refuse(evidence.file, 0,
                   fmt::format("it has a fix every {:.3g} s; a fit needs 1 ms to 10 min", own));
        }
        if (std::fabs(own / first - 1) > 0.2) {
            refuse(evidence.file, 0,
                   fmt::format("it has a fix every {:.3g} s, and {} every {:.3g} s; a preset has one "
                               "interval, so fit them apart",
                               own, recordings.front().file, first));
        }
    }
}

/// A recording that counted twice would narrow the intervals for nothing.
void refuse_copies(const std::vector<Evidence>& recordings) {
    for (auto one = recordings.begin(); one != recordings.end(); ++one) {
        const auto first = std::ranges::find(recordings, one->offsets, &Evidence::offsets);
        if (first != one) {
            refuse(one->file, 0, "it has the very fixes of " + first->file + "; give each recording once");
        }
    }
}

/// The distance from the line within which the fitted model puts this share of the fixes.
Metres modelled_quantile(const FittedErrors& errors, double share) {
    const double usual = std::hypot(errors.slow_sigma.estimate, errors.white_sigma.estimate);
    const double chance = errors.outlier_probability.estimate;
    const double wide = chance > 0 ? std::hypot(usual, errors.outlier_sigma.estimate) : usual;
    const auto excess = [&](double distance) {
        const auto within = [&](double sigma) { return std::erf(distance / sigma / std::numbers::sqrt2); };
        return (1 - chance) * within(usual) + chance * within(wide) - share;
    };
    return Metres{
        boost::math::tools::bisect(excess, 0.0, 10 * wide, boost::math::tools::eps_tolerance<double>(30))
            .first};
}

void compare_spreads(GnssFit& fit, const std::vector<Series>& recordings) {
    std::vector<double> distances;
    for (const Series& series : recordings) {
        for (const Offset& offset : series) {
            distances.push_back(abs(offset.across).si);
        }
    }
    fit.recorded = {Metres{recording::median(distances)}, Metres{recording::quantile(distances, 0.95)}};
    fit.modelled = {modelled_quantile(fit.errors, 0.5), modelled_quantile(fit.errors, 0.95)};
    constexpr double widest_ratio = 1.5;
    if (fit.recorded.median > widest_ratio * fit.modelled.median ||
        fit.recorded.p95 > widest_ratio * fit.modelled.p95) {
        fit.notes.push_back(fmt::format(
            "The fit understates the recorded errors: their median is {:.3g} m and 95 % are within {:.3g} m, "
            "where "
            "it gives {:.3g} m and {:.3g} m.",
            fit.recorded.median.si, fit.recorded.p95.si, fit.modelled.median.si, fit.modelled.p95.si));
    }
}

void note_slow_error(GnssFit& fit) {
    const Fitted& time = fit.errors.correlation_time;
    fit.is_too_short = fit.span.si < correlation_times_needed * time.high || time.low == 0;
    if (!fit.is_too_short) {
        return;
    }
    if (fit.errors.slow_sigma.low == 0 || time.low == 0) {
        fit.notes.emplace_back(
            "No slow error stands out from the white one, so the recordings cannot tell its correlation "
            "time.");
        return;
    }
    fit.notes.push_back(
        fmt::format("The recordings are too short to tell the correlation time: they span {:.0f} s, less "
                    "than {:.0f} times its upper bound. Its estimate is an extrapolation, and the size of "
                    "the slow error is uncertain too.",
                    fit.span.si, correlation_times_needed));
}

void note_misfit(GnssFit& fit, const std::vector<Evidence>& recordings) {
    if (fit.errors.outliers_last) {
        fit.notes.push_back(
            fmt::format("The outliers come in runs, of up to {}. The preset draws each alone, which a filter "
                        "rejects more "
                        "easily, so it understates the risk from errors that last.",
                        counted(fit.errors.longest_outlier_run, "fix")));
    }
    if (fit.errors.is_uneven) {
        fit.notes.push_back(
            fmt::format("The errors differ more between parts of the recording{} than one set of parameters "
                        "explains. The "
                        "intervals are widened for that, and are rough.",
                        recordings.size() > 1 ? "s" : ""));
    }
}

void note_absences(GnssFit& fit) {
    if (fit.errors.outlier_probability.estimate == 0) {
        fit.notes.push_back(fmt::format(
            "No outlier shows. That bounds their probability at {:.2g}, and does not make it zero.",
            fit.errors.outlier_probability.high));
    }
    if (fit.outages.count == 0) {
        fit.notes.push_back(fmt::format(
            "No outage shows. That bounds their rate at {:.3g} an hour, and does not make it zero.",
            3600 * fit.outages.rate.high));
    } else {
        fit.notes.push_back(
            fmt::format("The outages rest on {}. A tunnel or a row that was lost counts as one too.",
                        counted(fit.outages.count, "gap")));
    }
    if (fit.outages.pauses > 0) {
        fit.notes.push_back(fmt::format("Left out {} of over 10 min, as a recorder that was off.",
                                        counted(fit.outages.pauses, "gap")));
    }
}

}  // namespace

Seconds Evidence::span() const {
    Time sum;
    for (std::size_t place = 1; place < offsets.size(); ++place) {
        const Time spacing = offsets[place].time - offsets[place - 1].time;
        sum += spacing <= longest_outage ? spacing : Time{};
    }
    return sum.seconds();
}

Metres Evidence::median_distance() const {
    std::vector<double> distances;
    std::ranges::transform(offsets, std::back_inserter(distances),
                           [](const Offset& offset) { return abs(offset.across).si; });
    return Metres{recording::median(distances)};
}

Evidence evidence_of(const recording::Recording& recording, const recording::Centreline& centreline) {
    const std::vector<recording::Step> steps = steps_of(recording, {});
    const recording::Course course = course_on(centreline, steps, recording);
    Evidence evidence{.file = recording.file, .notes = recording.notes};
    evidence.notes.insert(evidence.notes.end(), centreline.notes.begin(), centreline.notes.end());
    for (std::size_t place = 0; place < steps.size(); ++place) {
        if (!course.placements[place].is_beyond) {
            evidence.offsets.push_back({steps[place].time, course.placements[place].across});
        }
        if (place > 0) {
            evidence.spacings.push_back(steps[place].time - steps[place - 1].time);
        }
    }
    if (evidence.offsets.size() < least_fixes) {
        refuse(
            recording.file, 0,
            fmt::format("{} of its {} lie beside the centreline {}; a fit needs {} or more",
                        evidence.offsets.size(), counted(steps.size(), "fix"), centreline.file, least_fixes));
    }
    if (evidence.median_distance() > widest_median) {
        refuse(recording.file, 0,
               fmt::format(
                   "its fixes lie a median {:.0f} m from the centreline {}; check that this is their line, "
                   "and that the lines are in the order of the recordings",
                   evidence.median_distance().si, centreline.file));
    }
    if (const std::size_t beyond = steps.size() - evidence.offsets.size(); beyond > 0) {
        evidence.notes.push_back(
            fmt::format("Left out {} beyond the ends of the centreline.", counted(beyond, "fix")));
    }
    return evidence;
}

GnssFit fit_gnss(const std::vector<Evidence>& recordings) {
    require_one_rate(recordings);
    refuse_copies(recordings);
    GnssFit fit;
    std::vector<Series> series;
    std::vector<Time> spacings;
    for (const Evidence& evidence : recordings) {
        series.push_back(evidence.offsets);
        spacings.insert(spacings.end(), evidence.spacings.begin(), evidence.spacings.end());
        fit.fixes += evidence.offsets.size();
        fit.span += evidence.span();
    }
    fit.outages = fit_outages(spacings);
    fit.errors = fit_errors(series, Time{Seconds{fit.outages.interval.estimate}});
    fit.notes.emplace_back(
        "The cross-track error stands for the along-track one, which a recording cannot show. It includes "
        "the "
        "error of the centreline and any offset of the antenna.");
    note_slow_error(fit);
    compare_spreads(fit, series);
    note_misfit(fit, recordings);
    note_absences(fit);
    for (const Evidence& evidence : recordings) {
        for (const std::string& note : evidence.notes) {
            fit.notes.push_back(name_of(evidence) + ": " + note);
        }
    }
    return fit;
}

}  // namespace headway::fit
