#include "config/warnings.hpp"

#include <algorithm>

#include "config/text/wording.hpp"

namespace headway::config {
namespace {

bool has_errors(const SensorParameters& sensors) {
    const OdometerParameters& wheel = sensors.odometer;
    const auto disturbs = [](const GnssSurroundings& kind) {
        return kind.along_sigma > 0_m || kind.white_sigma > 0_m || kind.outlier_probability > 0 ||
               kind.outage_rate > Rate{0};
    };
    return wheel.scale_error != 0 || wheel.scale_sigma > 0 || wheel.distance_noise > 0_m ||
           wheel.speed_noise > 0 || wheel.creep > 0 || wheel.slip_rate > Rate{0} ||
           sensors.balises.miss > 0 || sensors.balises.location_sigma > 0_m ||
           std::ranges::any_of(sensors.gnss.surroundings, disturbs);
}

bool has_handover_breaks(const TrainSpec& train) {
    const auto* fixed = std::get_if<distribution::Fixed>(&train.radio.handover_break);
    return fixed == nullptr || fixed->value > 0;
}

/// Whether some trains ask for a thing, and none of them gets it.
template <class Asks, class Gets>
bool in_vain(const Scenario& scenario, Asks asks, Gets gets) {
    return std::ranges::any_of(scenario.trains, asks) &&
           std::ranges::none_of(scenario.trains,
                                [&](const TrainSpec& train) { return asks(train) && gets(train); });
}

}  // namespace

std::vector<std::string> idle_settings(const Scenario& scenario) {
    std::vector<std::string> warnings;
    const auto features = [&](const TrainSpec& train) -> const Features& {
        return scenario.routes[train.route.index].features;
    };
    if (in_vain(
            scenario, [](const TrainSpec& train) { return has_errors(train.sensors); },
            [](const TrainSpec& train) { return train.localiser.source != PositionSource::perfect; })) {
        warnings.emplace_back(
            "the errors of 'sensors' have no effect while 'position' is perfect; set it to odometer, gnss or "
            "fused");
    }
    if (in_vain(
            scenario,
            [](const TrainSpec& train) { return train.localiser.source == PositionSource::odometer; },
            [&](const TrainSpec& train) { return !features(train).balises.empty(); })) {
        warnings.emplace_back("no route has 'balises', so nothing resets the odometer");
    }
    if (in_vain(scenario, has_handover_breaks,
                [&](const TrainSpec& train) { return !features(train).cell_borders.empty(); })) {
        warnings.emplace_back("no route has 'cell_borders', so the radio's 'handover_break' never occurs");
    }
    const NationalValues& national = scenario.national_values;
    if (!(national.release_speed == NationalValues{}.release_speed) &&
        scenario.rbc.release != ReleaseSpeed::national_value) {
        warnings.emplace_back(
            "'national_values.release_speed' has no effect unless 'signalling.release_speed' is national");
    }
    if (national.contact_reaction != ContactReaction::none && national.contact_time >= Time::never()) {
        warnings.emplace_back("'national_values.contact_reaction' has no effect without a 'contact_time'");
    }
    const auto late = std::ranges::find_if(scenario.trains, [&](const TrainSpec& train) {
        const Time departure = train.timetable.departure;
        return departure < Time::never() && departure >= scenario.horizon.value_or(Time::never());
    });
    if (late != scenario.trains.end()) {
        warnings.push_back("train " + quote(late->name) + " does not depart before the 'horizon'");
    }
    return warnings;
}

}  // namespace headway::config
