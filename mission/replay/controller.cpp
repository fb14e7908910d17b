#include "mission/replay/controller.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "comms/codec.hpp"
#include "config/problem.hpp"
#include "mission/log/header.hpp"
#include "mission/log/reader.hpp"
#include "mission/log/recorder.hpp"
#include "mission/log/records.hpp"
#include "mission/plan.hpp"
#include "sim/core/overloaded.hpp"

namespace headway {
namespace {

[[noreturn]] void refuse(const LogReader& log, const std::string& change) {
    throw InputError(log.path(), 0,
                     "its recorded inputs do not fit a scenario with " + change +
                         "; replay the whole mission with that change");
}

/// Recorded inputs name trains and points by their places, positions along routes, and come once a cycle.
void check_fit(const LogReader& log, const Scenario& scenario) {
    const hwlog::Simulation& logged = log.header().simulation();
    const hwlog::Record record = header_record(scenario, 0, 0);
    const hwlog::Layout& layout = record.header().simulation().layout();
    const auto same_bytes = [](const auto& a, const auto& b) {
        return a.SerializeAsString() == b.SerializeAsString();
    };
    const auto same_train = [](const hwlog::Train& a, const hwlog::Train& b) {
        return a.name() == b.name() && a.route() == b.route();
    };
    if (!std::ranges::equal(layout.trains(), logged.layout().trains(), same_train) ||
        !std::ranges::equal(layout.routes(), logged.layout().routes(), same_bytes) ||
        layout.points_size() != logged.layout().points_size()) {
        refuse(log, "other trains, routes or points");
    }
    if (layout.sections_size() != logged.layout().sections_size()) {
        refuse(log, "other detection sections");
    }
    if (scenario.cycle.microseconds != logged.cycle_us()) {
        refuse(log, "another cycle");
    }
}

/// Sensors that the logged source of position did not read are not in the log.
void check_sensors(const LogReader& log, const SensorParameters& logged, const SensorParameters& wanted) {
    if (wanted.reference != logged.reference || wanted.odometer.fitted != logged.odometer.fitted ||
        wanted.gnss.fitted != logged.gnss.fitted) {
        refuse(log, "other sensors in use");
    }
}

/// The records of one cycle that follow its `Cycle`, until the log has had its turn to show them.
class Pending final : public RecordSink {
public:
    explicit Pending(Comparison& comparison) : comparison_(comparison) {}

    void add(const hwlog::Record& record) override { waiting_.push_back(record); }

    void meet(const hwlog::Record& logged) {
        // Decisions come before the message.
        while (!waiting_.empty() && waiting_.front().has_decision() && !logged.has_decision()) {
            compare_first(nullptr);
        }
        if (!waiting_.empty() && waiting_.front().kind_case() == logged.kind_case()) {
            compare_first(&logged);
        } else {
            comparison_.compare(&logged, nullptr);
        }
    }

    void end_cycle() {
        while (!waiting_.empty()) {
            compare_first(nullptr);
        }
    }

private:
    void compare_first(const hwlog::Record* logged) {
        comparison_.compare(logged, &waiting_.front());
        waiting_.pop_front();
    }

    Comparison& comparison_;
    std::deque<hwlog::Record> waiting_;
};

class UnitBench {
public:
    UnitBench(const Plan& plan, TrainId train, Comparison& comparison)
        : train_(train),
          fixed_(plan.trains.at(train.index)),
          unit_(fixed_.unit),
          comparison_(comparison),
          pending_(comparison),
          recorder_(pending_, plan.scenario) {}

    void take(const hwlog::Record& record) {
        const Time now = Time::from_microseconds(record.time_us());
        const hwlog::Radio& radio = record.radio();
        if (record.has_cycle()) {
            pending_.end_cycle();
            cycle(now, record);
        } else if (record.lap().step() == hwlog::Lap::COMES_AGAIN) {
            unit_ = OnboardUnit(fixed_.unit);
            output_ = {};
        } else if (radio.has_downlink() && radio.fate() == hwlog::Radio::RECEIVED) {
            unit_.receive(now, from_wire(radio.downlink()));
        } else if (record.has_decision() || (radio.has_uplink() && radio.fate() == hwlog::Radio::SENT)) {
            pending_.meet(record);
        }
    }

    void finish() { pending_.end_cycle(); }

private:
    void cycle(Time now, const hwlog::Record& logged) {
        const hwlog::Readings& inputs = logged.cycle().readings();
        // A train that is formed starts wherever the others stood.
        if (!std::exchange(has_begun_, true) && !fixed_.spec->formed_from.empty()) {
            unit_ = OnboardUnit(fixed_.unit, Metres{logged.cycle().truth().front_m()});
        }
        if (inputs.has_key()) {
            unit_.press(static_cast<Key>(inputs.key()));
        }
        records::read(now, inputs, readings_);
        unit_.locate(now, readings_);
        unit_.supervise(now, readings_, Acceleration{inputs.acceleration_mps2()},
                        static_cast<Desk>(inputs.desk()), output_);
        if (inputs.has_runs_in_at_mps()) {
            unit_.set_running(Speed{inputs.runs_in_at_mps()});
        }

        replayed_ = logged;
        hwlog::Belief& belief = *replayed_.mutable_cycle()->mutable_belief();
        belief.Clear();
        records::write(unit_, output_.intervention, belief);
        replayed_.DiscardUnknownFields();
        comparison_.compare(&logged, &replayed_);
        for (const Decision& decision : output_.decisions) {
            recorder_.on_decision(now, train_, decision);
        }
        output_.decisions.clear();
        if (output_.message) {
            recorder_.on_uplink(now, *output_.message, Fate::sent);
        }
    }

    TrainId train_;
    const TrainPlan& fixed_;
    bool has_begun_ = false;
    OnboardUnit unit_;
    OnboardUnit::Output output_;
    SensorReadings readings_;
    hwlog::Record replayed_;
    Comparison& comparison_;
    Pending pending_;
    Recorder recorder_;
};

}  // namespace

Comparison replay_rbc(LogReader& log, const Plan& plan) {
    check_fit(log, plan.scenario);
    Comparison comparison(log);
    Rbc rbc(plan.rbc);
    while (const hwlog::Record* logged = log.next()) {
        if (!logged->has_rbc()) {
            continue;
        }
        const Time now = Time::from_microseconds(logged->time_us());
        const RbcInput input = records::input_of(logged->rbc());
        if ((logged->rbc().has_dispatcher_order() || logged->rbc().has_border_answer()) &&
            !plan.rbc.has_procedures) {
            refuse(log, "no dispatcher or handover");
        }
        Rbc::Output output;
        std::visit(Overloaded{[&](std::monostate) { rbc.start(output); },
                              [&](const auto& one) { rbc.receive(now, one, output); }},
                   input);
        hwlog::Record replayed;
        replayed.set_time_us(now.microseconds);
        records::write(input, output, *replayed.mutable_rbc());
        comparison.compare(logged, &replayed);
    }
    return comparison;
}

Comparison replay_unit(LogReader& log, const Plan& logged_plan, const Plan& plan, TrainId train) {
    check_fit(log, plan.scenario);
    if (const TrainSpec& body = plan.scenario.trains.at(train.index);
        body.role != Role::train || !body.is_fitted) {
        throw InputError(log.path(), 0, "'" + body.name + "' has no on-board unit; name a train");
    }
    check_sensors(log, logged_plan.scenario.trains.at(train.index).sensors,
                  plan.scenario.trains.at(train.index).sensors);
    Comparison comparison(log);
    UnitBench bench(plan, train, comparison);
    while (const hwlog::Record* record = log.next()) {
        if (record->has_train() && record->train() == train.index) {
            bench.take(*record);
        }
    }
    // A log that is cut short may end within a cycle.
    if (!log.cut_short()) {
        bench.finish();
    }
    return comparison;
}

}  // namespace headway
