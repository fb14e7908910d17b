#include "sim/world/sensors/sensors.hpp"

namespace headway {

Sensors::Sensors(const SensorParameters& parameters, const Route& route, Time cycle, Metres start_front,
                 std::string_view train_name, const Chance& chance)
    : has_reference_(parameters.reference),
      has_odometer_(parameters.odometer.fitted),
      cycle_(cycle),
      balises_(parameters.balises, route.features.balises, start_front, train_name, chance),
      odometer_(parameters.odometer, cycle, start_front, train_name, chance),
      gnss_(parameters.gnss, route.features, train_name) {}

[[gnu::noinline]] void Sensors::read_balises_and_fixes(Time now, const MotionStep& last, const Chance& chance,
                                                       SensorReadings& out) {
    if (!switched_on_) {
        switched_on_ = true;
        tick_ = static_cast<std::uint64_t>(now.microseconds / cycle_.microseconds);
        gnss_.switch_on(now, chance);
        out = {.whole = out.whole};
    }
    out.balises.clear();
    balises_.read(now, last, chance, out.balises);
    out.fixes.clear();
    gnss_.read(now, last, chance, out.fixes);
    lists_change_at_ = out.balises.empty() && out.fixes.empty() ? gnss_.wakes_at() : now;
}

void Sensors::read(Time now, const MotionStep& last, double adhesion_use, const Chance& chance,
                   SensorReadings& out) {
    if (now >= lists_change_at_ || balises_.is_due(last)) [[unlikely]] {
        read_balises_and_fixes(now, last, chance, out);
    }
    out.standing = last.end_speed <= 0_mps;
    if (has_reference_) {
        out.reference = {now, last.end_front, last.end_speed};
    }
    if (has_odometer_) {
        out.odometer = odometer_.read(now, tick_, last, adhesion_use, chance);
    }
    ++tick_;
}

}  // namespace headway
