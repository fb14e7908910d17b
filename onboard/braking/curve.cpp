#include "onboard/braking/curve.hpp"

namespace headway {
namespace {

/// Walks along the stretches over which both the gradient and the cap stay the same.
class Stretch {
public:
    Stretch(const Deceleration& deceleration, Metres position)
        : gradient_(&deceleration.gradient),
          cap_(deceleration.cap),
          slope_(gradient_->step_at(position)),
          zone_(cap_ != nullptr ? cap_->step_at(position) : 0) {}

    [[nodiscard]] Acceleration rate(Acceleration brake) const {
        return (cap_ != nullptr ? min(brake, cap_->value(zone_)) : brake) + gradient_->value(slope_);
    }
    [[nodiscard]] Metres from() const {
        return cap_ != nullptr ? max(gradient_->from(slope_), cap_->from(zone_)) : gradient_->from(slope_);
    }
    [[nodiscard]] Metres to() const {
        return cap_ != nullptr ? min(gradient_->to(slope_), cap_->to(zone_)) : gradient_->to(slope_);
    }
    void go_back() { --(cap_ != nullptr && cap_->from(zone_) > gradient_->from(slope_) ? zone_ : slope_); }
    void go_on() { ++(cap_ != nullptr && cap_->to(zone_) < gradient_->to(slope_) ? zone_ : slope_); }

private:
    const Profile<Acceleration>* gradient_;
    const Profile<Acceleration>* cap_;
    std::size_t slope_;
    std::size_t zone_;
};

}  // namespace

void BrakingCurve::build(Deceleration deceleration, Metres foot, Speed foot_speed, Speed top) {
    arcs_.clear();
    std::size_t band = deceleration.brake.step_at(foot_speed);
    Stretch slope(deceleration, foot);
    Metres position = foot;
    SpeedSquared speed = foot_speed * foot_speed;
    while (true) {
        const Acceleration rate = slope.rate(deceleration.brake.value(band));
        arcs_.push_back({position, speed, rate});

        const Speed band_end = deceleration.brake.to(band);
        const Metres slope_begin = slope.from();
        const SpeedSquared at_band_end = band_end * band_end;
        const SpeedSquared at_slope_begin = speed + 2.0 * rate * (position - slope_begin);
        if (min(at_band_end, at_slope_begin) >= top * top) {
            return;
        }
        if (at_slope_begin <= at_band_end) {
            position = slope_begin;
            speed = at_slope_begin;
            slope.go_back();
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
    Stretch slope(deceleration, position);
    SpeedSquared remaining = speed * speed;
    while (true) {
        const Acceleration rate = slope.rate(deceleration.brake.value(band));
        const Speed floor = max(deceleration.brake.from(band), lower);
        const Metres at_floor = position + (remaining - floor * floor) / (2.0 * rate);
        const Metres slope_end = slope.to();
        if (slope_end < at_floor) {
            remaining -= 2.0 * rate * (slope_end - position);
            position = slope_end;
            slope.go_on();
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
