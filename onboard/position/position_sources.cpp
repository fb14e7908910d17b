#include "onboard/position/position_sources.hpp"

#include <stdexcept>

namespace headway::position_source {
namespace {

template <class Reading>
const Reading& needed(const std::optional<Reading>& reading, const char* complaint) {
    if (!reading) {
        throw std::logic_error(complaint);
    }
    return *reading;
}

void record(OdometerLog& log, const OdometerReading& reading) {
    log.add(reading.time, reading.distance, reading.speed, {});
}

/// For a time that the log does not reach, the speed is taken to have been constant.
Metres count_at(const OdometerLog& log, Time time) {
    const std::optional<Odometry> then = log.at(time);
    return then ? then->count
                : log.newest().count - log.newest().speed * (log.newest().time - time).seconds();
}

/// Rounding may leave a variance of zero slightly negative.
Metres half_width(const IntervalParameters& interval, Area variance) {
    return interval.margin + interval.sigmas * sqrt(abs(variance));
}

}  // namespace

Located Perfect::update(Time /*now*/, const SensorReadings& readings) {
    const ReferenceReading& reference =
        needed(readings.reference, "the perfect position source needs the reference");
    return {reference.front, 0_m, reference.speed};
}

Located OdometerAndBalises::update(Time /*now*/, const SensorReadings& readings) {
    const OdometerReading& odometer =
        needed(readings.odometer, "the odometer position source needs an odometer");
    record(log_, odometer);
    if (!readings.balises.empty()) [[unlikely]] {
        reference_ = readings.balises.back().location;
        count_at_reference_ = count_at(log_, readings.balises.back().time);
    }
    const Metres run = odometer.distance - count_at_reference_;
    return {reference_ + run, least_half_width_ + growth_ * abs(run), odometer.speed};
}

void RawGnss::set_running(Speed speed) {
    log_.set_speed(speed);
    fix_speed_ = speed;
}

void RawGnss::take(const GnssFix& fix, Time now) {
    const Time measured = parameters_->compensate_latency ? fix.time : now;
    const double factor = parameters_->assumed.gnss_sigma_factor;
    fix_front_ = fix.along;
    fix_variance_ = (fix.slow_sigma * fix.slow_sigma + fix.white_sigma * fix.white_sigma) * (factor * factor);
    fix_speed_ = fix.speed.value_or(fix_speed_);
    moved_for_ = moving_ ? (now - measured).seconds() : 0_s;
    if (!log_.empty()) {
        count_at_fix_ = count_at(log_, measured);
    }
}

[[gnu::noinline]] Located RawGnss::update(Time now, const SensorReadings& readings) {
    const IntervalParameters& interval = parameters_->interval;
    if (readings.odometer) {
        record(log_, *readings.odometer);
    }
    if (moving_ || !readings.standing) {
        moved_for_ += (now - updated_).seconds();
    }
    moving_ = !readings.standing;
    updated_ = now;
    if (!readings.fixes.empty()) {
        take(readings.fixes.back(), now);
    }
    if (readings.odometer) {
        const Metres run = readings.odometer->distance - count_at_fix_;
        return {fix_front_ + run, half_width(interval, fix_variance_) + interval.growth * abs(run),
                readings.odometer->speed};
    }
    const Metres by_speed = parameters_->assumed.gnss_speed_sigma * moved_for_;
    const Metres by_acceleration = parameters_->filter.acceleration_sigma * moved_for_ * moved_for_ / 2;
    const Area variance = fix_variance_ + by_speed * by_speed + by_acceleration * by_acceleration;
    return {fix_front_ + fix_speed_ * moved_for_, half_width(interval, variance), fix_speed_};
}

void Fused::set_running(Speed speed) {
    if (filter_) {
        filter_->set_off(updated_, speed);
        told_standing_ = false;
    } else {
        start_speed_ = speed;
    }
}

void Fused::start(Time now) {
    filter_.emplace(parameters_->filter, parameters_->assumed,
                    PositionFilter::Start{now, known_start_, 0_m, start_speed_, 0_mps});
}

// In order of time, since a long cycle may bring more than the filter can go back over.
void Fused::add_measurements(PositionFilter& filter, Time now, const SensorReadings& readings) const {
    auto balise = readings.balises.begin();
    for (GnssFix fix : readings.fixes) {
        if (!parameters_->compensate_latency) {
            fix.time = now;
        }
        for (; balise != readings.balises.end() && balise->time <= fix.time; ++balise) {
            filter.add(*balise);
        }
        filter.add(fix);
    }
    for (; balise != readings.balises.end(); ++balise) {
        filter.add(*balise);
    }
}

Located Fused::located(const FilterEstimate& estimate) const {
    return {estimate.front, half_width(parameters_->interval, estimate.front_variance) + estimate.dissent,
            estimate.speed};
}

std::optional<Located> Fused::count_on(Time now, const SensorReadings& readings) {
    if (filter_ && readings.odometer && readings.fixes.empty() && readings.balises.empty() &&
        readings.odometer->time == now && filter_->rolls_on_to(*readings.odometer)) [[likely]] {
        updated_ = now;
        return located(filter_->roll_on(*readings.odometer));
    }
    return std::nullopt;
}

[[gnu::noinline]] Located Fused::update(Time now, const SensorReadings& readings) {
    if (!filter_) [[unlikely]] {
        start(now);
    }
    PositionFilter& filter = *filter_;
    if (readings.odometer) {
        filter.add(*readings.odometer);
    } else if (told_standing_ && !readings.standing) {
        filter.set_off(updated_, 0_mps);
        told_standing_ = false;
    }
    if (!readings.fixes.empty() || !readings.balises.empty()) [[unlikely]] {
        add_measurements(filter, now, readings);
    }
    if (!readings.odometer && readings.standing && !told_standing_) {
        filter.stand(now);
        told_standing_ = true;
    }
    updated_ = now;
    return located(filter.estimate(now));
}

}  // namespace headway::position_source
