#include "onboard/position/localiser.hpp"

namespace headway {
namespace {

/// Shown while the train moves and the source has not noticed, since zero means that it stands.
constexpr Speed barely_moving{0.01};

std::optional<Metres> fixed_half_width(const IntervalParameters& interval) {
    if (interval.kind == IntervalKind::computed) {
        return std::nullopt;
    }
    return interval.kind == IntervalKind::fixed ? interval.half_width : 0_m;
}

}  // namespace

Localiser::Localiser(const LocaliserParameters& parameters, Metres location_accuracy, Metres known_start)
    : fixed_half_width_(fixed_half_width(parameters.interval)),
      source_(chosen(parameters, location_accuracy, known_start)) {}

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

PositionEstimate Localiser::estimate_of(const position_source::Located& located, bool standing) const {
    const Metres half_width = fixed_half_width_.value_or(located.half_width);
    const Speed moving = located.speed > 0_mps ? located.speed : barely_moving;
    return {located.front, located.front - half_width, located.front + half_width, standing ? 0_mps : moving};
}

PositionEstimate Localiser::update(Time now, const SensorReadings& readings) {
    if (auto* fused = std::get_if<position_source::Fused>(&source_)) {
        if (const auto located = fused->count_on(now, readings)) [[likely]] {
            return estimate_of(*located, readings.standing);
        }
    }
    return estimate_of(std::visit([&](auto& source) { return source.update(now, readings); }, source_),
                       readings.standing);
}

void Localiser::set_running(Speed speed) {
    std::visit([&](auto& source) { source.set_running(speed); }, source_);
}

}  // namespace headway
