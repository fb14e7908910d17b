#include "config/recording/journey.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "config/recording/quantile.hpp"
#include "config/recording/text.hpp"

namespace headway::recording {
namespace {

/// Over a longer time with no measurement, the vehicle may have done anything.
constexpr Time long_blindness{20_s};

const Belief* measured(const Sample& sample) {
    return sample.belief && sample.belief->is_measured ? &*sample.belief : nullptr;
}

void find_gaps(const std::vector<Step>& steps, Journey& journey) {
    std::vector<double> spacings;
    for (std::size_t place = 1; place < steps.size(); ++place) {
        spacings.push_back((steps[place].time - steps[place - 1].time).seconds().si);
    }
    journey.interval = Time{Seconds{median(spacings)}};
    for (std::size_t place = 1; place < steps.size(); ++place) {
        if (spacings[place - 1] > 1.5 * journey.interval.seconds().si) {
            journey.gaps.push_back({steps[place - 1].time, steps[place].time});
        }
    }
}

void count_fixes(const std::vector<Step>& steps, Journey& journey) {
    std::vector<double> distances;
    for (const Sample& sample : journey.samples) {
        if (sample.placement) {
            distances.push_back(abs(sample.placement->across).si);
            journey.beyond_the_line += sample.placement->is_beyond ? 1U : 0U;
        }
        journey.rejected +=
            sample.verdict == Verdict::rejected || sample.verdict == Verdict::too_late ? 1U : 0U;
        journey.recovered += sample.verdict == Verdict::recovered ? 1U : 0U;
    }
    journey.fixes = steps.size();
    journey.jumps = static_cast<std::size_t>(std::ranges::count_if(steps, &Step::is_jump));
    if (journey.course.has_centreline) {
        journey.cross_track = {Metres{median(distances)}, Metres{quantile(distances, 0.95)},
                               Metres{quantile(distances, 1)}};
    }
}

/// Leg by leg, so that the noise of the estimate does not add up.
Metres distance_of(const Journey& journey) {
    const std::vector<Leg>& legs = journey.course.legs;
    Metres distance;
    std::optional<Metres> turn;
    Metres last;
    std::size_t next_leg = 1;
    for (std::size_t row = 0; row < journey.samples.size(); ++row) {
        if (const Belief* belief = measured(journey.samples[row])) {
            last = belief->front;
            turn = turn.value_or(last);
            for (; next_leg < legs.size() && legs[next_leg].first_row <= row; ++next_leg) {
                distance += abs(last - *turn);
                turn = last;
            }
        }
    }
    return distance + abs(last - turn.value_or(last));
}

/// Just after the start or a gap, the filter's speed is a guess, and does not count.
Speed max_speed_of(const std::vector<Sample>& samples) {
    std::vector<double> sigmas;
    for (const Sample& sample : samples) {
        if (const Belief* belief = measured(sample)) {
            sigmas.push_back(belief->speed_sigma.si);
        }
    }
    const Speed usual_sigma = max(Speed{1.5 * median(sigmas)}, 1_mps);
    Speed most;
    for (const Sample& sample : samples) {
        const Belief* belief = measured(sample);
        // An odometer's error grows with the speed.
        if (belief != nullptr && belief->speed_sigma <= max(usual_sigma, 0.06 * abs(belief->speed))) {
            most = max(most, abs(belief->speed));
        }
    }
    return most;
}

void require_measurements(const Journey& journey, const Options& options) {
    if (journey.fixes - journey.rejected >= 2) {
        return;
    }
    const Metres gate = widest_accepted(options.assumed);
    if (!journey.cross_track || journey.cross_track->median <= gate) {
        refuse(journey.recording.file, 0, "its fixes jump about so that the filter can follow none of them");
    }
    refuse(
        journey.recording.file, 0,
        fmt::format("its fixes lie a median {:.0f} m from the centreline, and the filter takes none beyond "
                    "{:.3g} m; check that this is their line and that latitude and longitude are not swapped "
                    "(GeoJSON has the longitude first), or raise {}",
                    journey.cross_track->median.si, gate.si, options.name("gnss_across_sigma")));
}

void note_course(const Journey& journey, const Options& options, std::vector<std::string>& notes) {
    const Course& course = journey.course;
    if (!course.has_centreline) {
        notes.emplace_back(
            "With no centreline, positions count along the path travelled, and there is no cross-track "
            "error.");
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
        if (measured(journey.samples[row]) != nullptr) {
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

}  // namespace

Journey follow(Recording recording, const std::optional<Centreline>& centreline, const Options& options) {
    const std::vector<Step> steps = steps_of(recording, options.assumed);
    Course course = centreline ? course_on(*centreline, steps, recording)
                               : course_travelled(steps, recording, options.assumed);
    const Motion motion = motion_of(recording, steps, course.legs);
    std::vector<Sample> samples = run_filter(recording, steps, course, motion, options.assumed);
    Journey journey{std::move(recording), std::move(course), std::move(samples)};
    count_fixes(steps, journey);
    require_measurements(journey, options);
    find_gaps(steps, journey);
    journey.distance = distance_of(journey);
    journey.max_speed = max_speed_of(journey.samples);
    journey.odometer_distance = motion.counted;

    std::vector<std::string> notes{
        "The true position along the track is unknown. Distance and speed are the filter's estimates, and "
        "its "
        "interval rests on assumed errors."};
    notes.insert(notes.end(), journey.recording.notes.begin(), journey.recording.notes.end());
    if (centreline) {
        notes.insert(notes.end(), centreline->notes.begin(), centreline->notes.end());
    }
    note_course(journey, options, notes);
    note_jumps(journey, steps, notes);
    note_blindness(journey, notes);
    note_motion(journey, motion, options, notes);
    journey.notes = std::move(notes);
    return journey;
}

Journey follow(const SourceFile& recording, const SourceFile* centreline, const Options& options) {
    Recording rows = read_recording(recording, options);
    return follow(std::move(rows),
                  centreline != nullptr ? std::optional{read_centreline(*centreline)} : std::nullopt,
                  options);
}

}  // namespace headway::recording
