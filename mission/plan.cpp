#include "mission/plan.hpp"

#include <algorithm>
#include <utility>

#include "mission/entry_queues.hpp"
#include "mission/mission.hpp"
#include "mission/twins.hpp"
#include "onboard/braking/fixed_values.hpp"

namespace headway {
namespace {

/// Sensors that nothing reads would only cost time.
Scenario without_unread_sensors(Scenario scenario) {
    for (TrainSpec& train : scenario.trains) {
        const PositionSource source = train.localiser.source;
        SensorParameters& sensors = train.sensors;
        sensors.reference = source == PositionSource::perfect;
        sensors.odometer.fitted = sensors.odometer.fitted && !sensors.reference;
        sensors.gnss.fitted = sensors.gnss.fitted && !sensors.reference && source != PositionSource::odometer;
    }
    return scenario;
}

const TrainKind& kind_of(const TrainSpec& train, Twins& twins, Plan& plan) {
    const auto twin = static_cast<std::size_t>(&twins.in_kind(train) - plan.scenario.trains.data());
    return twin < plan.trains.size() ? *plan.trains[twin].kind
                                     : plan.kinds.emplace_back(plan.scenario, train);
}

OnboardUnit::Setup unit_setup(const Scenario& scenario, TrainId id, const TrainKind& kind,
                              const TrainSpec& alike) {
    const TrainSpec& train = scenario.trains[id.index];
    const NationalValues& national = scenario.national_values;
    return {
        .session = {id, train.train_data.length, train.onboard, national.contact_time},
        .supervisor = {.profile = &kind.profile,
                       .interface = {train.train_data.traction_cut_off_interface,
                                     train.train_data.service_brake_interface,
                                     kind.profile.braking.service_brake_for_targets,
                                     national.emergency_release_at_permitted},
                       .enabled = train.onboard.supervision,
                       .cycle = scenario.cycle.seconds(),
                       .request_ahead = train.onboard.request_ahead,
                       .location_accuracy = national.location_accuracy,
                       .contact_reaction = national.contact_reaction,
                       .national = &national,
                       .linked = train.onboard.trips_on_missed_balise
                                     ? &scenario.routes[train.route.index].features.balises
                                     : nullptr},
        .localiser = &alike.localiser,
        .radio = &scenario.routes[train.route.index].features.radio,
        .start = train.timetable.start,
        .starts_in_contact = !train.timetable.enter,
    };
}

Profile<Speed> allowed_speed(const Scenario& scenario, const TrainKind& kind) {
    const Vehicle& vehicle = kind.first->vehicle;
    const Profile<Speed> limits =
        scenario.routes[kind.first->route.index].features.speed_limit.lowest_over(vehicle.length);
    Profile<Speed> allowed;
    for (std::size_t step = 0; step < limits.size(); ++step) {
        allowed.assign_from(limits.from(step),
                            kind.allowed_under(min(limits.value(step), vehicle.max_speed), scenario));
    }
    return allowed;
}

/// Ten minutes more than the longest silent waits that the scenario has.
Time standstill_time(const Scenario& scenario) {
    Time slowest_point;
    for (const Point& point : scenario.network.points) {
        slowest_point = max(slowest_point, point.throw_time + point.locking_time);
    }
    Time slowest_report;
    for (const TrainSpec& train : scenario.trains) {
        const Time integrity = train.onboard.integrity_interval;
        slowest_report = max(
            slowest_report, train.onboard.report_interval + (integrity < Time::never() ? integrity : Time{}));
    }
    Time longest_hold = max(scenario.monitors.deadlock_after, scenario.monitors.stalled_after);
    for (const DeclaredHazard& hazard : scenario.monitors.declared) {
        longest_hold = max(longest_hold, hazard.hold);
    }
    if (const std::optional<DispatcherParameters>& dispatcher = scenario.operations.dispatcher) {
        Time patience = dispatcher->sweep_after < Time::never() ? dispatcher->sweep_after : Time{};
        for (const TrainSpec& train : scenario.trains) {
            patience = max(patience, train.driver.calls_after);
        }
        longest_hold = max(longest_hold, patience + scenario.rbc.silent_after);
    }
    return Time{600_s} + longest_hold + slowest_point + slowest_report + slowest_report;
}

}  // namespace

TrainKind::TrainKind(const Scenario& scenario, const TrainSpec& train)
    : first(&train),
      dynamics(train.vehicle, scenario.routes[train.route.index].features.gradient, scenario.cycle),
      profile(train.train_data, scenario.national_values, scenario.routes[train.route.index].features),
      steepest_descent(dynamics.steepest_descent()) {}

// The limit, plus what sound supervision lets a train reach: dV_ebi, the error of the measured speed, and
// what traction and the steepest descent add until the emergency brake acts.
Speed TrainKind::allowed_under(Speed limit, const Scenario& scenario) const {
    const Seconds cycle = scenario.cycle.seconds();
    const Speed downhill = steepest_descent * (profile.braking.until_braking + cycle);
    const Speed pulled = dynamics.strongest_traction_from(limit) * (first->vehicle.traction_cut_off + cycle);
    const Speed sound = dv_ebi(limit) + speed_inaccuracy(limit + dv_ebi(limit)) + pulled + downhill;
    return limit + scenario.monitors.overspeed_tolerance.value_or(sound);
}

Plan::Plan(Scenario described)
    : scenario(without_unread_sensors(std::move(described))),
      layout(scenario.network, scenario.routes, scenario.monitors),
      sections(scenario.detection.sections, scenario.routes),
      faults(scenario.faults),
      rbc{scenario.rbc, scenario.national_values.release_speed, scenario.network.tracks.size(),
          scenario.network.points.size()},
      standstill_after(standstill_time(scenario)) {
    Twins twins(scenario);
    trains.reserve(scenario.trains.size());
    for (const TrainSpec& train : scenario.trains) {
        const TrainId id{trains.size()};
        const Route& route = scenario.routes[train.route.index];
        const TrainKind& kind = kind_of(train, twins, *this);
        const TrainSpec& alike = twins.in_equipment(train);
        trains.push_back(
            {id,
             &train,
             &alike,
             &route,
             &kind,
             unit_setup(scenario, id, kind, alike),
             {alike.driver, train.timetable, kind.profile, scenario.cycle, Time{train.onboard.request_ahead}},
             {alike.radio.uplink, train.name, "uplink"},
             {alike.radio.downlink, train.name, "downlink"}});
        layout.add_train({train.route, allowed_speed(scenario, kind)});
        const Extent registered{train.timetable.start - train.train_data.length, train.timetable.start};
        rbc.trains.push_back({&route, train.timetable.enter ? std::nullopt : std::optional(registered),
                              train.route,
                              train.role == Role::obstacle ? std::optional(registered) : std::nullopt,
                              train.onboard.integrity_interval < Time::never(), train.timetable.entry_speed});
        rbc.has_hindrances = rbc.has_hindrances || train.role == Role::obstacle || !sections.empty();
    }
    rbc.sections = &sections;
    form_entry_queues(*this);
    plan_operations(*this);
}

std::shared_ptr<const Plan> make_plan(Scenario scenario) {
    return std::make_shared<const Plan>(std::move(scenario));
}

const Scenario& scenario_of(const Plan& plan) {
    return plan.scenario;
}

}  // namespace headway
