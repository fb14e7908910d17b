#include "sim/world/sensors/sensors.hpp"

namespace headway {

Sensors::Sensors(const SensorParameters& parameters, const Route& route, Time cycle, Metres start_front,
                 std::string_view train_name, const Chance& chance)
    : parameters_(&parameters),
      cycle_(cycle),
      balises_(parameters.balises, route.features.balises, start_front, train_name, chance),
      odometer_(parameters.odometer, cycle, start_front, train_name, chance),
      gnss_(parameters.gnss, route.features, train_name) {}

void Sensors::read(Time now, const MotionStep& last, double adhesion_use, const Chance& chance,
                   SensorReadings& out) {
    if (!switched_on_) [[unlikely]] {
        switched_on_ = true;
        tick_ = static_cast<std::uint64_t>(now.microseconds / cycle_.microseconds);
        gnss_.switch_on(now, chance);
    }
    out.standing = last.end_speed <= 0_mps;
    if (parameters_->reference) {
        out.reference = {now, last.end_front, last.end_speed};
    } else {
        out.reference.reset();
    }
    if (parameters_->odometer.fitted) {
        out.odometer = odometer_.read(now, tick_, last, adhesion_use, chance);
    } else {
        out.odometer.reset();
    }
    out.balises.clear();
    balises_.read(now, last, chance, out.balises);
    out.fixes.clear();
    gnss_.read(now, last, chance, out.fixes);
    ++tick_;
}

}  // namespace headway
