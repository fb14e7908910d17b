#include "config/recording/journey.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "config/recording/notes.hpp"
#include "config/recording/quantile.hpp"
#include "config/recording/text.hpp"

namespace headway::recording {
namespace {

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
            sample.verdict == FixVerdict::rejected || sample.verdict == FixVerdict::too_late ? 1U : 0U;
        journey.recovered += sample.verdict == FixVerdict::recovered ? 1U : 0U;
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
        if (const Belief* belief = journey.samples[row].measured()) {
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
        if (const Belief* belief = sample.measured()) {
            sigmas.push_back(belief->speed_sigma.si);
        }
    }
    const Speed usual_sigma = max(Speed{1.5 * median(sigmas)}, 1_mps);
    Speed most;
    for (const Sample& sample : samples) {
        const Belief* belief = sample.measured();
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

/// Jumps are left out of the path travelled. Where that was true motion, the distance falls short of this.
void require_whole_distance(const Journey& journey, const std::vector<Step>& steps, const Options& options) {
    const auto is_measured = [&](const Step& step) {
        return journey.samples[step.row].measured() != nullptr;
    };
    const auto first = std::ranges::find_if(steps, is_measured);
    const auto last = std::find_if(steps.rbegin(), steps.rend(), is_measured);
    const Metres straight = settled(norm(last->point - first->point));
    if (!journey.course.has_centreline && journey.distance < 0.8 * straight - 250_m) {
        refuse(journey.recording.file, 0,
               fmt::format(
                   "its fixes advance by jumps: it ends {:.0f} m from where it began, and its even steps "
                   "add up to only {:.0f} m; give its centreline with {}, or raise {}",
                   straight.si, journey.distance.si, options.name("line"), options.name("gnss_white_sigma")));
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
    require_whole_distance(journey, steps, options);
    journey.max_speed = max_speed_of(journey.samples);
    journey.odometer_distance = motion.counted;

    journey.notes = notes_on(journey, steps, motion, options);
    if (centreline) {
        journey.notes.insert(journey.notes.end(), centreline->notes.begin(), centreline->notes.end());
    }
    return journey;
}

Journey follow(const SourceFile& recording, const SourceFile* centreline, const Options& options) {
    Recording rows = read_recording(recording, options);
    return follow(std::move(rows),
                  centreline != nullptr ? std::optional{read_centreline(*centreline)} : std::nullopt,
                  options);
}

}  // namespace headway::recording
