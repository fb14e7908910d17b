#include "onboard/braking/curve.hpp"

namespace headway {

void BrakingCurve::build(Deceleration deceleration, Metres foot, Speed foot_speed, Speed top) {
    arcs_.clear();
    std::size_t band = deceleration.brake.step_at(foot_speed);
    std::size_t slope = deceleration.gradient.step_at(foot);
    Metres position = foot;
    SpeedSquared speed = foot_speed * foot_speed;
    while (true) {
        const Acceleration rate = deceleration.brake.value(band) + deceleration.gradient.value(slope);
        arcs_.push_back({position, speed, rate});

        const Speed band_end = deceleration.brake.to(band);
        const Metres slope_begin = deceleration.gradient.from(slope);
        const SpeedSquared at_band_end = band_end * band_end;
        const SpeedSquared at_slope_begin = speed + 2.0 * rate * (position - slope_begin);
        if (min(at_band_end, at_slope_begin) >= top * top) {
            return;
        }
        if (at_slope_begin <= at_band_end) {
            position = slope_begin;
            speed = at_slope_begin;
            --slope;
        } else {
            position -= (at_band_end - speed) / (2.0 * rate);
            speed = at_band_end;
            ++band;
        }
    }
}

Metres BrakingCurve::position_at(Speed speed) const {
    const SpeedSquared wanted = speed * speed;
    auto arc = arcs_.begin();
    while (arc + 1 != arcs_.end() && (arc + 1)->speed <= wanted) {
        ++arc;
    }
    return arc->position - max(wanted - arc->speed, SpeedSquared{0}) / (2.0 * arc->deceleration);
}

Speed BrakingCurve::speed_at(Metres position, Seconds delay) const {
    const auto reaches = [&](const Arc& arc) {
        const Metres way = arc.position - position;
        return way >= 0_m && way * way >= arc.speed * (delay * delay);
    };
    if (!reaches(arcs_.front())) {
        return sqrt(arcs_.front().speed);
    }
    // Trains spend most of their time far from the foot.
    auto arc = arcs_.end() - 1;
    while (!reaches(*arc)) {
        --arc;
    }
    const Speed lost = arc->deceleration * delay;
    return sqrt(lost * lost + arc->speed + 2.0 * arc->deceleration * (arc->position - position)) - lost;
}

Metres position_after_braking(Deceleration deceleration, Metres position, Speed speed, Speed lower) {
    std::size_t band = deceleration.brake.step_at(speed);
    std::size_t slope = deceleration.gradient.step_at(position);
    SpeedSquared remaining = speed * speed;
    while (true) {
        const Acceleration rate = deceleration.brake.value(band) + deceleration.gradient.value(slope);
        const Speed floor = max(deceleration.brake.from(band), lower);
        const Metres at_floor = position + (remaining - floor * floor) / (2.0 * rate);
        const Metres slope_end = deceleration.gradient.to(slope);
        if (slope_end < at_floor) {
            remaining -= 2.0 * rate * (slope_end - position);
            position = slope_end;
            ++slope;
        } else if (floor > lower) {
            remaining = floor * floor;
            position = at_floor;
            --band;
        } else {
            return at_floor;
        }
    }
}

}  // namespace headway
