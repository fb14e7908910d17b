#include "sim/world/failures/faulty_sensors.hpp"

namespace headway {

void FaultySensors::distort(const Malfunction& odometer, OdometerReading& reading) {
    const double factor = odometer.is(Behaviour::stuck) ? 0 : odometer.factor;
    miscounted_ += (reading.distance - counted_.value_or(reading.distance)) * (factor - 1);
    counted_ = reading.distance;
    reading.distance += miscounted_;
    reading.speed = reading.speed * factor;
}

void FaultySensors::distort(const Malfunction& receiver, Speed speed, GnssFix& fix) {
    if (receiver.is(Behaviour::stuck)) {
        GnssFix repeated = held_.value_or(fix);
        held_ = repeated;
        repeated.time = fix.time;
        fix = repeated;
        return;
    }
    held_.reset();
    // A late fix passes for a fresh one. It lies where the train was, had it kept its speed.
    fix.along += receiver.offset - speed * receiver.delay.seconds();
}

void FaultySensors::distort(const Failures& failures, TrainId train, Speed speed, SensorReadings& readings) {
    const Malfunction& odometer = failures.of(Component::odometer, train.index);
    if (readings.odometer) {
        distort(odometer, *readings.odometer);
    }
    readings.standing = (readings.standing && !odometer.is(Behaviour::creeps)) ||
                        (odometer.is(Behaviour::shows_standstill) && speed < odometer.below);
    const Malfunction& receiver = failures.of(Component::gnss, train.index);
    if (receiver.is_mute()) {
        readings.fixes.clear();
    }
    for (GnssFix& fix : readings.fixes) {
        distort(receiver, speed, fix);
    }
    const Malfunction& reader = failures.of(Component::balise_reader, train.index);
    if (reader.is_mute()) {
        readings.balises.clear();
    }
    for (BaliseReading& balise : readings.balises) {
        balise.location += reader.offset;
    }
}

}  // namespace headway
