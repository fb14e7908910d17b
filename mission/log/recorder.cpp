#include "mission/log/recorder.hpp"

#include "comms/codec.hpp"
#include "mission/log/records.hpp"
#include "onboard/unit.hpp"

namespace headway {

hwlog::Record& Recorder::begin(Time time, std::optional<TrainId> train) {
    record_.Clear();
    record_.set_time_us(time.microseconds);
    if (train) {
        record_.set_train(train->index);
    }
    return record_;
}

void Recorder::on_hazard(const HazardEvent& event) {
    records::write(scenario_, event, *begin(event.time, event.trains.front()).mutable_hazard());
    sink_.add(record_);
}

void Recorder::on_uplink(Time time, const Uplink& message, Fate fate) {
    hwlog::Radio& radio = *begin(time, message.train).mutable_radio();
    radio.set_fate(static_cast<hwlog::Radio::Fate>(fate));
    to_wire(message, *radio.mutable_uplink());
    sink_.add(record_);
}

void Recorder::on_downlink(Time time, const Downlink& message, Fate fate) {
    hwlog::Radio& radio = *begin(time, message.train).mutable_radio();
    radio.set_fate(static_cast<hwlog::Radio::Fate>(fate));
    to_wire(message, *radio.mutable_downlink());
    sink_.add(record_);
}

void Recorder::on_decision(Time time, TrainId train, const Decision& decision) {
    records::write(decision, *begin(time, train).mutable_decision());
    sink_.add(record_);
}

void Recorder::on_lock(Time time, PointId point, TrainId train, LockStep step) {
    hwlog::Lock& lock = *begin(time, train).mutable_lock();
    lock.set_point(point.index);
    lock.set_step(static_cast<hwlog::Lock::Step>(step));
    sink_.add(record_);
}

void Recorder::on_point(Time time, PointId point, Lie lie, bool locked) {
    hwlog::PointMove& move = *begin(time, std::nullopt).mutable_point();
    move.set_point(point.index);
    move.set_lie(static_cast<hwlog::Lie>(lie));
    move.set_locked(locked);
    sink_.add(record_);
}

void Recorder::on_rbc(Time time, const RbcInput& input, const Rbc::Output& output) {
    records::write(input, output, *begin(time, std::nullopt).mutable_rbc());
    sink_.add(record_);
}

void Recorder::on_occupancy(Time time, Relay relay, const Occupancy& report) {
    hwlog::Occupancy& out = *begin(time, std::nullopt).mutable_occupancy();
    records::write(report, out);
    out.set_relay(static_cast<hwlog::Occupancy::Relay>(relay));
    sink_.add(record_);
}

void Recorder::on_fault(Time time, std::size_t fault, Health health) {
    hwlog::FaultChange& change = *begin(time, std::nullopt).mutable_fault();
    change.set_fault(static_cast<std::uint32_t>(fault));
    change.set_health(static_cast<hwlog::FaultChange::Health>(health));
    sink_.add(record_);
}

void Recorder::on_deed(const Deed& deed) {
    hwlog::Deed& out = *begin(deed.time, deed.train).mutable_deed();
    out.set_who(std::string(doer_of(deed.act)));
    out.set_action(std::string(name_of(deed.act)));
    out.set_step(static_cast<hwlog::Deed::Step>(deed.step));
    if (deed.error) {
        out.set_error(std::string(name_of(*deed.error)));
    }
    sink_.add(record_);
}

void Recorder::on_lap(Time time, TrainId train, LapStep step) {
    begin(time, train).mutable_lap()->set_step(static_cast<hwlog::Lap::Step>(step));
    sink_.add(record_);
}

void Recorder::on_cycle(Time time, TrainId train, const UnitCycle& cycle, const Body& body, bool on_track) {
    cycle_.set_time_us(time.microseconds);
    cycle_.set_train(train.index);
    hwlog::Cycle& out = *cycle_.mutable_cycle();
    out.Clear();
    records::write(cycle, *out.mutable_readings());
    records::write(cycle.unit, cycle.intervention, *out.mutable_belief());
    records::write(body, on_track, *out.mutable_truth());
    sink_.add(cycle_);
    log_limits(time, train, cycle);
}

// Not in every cycle, because finding them takes longer than all the rest of it.
void Recorder::log_limits(Time time, TrainId train, const UnitCycle& cycle) {
    LimitsLogged& logged = limits_logged_[train.index];
    if (time < logged.next && !cycle.decided && logged.authority == cycle.unit.authority()) {
        return;
    }
    if (const std::optional<SpeedLimits> limits = cycle.unit.limits(cycle.acceleration)) {
        logged = {time + Time{1_s}, cycle.unit.authority()};
        records::write(*limits, *begin(time, train).mutable_limits());
        sink_.add(record_);
    }
}

}  // namespace headway
