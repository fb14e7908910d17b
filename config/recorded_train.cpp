#include "config/recorded_train.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "config/presets.hpp"
#include "config/recording/journey.hpp"

namespace headway::config {
namespace {

constexpr Seconds longest = 86'400_s;
/// Beyond any train, so it comes from a fault in the recording.
constexpr Acceleration implausible = 3_mps2;
constexpr Seconds remarkable_gap = 10_s;

Names recording_keys() {
    Names names{"file", "line", "from", "to"};
    for (const recording::OptionKey& option : recording::option_keys()) {
        names.emplace_back(option.key);
    }
    return names;
}

recording::Options read_options(const Section& keys) {
    recording::Options options{.prefix = "recording."};
    for (const recording::OptionKey& option : recording::option_keys()) {
        const Field field = keys[option.key];
        for (const Field& value : option.repeats&& field.is_list() ? field.items() : std::vector{field}) {
            try {
                if (const std::optional<std::string> text = value.text("a single value")) {
                    options.set(option.key, *text);
                }
            } catch (const ValueError& failure) {
                value.refuse(failure.what());
            }
        }
    }
    return options;
}

std::optional<SourceFile> file_named_by(const Field& field) {
    return field.text("a file's path") ? field.reading().file(field.node(), field.path()) : std::nullopt;
}

std::string rounded(Seconds time) {
    return text_of(Seconds{std::round(time.si * 10) / 10});
}

/// The places that were measured between the two times, in the direction of the run.
std::vector<RecordedMotion::Place> places_of(const recording::Journey& journey, Seconds from, Seconds to,
                                             const Field& field) {
    const std::vector<recording::Leg>& legs = journey.course.legs;
    std::vector<RecordedMotion::Place> places;
    auto leg = legs.begin();
    for (std::size_t row = 0; row < journey.samples.size(); ++row) {
        const Seconds time = journey.recording.rows[row].time.seconds();
        if (time > to) {
            break;
        }
        if (leg + 1 != legs.end() && row >= (leg + 1)->first_row) {
            if (!places.empty()) {
                field.refuse("the vehicle reverses " + rounded(time) +
                             " into the recording, and a train cannot; choose a part with 'from' and 'to'");
                return {};
            }
            ++leg;
        }
        const std::optional<recording::Belief>& belief = journey.samples[row].belief;
        if (time >= from && belief && belief->is_measured) {
            places.push_back({time, leg->backwards ? -belief->front : belief->front});
        }
    }
    if (places.size() < 2 || places.back().time - places.front().time > longest) {
        field.refuse(
            std::string(places.size() < 2 ? "it has fewer than two positions" : "it lasts over 24 h") +
            " between 'from' and 'to'; the recording ends at " +
            rounded(journey.recording.rows.back().time.seconds()));
        return {};
    }
    return places;
}

std::vector<std::string> doubts_about(const recording::Journey& journey,
                                      const std::vector<RecordedMotion::Place>& places,
                                      const RecordedMotion& motion) {
    // The first note says that along-track truth is unknown, which holds for every recording.
    std::vector<std::string> doubts(journey.notes.begin() + 1, journey.notes.end());
    if (journey.recording.bad.count > 0) {
        doubts.push_back("bad rows left out: " + std::to_string(journey.recording.bad.count) +
                         "; `headway replay` shows them");
    }
    const auto gap = std::ranges::adjacent_find(
        places, [](const auto& one, const auto& next) { return next.time - one.time > remarkable_gap; });
    if (gap != places.end()) {
        doubts.push_back("the train keeps a steady speed where no position is known, first from " +
                         rounded(gap->time) + " to " + rounded((gap + 1)->time));
    }
    const auto jolt = std::ranges::adjacent_find(motion.speeds, [](Speed one, Speed next) {
        return abs(next - one) > implausible * RecordedMotion::step;
    });
    if (jolt != motion.speeds.end()) {
        const Seconds time = RecordedMotion::step * static_cast<double>(jolt - motion.speeds.begin());
        doubts.push_back("the speed changes by more than " + text_of(implausible) + ", first at " +
                         rounded(places.front().time + time) + "; the positions there are likely wrong");
    }
    return doubts;
}

}  // namespace

std::optional<RecordedMotion> read_recorded_motion(const Field& field) {
    if (!field) {
        return std::nullopt;
    }
    const Soundness sound(field.reading());
    const Node whole = long_form(field.node(), "file");
    const Section keys(field.with(whole), recording_keys());
    const recording::Options options = read_options(keys);
    const Seconds from = keys["from"].as<Seconds>().value_or(0_s);
    const Seconds to = keys["to"].as<Seconds>().value_or(Seconds::infinite());
    const std::optional<SourceFile> file = file_named_by(keys.required("file"));
    const std::optional<SourceFile> line = file_named_by(keys["line"]);
    if (!sound || !file) {
        return std::nullopt;
    }
    try {
        const recording::Journey journey = recording::follow(*file, line ? &*line : nullptr, options);
        const std::vector<RecordedMotion::Place> places = places_of(journey, from, to, field);
        if (places.empty()) {
            return std::nullopt;
        }
        RecordedMotion motion(places);
        for (const std::string& doubt : doubts_about(journey, places, motion)) {
            field.reading().warn(file->path + ": " + doubt);
        }
        return motion;
    } catch (const InputError& error) {
        for (const Problem& problem : error.problems()) {
            field.refuse(InputError({problem}).what());
        }
        return std::nullopt;
    }
}

void check_recording_fits(const Section& keys, const TrainSpec& train, const Route& route) {
    const Timetable& timetable = train.timetable;
    if (timetable.departure == Time::never()) {
        keys["depart"].refuse("a recording begins at its train's departure; give a time");
    }
    if (keys["entry_speed"]) {
        keys["entry_speed"].refuse("the train sets off at the speed of its recording; remove this key");
    }
    const Metres distance{std::round(train.recording->distance().si)};
    const Metres room = (timetable.calls.empty() ? route.authority_limit : timetable.calls.front().position) -
                        timetable.start;
    if (distance > room) {
        keys["recording"].refuse("it runs for " + text_of(distance) + ", but " +
                                 (keys["calls"] ? "the train's first call comes" : "the route ends") +
                                 " after " + text_of(room) +
                                 "; make room, or end the recording earlier with 'to'");
    }
}

}  // namespace headway::config
