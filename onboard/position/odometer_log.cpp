#include "onboard/position/odometer_log.hpp"

namespace headway {

std::optional<Odometry> OdometerLog::at(Time time) const {
    if (empty() || time > newest().time) {
        return std::nullopt;
    }
    std::size_t age = 0;
    while (kept_[age].time > time) {
        if (++age == kept_.size()) {
            return std::nullopt;
        }
    }
    const Reading& before = kept_[age];
    if (before.time == time) {
        return Odometry{time, before.count, before.speed, before.variance};
    }
    const Reading after =
        age > 0 ? kept_[age - 1] : Reading{newest_.time, newest_.count, newest_.speed, newest_.variance};
    const Seconds elapsed = (time - before.time).seconds();
    const double share = elapsed / (after.time - before.time).seconds();
    const Metres way = after.count - before.count;
    const Speed gain = after.speed - before.speed;
    // The parabola would run backwards where the train stands for a part of the time.
    const Metres run = clamp(way * share - gain * elapsed * ((1 - share) / 2), min(way, 0_m), max(way, 0_m));
    return Odometry{time, before.count + run, before.speed + gain * share,
                    before.variance + (after.variance - before.variance) * share,
                    share * share + (1 - share) * (1 - share)};
}

}  // namespace headway
