#include "mission/observer.hpp"

#include <utility>

namespace headway {

Observers::Observers(std::vector<Observer*> members) : members_(std::move(members)) {
    std::erase(members_, nullptr);
}

void Observers::on_hazard(const HazardEvent& event) {
    tell(&Observer::on_hazard, event);
}

void Observers::on_uplink(Time time, const Uplink& message, Fate fate) {
    tell(&Observer::on_uplink, time, message, fate);
}

void Observers::on_downlink(Time time, const Downlink& message, Fate fate) {
    tell(&Observer::on_downlink, time, message, fate);
}

void Observers::on_decision(Time time, TrainId train, const Decision& decision) {
    tell(&Observer::on_decision, time, train, decision);
}

void Observers::on_lock(Time time, PointId point, TrainId train, LockStep step) {
    tell(&Observer::on_lock, time, point, train, step);
}

void Observers::on_point(Time time, PointId point, Lie lie, bool locked) {
    tell(&Observer::on_point, time, point, lie, locked);
}

void Observers::on_cycle(Time time, TrainId train, const UnitCycle& cycle, const Body& body, bool on_track) {
    tell(&Observer::on_cycle, time, train, cycle, body, on_track);
}

void Observers::on_rbc(Time time, const RbcInput& input, const Rbc::Output& output) {
    tell(&Observer::on_rbc, time, input, output);
}

void Observers::on_occupancy(Time time, Relay relay, const Occupancy& report) {
    tell(&Observer::on_occupancy, time, relay, report);
}

void Observers::on_fault(Time time, std::size_t fault, Health health) {
    tell(&Observer::on_fault, time, fault, health);
}

void Observers::on_deed(const Deed& deed) {
    tell(&Observer::on_deed, deed);
}

void Observers::on_lap(Time time, TrainId train, LapStep step) {
    tell(&Observer::on_lap, time, train, step);
}

}  // namespace headway
