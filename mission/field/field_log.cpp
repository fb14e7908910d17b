#include "mission/field/field_log.hpp"

#include <filesystem>

#include "config/text/measures.hpp"
#include "config/text/wording.hpp"
#include "mission/log/header.hpp"
#include "mission/log/reader.hpp"

namespace headway {
namespace {

hwlog::Record header_of(const FieldInput& input, const recording::Journey& journey) {
    const std::string name = std::filesystem::path(input.files.front().path).filename().string();
    hwlog::Record record = header_record(config::printable(name), input.files);
    hwlog::FieldRun& run = *record.mutable_header()->mutable_field();
    for (const recording::Vertex& vertex : journey.course.line) {
        hwlog::FieldRun::Vertex& added = *run.add_line();
        added.set_along_m(vertex.along.si);
        added.set_latitude_deg(vertex.place.latitude);
        added.set_longitude_deg(vertex.place.longitude);
    }
    run.set_has_centreline(journey.course.has_centreline);
    run.set_start_time(journey.recording.start_time);
    run.set_format(journey.recording.format);
    for (const auto& [key, value] : input.options) {
        hwlog::FieldRun::Option& added = *run.add_options();
        added.set_key(key);
        added.set_value(value);
    }
    return record;
}

hwlog::FieldSample::Verdict logged(FixVerdict verdict) {
    if (verdict == FixVerdict::accepted) {
        return hwlog::FieldSample::ACCEPTED;
    }
    return verdict == FixVerdict::recovered ? hwlog::FieldSample::RECOVERED : hwlog::FieldSample::REJECTED;
}

void write(const recording::Row& row, const recording::Sample& sample, bool has_centreline,
           hwlog::FieldSample& out) {
    if (row.fix && sample.placement && sample.verdict) {
        out.set_latitude_deg(row.fix->latitude);
        out.set_longitude_deg(row.fix->longitude);
        out.set_along_m(sample.placement->along.si);
        if (has_centreline) {
            out.set_across_m(sample.placement->across.si);
        }
        out.set_verdict(logged(*sample.verdict));
    }
    if (row.speed) {
        out.set_speed_mps(row.speed->si);
    }
    if (row.odometer) {
        out.set_odometer_m(row.odometer->si);
    }
    if (const std::optional<recording::Belief>& belief = sample.belief) {
        out.set_filtered_m(belief->front.si);
        out.set_min_safe_m((belief->front - belief->half_width).si);
        out.set_max_safe_m((belief->front + belief->half_width).si);
        out.set_filtered_speed_mps(belief->speed.si);
    }
}

void write(const recording::Journey& journey, hwlog::FieldResult& out) {
    out.set_fixes(journey.fixes);
    out.set_rejected(journey.rejected);
    out.set_distance_m(journey.distance.si);
    out.set_max_speed_mps(journey.max_speed.si);
    if (journey.cross_track) {
        out.set_cross_track_median_m(journey.cross_track->median.si);
        out.set_cross_track_p95_m(journey.cross_track->p95.si);
    }
    for (const recording::Gap& gap : journey.gaps) {
        hwlog::FieldResult::Gap& added = *out.add_gaps();
        added.set_from_us(gap.from.microseconds);
        added.set_to_us(gap.to.microseconds);
    }
    for (const std::string& note : journey.notes) {
        out.add_notes(note);
    }
    out.set_bad_rows(journey.recording.bad.count);
    out.set_repeats(journey.recording.repeats);
    if (journey.odometer_distance) {
        out.set_odometer_distance_m(journey.odometer_distance->si);
    }
}

}  // namespace

recording::Options options_of(const FieldInput& input) {
    recording::Options options;
    for (const auto& [key, value] : input.options) {
        try {
            options.set(key, value);
        } catch (const config::ValueError& error) {
            throw InputError(options.name(key), 0, error.what());
        }
    }
    return options;
}

recording::Journey follow(const FieldInput& input) {
    return recording::follow(input.files.front(), input.files.size() > 1 ? &input.files[1] : nullptr,
                             options_of(input));
}

void record(const FieldInput& input, const recording::Journey& journey, RecordSink& sink) {
    sink.add(header_of(input, journey));
    const std::vector<recording::Row>& rows = journey.recording.rows;
    hwlog::Record next;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        next.Clear();
        next.set_time_us(rows[row].time.microseconds);
        write(rows[row], journey.samples[row], journey.course.has_centreline, *next.mutable_field_sample());
        sink.add(next);
    }
    write(journey, *next.mutable_field_result());
    sink.add(next);
}

FieldInput field_input_of(const LogReader& log) {
    FieldInput input{sources_of(log.header()).files};
    for (const hwlog::FieldRun::Option& option : log.header().field().options()) {
        input.options.emplace_back(option.key(), option.value());
    }
    return input;
}

}  // namespace headway
