#include "tools/headway/field_json.hpp"

#include "analysis/interval.hpp"
#include "mission/log/comparer.hpp"
#include "mission/log/reader.hpp"
#include "tools/headway/json_text.hpp"

namespace headway::cli {
namespace {

void put_reading(Json& object, const recording::Recording& recording) {
    object["recording_format"] = recording.format;
    object["columns"] = Json::object();
    for (const auto& [what, column] : recording.columns) {
        object["columns"][what] = column;
    }
    object["start_time"] = recording.start_time;
    object["duration_s"] = in_seconds(recording.rows.back().time);
    object["rows"] = recording.rows.size();
    object["repeats"] = recording.repeats;
    object["out_of_order"] = recording.out_of_order;
    object["unselected"] = recording.unselected;
    object["bad_rows"] = recording.bad.count;
    object["first_bad_rows"] = Json::array();
    for (const Problem& problem : recording.bad.first) {
        object["first_bad_rows"].push_back({{"line", problem.line}, {"message", problem.message}});
    }
}

void put_figures(Json& object, const recording::Journey& journey) {
    object["fixes"] = journey.fixes;
    object["rejected"] = journey.rejected;
    object["recovered"] = journey.recovered;
    object["jumps"] = journey.jumps;
    object["beyond_the_line"] = journey.beyond_the_line;
    object["interval_s"] = in_seconds(journey.interval);
    object["gaps"] = Json::array();
    for (const recording::Gap& gap : journey.gaps) {
        object["gaps"].push_back({{"from_s", in_seconds(gap.from)}, {"to_s", in_seconds(gap.to)}});
    }
    object["distance_m"] = journey.distance.si;
    object["odometer_distance_m"] = journey.odometer_distance ? Json(journey.odometer_distance->si) : Json();
    object["reversals"] = journey.course.legs.size() - 1;
    object["max_speed_kmh"] = to_kmh(journey.max_speed);
    const std::optional<recording::CrossTrack>& cross = journey.cross_track;
    object["cross_track_m"] = {{"median", cross ? Json(cross->median.si) : Json()},
                               {"p95", cross ? Json(cross->p95.si) : Json()},
                               {"max", cross ? Json(cross->largest.si) : Json()}};
    object["along_track_truth"] = "unknown";
}

Json assumptions_object(const recording::Assumptions& assumed) {
    return {{"gnss_slow_sigma_m", assumed.slow_sigma.si},
            {"gnss_correlation_time_s", assumed.correlation_time.si},
            {"gnss_white_sigma_m", assumed.white_sigma.si},
            {"gnss_across_sigma_m", assumed.across_sigma.si},
            {"gnss_speed_sigma_mps", assumed.speed_sigma.si},
            {"acceleration_sigma_mps2", assumed.acceleration_sigma.si},
            {"odometer_scale_sigma", assumed.odometer_scale_sigma}};
}

}  // namespace

std::string journey_json(const FieldInput& input, const recording::Journey& journey, const LogReader* log,
                         const Agreement* agreement) {
    Json object = stamp();
    object["command"] = "replay";
    object["file"] = log != nullptr ? log->path() : input.files.front().path;
    object["recording"] = input.files.front().path;
    object["line"] = input.files.size() > 1 ? Json(input.files[1].path) : Json();
    put_reading(object, journey.recording);
    put_figures(object, journey);
    object["assumed"] = assumptions_object(options_of(input).assumed);
    object["notes"] = journey.notes;
    if (agreement != nullptr) {
        put_agreement(object, *agreement);
    }
    return text_of(object);
}

std::string fit_json(const fit::GnssFit& result, const std::vector<fit::Evidence>& recordings,
                     const std::optional<std::string>& preset) {
    Json object = stamp();
    object["command"] = "fit";
    for (const fit::Evidence& evidence : recordings) {
        object["recordings"].push_back({{"file", evidence.file},
                                        {"fixes", evidence.offsets.size()},
                                        {"span_s", evidence.span().si},
                                        {"cross_track_median_m", evidence.median_distance().si}});
    }
    object["fixes"] = result.fixes;
    object["span_s"] = result.span.si;
    object["outages"] = result.outages.count;
    object["confidence"] = confidence;
    const auto put = [&](const char* key, const fit::Fitted& value, double per_si = 1) {
        object[key] = {{"estimate", value.estimate * per_si},
                       {"low", value.low * per_si},
                       {"high", value.high * per_si}};
    };
    put("interval_s", result.outages.interval);
    put("slow_sigma_m", result.errors.slow_sigma);
    put("correlation_time_s", result.errors.correlation_time);
    put("white_sigma_m", result.errors.white_sigma);
    put("outlier_probability", result.errors.outlier_probability);
    put("outlier_sigma_m", result.errors.outlier_sigma);
    put("outage_rate_per_h", result.outages.rate, 3600);
    put("outage_duration_s", result.outages.mean_duration);
    for (const auto& [key, spread] :
         {std::pair{"recorded", result.recorded}, {"modelled", result.modelled}}) {
        object["cross_track_m"][key] = {{"median", spread.median.si}, {"p95", spread.p95.si}};
    }
    object["too_short"] = result.is_too_short;
    object["outliers_last"] = result.errors.outliers_last;
    object["uneven"] = result.errors.is_uneven;
    object["preset"] = or_null(preset);
    object["notes"] = result.notes;
    return text_of(object);
}

}  // namespace headway::cli
