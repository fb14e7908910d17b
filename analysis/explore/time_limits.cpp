#include "analysis/explore/time_limits.hpp"

#include <cmath>
#include <initializer_list>

#include "config/scenario.hpp"
#include "sim/core/choices.hpp"
#include "sim/world/monitors/signal_names.hpp"
#include "sim/world/promises/promise.hpp"

namespace headway {
namespace {

void raise(Time& greatest, std::initializer_list<Time> times) {
    for (const Time time : times) {
        greatest = time < Time::never() ? max(greatest, time) : greatest;
    }
}

Time longest(const Distribution& law) {
    return Time{Seconds{options_of(law).back()}};
}

bool is_a_time(const Probe& probe) {
    return probe.what == Observable::time || probe.what == Observable::report_age ||
           (probe.what == Observable::of_hazards &&
            info(static_cast<TrainSignal>(probe.which)).measure == Measure::time);
}

}  // namespace

Time last_appointment(const Scenario& scenario) {
    Time last;
    for (const TrainSpec& train : scenario.trains) {
        const Timetable& timetable = train.timetable;
        Time latest;
        raise(latest, {timetable.enter.value_or(Time{}), timetable.departure});
        raise(last, {latest + (timetable.entry_delay ? longest(*timetable.entry_delay) : Time{})});
        for (const Call& call : timetable.calls) {
            raise(last, {call.not_before});
        }
    }
    const Operations& operations = scenario.operations;
    for (const PlannedOrder& order : operations.orders) {
        raise(last, {order.at, order.until});
    }
    for (const SpeedRestriction& restriction : operations.restrictions) {
        raise(last, {restriction.binds_from, restriction.until});
    }
    for (const ErrorRule& rule : operations.errors) {
        raise(last, {rule.at.value_or(Time{})});
    }
    return last;
}

Time look_back(const Scenario& scenario) {
    if (scenario.promises != nullptr && scenario.promises->reads(is_a_time)) {
        return Time::never();
    }
    const RbcParameters& rbc = scenario.rbc;
    // After so long with no message, a driver takes the radio for dead.
    Time back{60_s};
    raise(back, {scenario.cycle, rbc.keep_alive, rbc.detection_latency, rbc.silent_after,
                 scenario.national_values.contact_time, scenario.monitors.deadlock_after,
                 scenario.monitors.stalled_after});
    if (scenario.operations.dispatcher) {
        raise(back, {scenario.operations.dispatcher->sweep_after});
    }
    for (const ErrorRule& rule : scenario.operations.errors) {
        raise(back, {longest(rule.by)});
    }
    for (const TrainSpec& train : scenario.trains) {
        // A declared hazard may read any age, and a recording goes by the time since it began.
        if (train.recording || !scenario.monitors.declared.empty()) {
            return Time::never();
        }
        // By then the RBC takes it that a silent train may be anywhere on its route.
        const Route& route = scenario.routes[train.route.index];
        const Time to_the_end{Seconds{std::sqrt((route.legs.back().to + train.vehicle.length).si)}};
        raise(back, {to_the_end, train.driver.calls_after, train.radio.loss_detection,
                     train.onboard.report_interval, train.onboard.integrity_interval});
    }
    return back + scenario.cycle + scenario.cycle;
}

}  // namespace headway
