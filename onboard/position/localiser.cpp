#include "onboard/position/localiser.hpp"

namespace headway {
namespace {

/// Shown while the train moves and the source has not noticed, since zero means that it stands.
constexpr Speed barely_moving{0.01};

}  // namespace

Localiser::Localiser(const LocaliserParameters& parameters, Metres location_accuracy, Metres known_start)
    : interval_(&parameters.interval), source_(chosen(parameters, location_accuracy, known_start)) {}

Localiser::AnySource Localiser::chosen(const LocaliserParameters& parameters, Metres location_accuracy,
                                       Metres known_start) {
    switch (parameters.source) {
        case PositionSource::odometer:
            return position_source::OdometerAndBalises{parameters.interval, location_accuracy, known_start};
        case PositionSource::gnss:
            return position_source::RawGnss{parameters, known_start};
        case PositionSource::fused:
            return position_source::Fused{parameters, known_start};
        case PositionSource::perfect:
            break;
    }
    return position_source::Perfect{};
}

PositionEstimate Localiser::update(Time now, const SensorReadings& readings) {
    const position_source::Located located =
        std::visit([&](auto& source) { return source.update(now, readings); }, source_);
    Metres half_width = located.half_width;
    if (interval_->kind != IntervalKind::computed) {
        half_width = interval_->kind == IntervalKind::fixed ? interval_->half_width : 0_m;
    }
    const Speed moving = located.speed > 0_mps ? located.speed : barely_moving;
    return {located.front, located.front - half_width, located.front + half_width,
            readings.standing ? 0_mps : moving};
}

void Localiser::set_running(Speed speed) {
    std::visit([&](auto& source) { source.set_running(speed); }, source_);
}

}  // namespace headway
