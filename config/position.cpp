#include "config/position.hpp"

#include <algorithm>
#include <cmath>

#include "config/sections.hpp"
#include "config/tables.hpp"

namespace headway::config {
namespace {

constexpr Range up_to_a_tenth{0, 0.1};

OdometerParameters read_odometer(const Field& field) {
    const Section keys(field, {"fitted", "scale_error", "scale_sigma", "distance_noise", "speed_noise",
                               "creep", "slip_rate", "slip_onset", "max_slip", "max_slide", "slip_duration"});
    OdometerParameters odometer;
    keys["fitted"].read(odometer.fitted);
    keys["scale_error"].read(odometer.scale_error, {-0.5, 0.5});
    keys["scale_sigma"].read(odometer.scale_sigma, up_to_a_tenth);
    keys["distance_noise"].read(odometer.distance_noise);
    keys["speed_noise"].read(odometer.speed_noise, up_to_a_tenth);
    keys["creep"].read(odometer.creep, up_to_a_tenth);
    keys["slip_rate"].read(odometer.slip_rate, zero_to_one);
    keys["slip_onset"].read(odometer.slip_onset, {0, 0.999});
    keys["max_slip"].read(odometer.max_slip, zero_to_one);
    keys["max_slide"].read(odometer.max_slide, zero_to_one);
    read_distribution(keys["slip_duration"], odometer.slip_duration);
    return odometer;
}

BaliseReaderParameters read_balise_reader(const Field& field) {
    const Section keys(field, {"fitted", "miss", "location_sigma"});
    BaliseReaderParameters reader;
    keys["fitted"].read(reader.fitted);
    keys["miss"].read(reader.miss, zero_to_one);
    keys["location_sigma"].read(reader.location_sigma);
    if (reader.location_sigma > 0_m) {
        keys["location_sigma"].refuse_to_explore("a normal error", "0 m");
    }
    return reader;
}

GnssSurroundings read_one_surroundings(const Field& field) {
    const Section keys(field, {"along_sigma", "across_sigma", "correlation_time", "white_sigma",
                               "outlier_probability", "outlier_sigma", "outage_rate", "outage_duration"});
    GnssSurroundings errors;
    keys["along_sigma"].read(errors.along_sigma);
    keys["across_sigma"].read(errors.across_sigma);
    keys["correlation_time"].read(errors.correlation_time, above_zero);
    keys["white_sigma"].read(errors.white_sigma);
    keys["outlier_probability"].read(errors.outlier_probability, zero_to_one);
    keys["outlier_sigma"].read(errors.outlier_sigma);
    keys["outage_rate"].read(errors.outage_rate);
    read_distribution(keys["outage_duration"], errors.outage_duration);
    return errors;
}

/// A preset that starts from another, as a fitted one does, may leave most of a line to that other.
void warn_of_inherited(const Node& surroundings, const std::vector<NamedSurroundings>& named,
                       Reading& reading) {
    const auto preset_of = [](const Node* errors) -> const Source* {
        const Node* sigma = errors != nullptr ? errors->find("along_sigma") : nullptr;
        const Source* source = sigma != nullptr ? sigma->place.source : nullptr;
        return source != nullptr && source->rank > 0 && !source->is_setting ? source : nullptr;
    };
    // A preset is read before the one that it starts from.
    const Source* chosen = nullptr;
    for (const Node& errors : surroundings.children) {
        const Source* preset = preset_of(&errors);
        chosen = preset != nullptr && (chosen == nullptr || preset->rank < chosen->rank) ? preset : chosen;
    }
    for (const NamedSurroundings& one : named) {
        const Source* preset = preset_of(surroundings.find(one.name));
        if (one.in_use && preset != nullptr && chosen != nullptr && preset != chosen) {
            reading.warn("the GNSS errors in the surroundings " + quote(one.name) + " are those of " +
                         preset->name + ", not of " + chosen->name);
        }
    }
}

std::vector<GnssSurroundings> read_surroundings(const Field& field,
                                                const std::vector<NamedSurroundings>& named) {
    std::map<std::string, GnssSurroundings> described;
    for (const Field& entry :
         field.entries("a map from names to errors, such as {open: {along_sigma: 2 m}}")) {
        described[entry.node().key] = read_one_surroundings(entry);
    }
    std::vector<GnssSurroundings> by_id;
    if (described.empty()) {
        return by_id;
    }
    warn_of_inherited(field.node(), named, field.reading());
    for (const NamedSurroundings& one : named) {
        if (one.in_use && !described.contains(one.name) && !field.lacks_its_base()) {
            field.reading().report(one.place.value_or(field.node().place), "",
                                   "a track lies in the surroundings " + quote(one.name) +
                                       ", which sensors.gnss.surroundings does not describe; " +
                                       (one.place ? advice(one.name, field.node().keys()) : "add them"));
        }
        by_id.push_back(described[one.name]);
    }
    return by_id;
}

GnssParameters read_gnss(const Field& field, const std::vector<NamedSurroundings>& named) {
    const Section keys(field,
                       {"fitted", "interval", "latency", "speed_sigma", "reacquisition", "surroundings"});
    GnssParameters gnss;
    keys["fitted"].read(gnss.fitted);
    keys["interval"].read(gnss.interval, a_period);
    read_distribution(keys["latency"], gnss.latency);
    keys["speed_sigma"].read(gnss.speed_sigma);
    keys["reacquisition"].read(gnss.reacquisition);
    gnss.surroundings = read_surroundings(keys["surroundings"], named);
    return gnss;
}

SensorParameters read_sensors(const Field& field, const std::vector<NamedSurroundings>& named) {
    const Section keys(field, {"preset", "odometer", "balises", "gnss"});
    note_unmerged_preset(keys);
    return {.odometer = read_odometer(keys["odometer"]),
            .balises = read_balise_reader(keys["balises"]),
            .gnss = read_gnss(keys["preset"] ? keys["gnss"].without_its_base() : keys["gnss"], named)};
}

IntervalParameters read_interval(const Field& field) {
    IntervalParameters interval;
    if (field.is_word()) {
        if (field.one_of({"computed", "none"}, "value", "a half width") == 1U) {
            interval.kind = IntervalKind::absent;
        }
    } else if (field.is_scalar()) {
        interval.kind = IntervalKind::fixed;
        field.read(interval.half_width);
    } else {
        const Section keys(field, {"base", "growth", "sigmas", "margin"});
        keys["base"].read(interval.base);
        keys["growth"].read(interval.growth, zero_to_one);
        interval.sigmas = keys["sigmas"].number(Measure::bare, {0, 100}).value_or(interval.sigmas);
        keys["margin"].read(interval.margin);
    }
    return interval;
}

FilterParameters read_filter(const Field& field) {
    const Section keys(field, {"gate", "lockout_fixes", "acceleration_sigma"});
    FilterParameters filter;
    if (!keys["gate"].is_word()) {
        filter.gate = keys["gate"].number(Measure::bare, above_zero).value_or(filter.gate);
    } else if (keys["gate"].one_of({"none"}, "value", "a number")) {
        filter.gate = std::numeric_limits<double>::infinity();
    }
    if (const auto fixes = keys["lockout_fixes"].whole_number({1, 1e9})) {
        filter.lockout_fixes = static_cast<int>(*fixes);
    }
    keys["acceleration_sigma"].read(filter.acceleration_sigma, above_zero);
    return filter;
}

SensorAssumptions read_assumptions(const Field& field, const SensorParameters& truth) {
    const Section keys(field, {"scale_sigma", "distance_noise", "speed_noise", "creep", "max_slip",
                               "balise_sigma", "gnss_speed_sigma", "gnss_sigma_factor"});
    const OdometerParameters& wheel = truth.odometer;
    SensorAssumptions assumed{
        .scale_sigma =
            std::sqrt(wheel.scale_error * wheel.scale_error + wheel.scale_sigma * wheel.scale_sigma),
        .distance_noise = wheel.distance_noise,
        .speed_noise = wheel.speed_noise,
        .creep = wheel.creep,
        .max_slip = wheel.slip_rate > Rate{} ? std::max(wheel.max_slip, wheel.max_slide) : 0,
        .balise_sigma = truth.balises.location_sigma,
        .gnss_speed_sigma = truth.gnss.speed_sigma,
    };
    keys["scale_sigma"].read(assumed.scale_sigma, zero_to_one);
    keys["distance_noise"].read(assumed.distance_noise);
    keys["speed_noise"].read(assumed.speed_noise, zero_to_one);
    keys["creep"].read(assumed.creep, zero_to_one);
    keys["max_slip"].read(assumed.max_slip, zero_to_one);
    keys["balise_sigma"].read(assumed.balise_sigma);
    keys["gnss_speed_sigma"].read(assumed.gnss_speed_sigma);
    keys["gnss_sigma_factor"].read(assumed.gnss_sigma_factor, {0, 1000});
    return assumed;
}

std::optional<std::string> lacking_sensor(PositionSource source, const SensorParameters& sensors) {
    if (source == PositionSource::odometer && !sensors.odometer.fitted) {
        return "sensors.odometer";
    }
    if (source == PositionSource::gnss && !sensors.gnss.fitted) {
        return "sensors.gnss";
    }
    if (source == PositionSource::fused && !sensors.odometer.fitted && !sensors.gnss.fitted) {
        return "sensors.odometer or sensors.gnss";
    }
    return std::nullopt;
}

}  // namespace

Positioning read_positioning(const Field& position, const Field& sensors,
                             const std::vector<NamedSurroundings>& surroundings) {
    Positioning result{read_sensors(sensors, surroundings)};
    LocaliserParameters& localiser = result.localiser;
    const Section keys(position, {"source", "interval", "compensate_latency", "filter", "assumed"});
    keys["source"].choose(localiser.source, {"perfect", "odometer", "gnss", "fused"});
    if (localiser.source != PositionSource::perfect) {
        keys["source"].refuse_to_explore("the errors of sensors", "'position: perfect'");
    }
    localiser.interval = read_interval(keys["interval"]);
    keys["compensate_latency"].read(localiser.compensate_latency);
    localiser.filter = read_filter(keys["filter"]);
    localiser.assumed = read_assumptions(keys["assumed"], result.sensors);
    if (const auto lacking = lacking_sensor(localiser.source, result.sensors)) {
        keys["source"].refuse(quote(keys["source"].node().text) + " needs " + *lacking +
                              ", which is not fitted; fit it, or choose another source");
    }
    return result;
}

}  // namespace headway::config
