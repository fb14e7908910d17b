#include "config/recording/notes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "config/recording/quantile.hpp"
#include "config/recording/text.hpp"

namespace headway::recording {
namespace {

/// Over a longer time with no measurement, the vehicle may have done anything.
constexpr Time long_blindness{20_s};
constexpr Time longest_telling_interval{5_s};

void note_course(const Journey& journey, const Options& options, std::vector<std::string>& notes) {
    const Course& course = journey.course;
    if (!course.has_centreline) {
        notes.emplace_back(
            "With no centreline, positions count along the path travelled, and there is no cross-track "
            "error.");
    }
    if (journey.distance < standing_spread(options.assumed)) {
        notes.emplace_back(
            "The distance is within the errors of the fixes, so the vehicle may have stood throughout.");
    }
    if (journey.interval > longest_telling_interval) {
        notes.push_back(fmt::format("With a fix only every {:.0f} s, the top speed is rough{}.",
                                    journey.interval.seconds().si,
                                    course.has_centreline ? "" : ", and the path cuts corners"));
    }
    if (course.is_turned) {
        notes.emplace_back(
            "The vehicle runs against the order of the centreline, so positions count from its end.");
    }
    if (course.legs.size() > 1) {
        notes.push_back(
            fmt::format("The vehicle reverses {}, first at {:.1f} s. The distance counts both ways.",
                        counted(course.legs.size() - 1, "time"),
                        journey.recording.rows[course.legs[1].first_row].time.seconds().si));
    }
    if (journey.beyond_the_line > 0) {
        notes.push_back(fmt::format("For {} beyond its ends, the centreline is taken to run straight on.",
                                    counted(journey.beyond_the_line, "fix")));
    }
    if (5 * journey.rejected > journey.fixes) {
        notes.push_back(
            fmt::format("The filter rejected {:.0f} % of the fixes. Either they are far off, or the errors "
                        "are larger than "
                        "assumed (see {} and {}).",
                        100 * static_cast<double>(journey.rejected) / static_cast<double>(journey.fixes),
                        options.name("gnss_white_sigma"), options.name("gnss_across_sigma")));
    }
}

void note_blindness(const Journey& journey, std::vector<std::string>& notes) {
    const std::vector<Row>& rows = journey.recording.rows;
    std::vector<Time> times;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (journey.samples[row].measured() != nullptr) {
            times.push_back(rows[row].time);
        }
    }
    Gap longest;
    for (std::size_t place = 1; place < times.size(); ++place) {
        if (times[place] - times[place - 1] > longest.to - longest.from) {
            longest = {times[place - 1], times[place]};
        }
    }
    if (longest.to - longest.from > max(long_blindness, journey.interval + journey.interval)) {
        notes.push_back(
            fmt::format("The filter had no measurement for up to {:.0f} s, from {:.1f} s. The distance takes "
                        "the {} across "
                        "such times, and the top speed leaves them out.",
                        (longest.to - longest.from).seconds().si, longest.from.seconds().si,
                        journey.course.has_centreline ? "centreline" : "straight line"));
    }
    if (times.front() + (rows.back().time - times.back()) >
        max(Time{2_s}, journey.interval + journey.interval)) {
        notes.push_back(fmt::format(
            "Distance and speed cover only {:.1f} s to {:.1f} s: no fix before or after was usable.",
            times.front().seconds().si, times.back().seconds().si));
    }
}

void note_motion(const Journey& journey, const Motion& motion, const Options& options,
                 std::vector<std::string>& notes) {
    if (motion.implausible_speeds > 0) {
        notes.push_back(fmt::format("Left out {} that no acceleration explains.",
                                    counted(motion.implausible_speeds, "speed reading")));
    }
    if (motion.step >= 1_m) {
        notes.push_back(fmt::format("The odometer moves in steps of about {:.3g} m, which were smoothed.",
                                    motion.step.si));
    }
    if (const Metres way = motion.counted.value_or(0_m);
        way > 500_m && abs(way - journey.distance) > 0.03 * way) {
        notes.push_back(fmt::format(
            "The odometer counted {:.1f} % {} than the distance. The filter takes the scale from the fixes.",
            100 * abs(way - journey.distance) / journey.distance, way < journey.distance ? "less" : "more"));
    }
    if (!motion.restarts.empty()) {
        const Row& first = journey.recording.rows[motion.restarts[0]];
        notes.push_back(fmt::format(
            "The odometer restarts or leaps {}, first in line {}, at {:.1f} s. If the file holds several "
            "journeys, these figures are of them all; {} chooses one.",
            counted(motion.restarts.size(), "time"), first.line, first.time.seconds().si,
            options.name("where")));
    }
}

void note_jumps(const Journey& journey, const std::vector<Step>& steps, std::vector<std::string>& notes) {
    if (journey.jumps > 0) {
        const Step& largest =
            *std::ranges::max_element(steps, {}, [](const Step& step) { return step.jump.si; });
        notes.push_back(fmt::format("The fixes jump {}, by up to {:.0f} m in line {}.",
                                    counted(journey.jumps, "time"), largest.jump.si,
                                    journey.recording.rows[largest.row].line));
    }
    if (journey.recovered > 0) {
        notes.push_back(fmt::format(
            "The filter took itself to be wrong {}, and followed the fixes that it had been rejecting.",
            counted(journey.recovered, "time")));
    }
}

/// A filter that trusts its fixes too much takes their noise for speed.
void note_scatter(const Journey& journey, const std::vector<Step>& steps, const Options& options,
                  std::vector<std::string>& notes) {
    constexpr std::size_t least_bends = 20;
    constexpr double sigmas_per_median = 1.4826;
    std::vector<double> bends;
    for (std::size_t place = 2; place < steps.size(); ++place) {
        const Seconds first = (steps[place - 1].time - steps[place - 2].time).seconds();
        const Seconds second = (steps[place].time - steps[place - 1].time).seconds();
        const auto along = [&](std::size_t back) { return journey.course.placements[place - back].along; };
        // Over a longer time, acceleration bends the course as much as noise.
        if (first + second <= 4_s) {
            const double share = first / (first + second);
            const Metres bend = along(1) - along(2) - (along(0) - along(2)) * share;
            bends.push_back(abs(bend).si / std::sqrt(1 + share * share + (1 - share) * (1 - share)));
        }
    }
    const Metres scatter{bends.size() < least_bends ? 0 : sigmas_per_median * median(bends)};
    if (scatter > 1.3 * options.assumed.white_sigma) {
        notes.push_back(
            fmt::format("The fixes scatter more than assumed, so the interval is too narrow and the top "
                        "speed{} may be too high. Try {}.",
                        journey.course.has_centreline ? "" : " and the distance",
                        options.name("gnss_white_sigma", fmt::format("{:.1f}m", scatter.si))));
    }
}

}  // namespace

std::vector<std::string> notes_on(const Journey& journey, const std::vector<Step>& steps,
                                  const Motion& motion, const Options& options) {
    std::vector<std::string> notes{
        "The true position along the track is unknown. Distance and speed are the filter's estimates, and "
        "its "
        "interval rests on assumed errors."};
    notes.insert(notes.end(), journey.recording.notes.begin(), journey.recording.notes.end());
    note_course(journey, options, notes);
    note_scatter(journey, steps, options, notes);
    note_jumps(journey, steps, notes);
    note_blindness(journey, notes);
    note_motion(journey, motion, options, notes);
    return notes;
}

}  // namespace headway::recording
