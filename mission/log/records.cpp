#include "mission/log/records.hpp"

#include "comms/codec.hpp"
#include "onboard/unit.hpp"
#include "sim/core/overloaded.hpp"
#include "sim/world/body.hpp"

namespace headway::records {
namespace {

template <class Ours, class Logged>
constexpr bool same(Ours ours, Logged logged) {
    return static_cast<int>(ours) == static_cast<int>(logged);
}

// Enumerations are cast, so each must end where its twin does.
static_assert(same(Desk::left, hwlog::Readings::LEFT));
static_assert(same(Intervention::emergency_brake, hwlog::Belief::EMERGENCY_BRAKE));
static_assert(same(Decision::Action::trip, hwlog::Decision::TRIP));
static_assert(same(Decision::Cause::linking, hwlog::Decision::LINKING));
static_assert(same(Key::rolls_back, hwlog::Readings::ROLLS_BACK));
static_assert(same(Order::Kind::remove, hwlog::DispatcherOrder::REMOVE));
static_assert(same(Relay::interlocking, hwlog::Occupancy::INTERLOCKING));
static_assert(same(Health::ok, hwlog::FaultChange::OK));
static_assert(same(Fate::lost, hwlog::Radio::LOST));
static_assert(same(LockStep::released, hwlog::Lock::RELEASED));
static_assert(same(Lie::reverse, hwlog::REVERSE));

void write_fix(const GnssFix& fix, hwlog::Readings::Fix& out) {
    out.set_measured_us(fix.time.microseconds);
    out.set_along_m(fix.along.si);
    out.set_across_m(fix.across.si);
    if (fix.speed) {
        out.set_speed_mps(fix.speed->si);
    }
    out.set_slow_sigma_m(fix.slow_sigma.si);
    out.set_correlation_time_s(fix.correlation_time.si);
    out.set_white_sigma_m(fix.white_sigma.si);
    out.set_across_sigma_m(fix.across_sigma.si);
}

template <class Message>
void write_authority(const std::optional<Authority>& authority, Message& out) {
    if (authority) {
        out.set_end_of_authority_m(authority->end.si);
        out.set_supervised_location_m(authority->supervised_location.si);
    }
}

template <class Order, class Message>
void write_point_and_train(const Order& order, Message& out) {
    out.set_point(order.point.index);
    out.set_train(order.train.index);
}

void write_timer(const KeepAlive& timer, hwlog::RbcTurn::Timer& out) {
    out.set_train(timer.train.index);
    out.set_due_us(timer.due.microseconds);
}

void write_recheck(const Recheck& timer, hwlog::Recheck& out) {
    out.set_section(timer.section.index);
    out.set_due_us(timer.due.microseconds);
}

void write_view(const TracksideView& view, hwlog::RbcTurn::View& out) {
    out.set_train(view.train.index);
    out.set_reported_us(view.reported_at.microseconds);
    if (view.reported) {
        out.set_rear_m(view.reported->rear.si);
        out.set_front_m(view.reported->front.si);
    }
    write_authority(view.authority, out);
    if (view.held_by) {
        out.set_held_by(view.held_by->index);
    }
    if (view.kept) {
        out.set_kept_from_m(view.kept->rear.si);
        out.set_kept_to_m(view.kept->front.si);
    }
    if (view.on_sight) {
        out.set_on_sight_from_m(view.on_sight->rear.si);
        out.set_on_sight_to_m(view.on_sight->front.si);
    }
    if (view.permitted) {
        out.set_permitted_to_m(view.permitted->supervised_location.si);
    }
}

void write_order(const Order& order, hwlog::DispatcherOrder& out) {
    out.set_kind(static_cast<hwlog::DispatcherOrder::Kind>(order.kind));
    out.set_train(order.train.index);
    out.set_from_m(order.place.rear.si);
    out.set_to_m(order.place.front.si);
    out.set_restriction(order.restriction);
    out.set_is_lifted(order.is_lifted);
    out.set_number(order.number);
}

void write_call(const BorderCall& call, hwlog::BorderCall& out) {
    out.set_train(call.train.index);
    out.set_border_m(call.border.si);
    out.set_reach_m(call.reach.si);
}

void write_journey(const TrainResult& train, hwlog::Result::Journey& out) {
    out.set_outcome(std::string(name_of(train.outcome)));
    if (train.first_movement) {
        out.set_first_movement_us(train.first_movement->microseconds);
    }
    if (train.arrival) {
        out.set_arrival_us(train.arrival->microseconds);
    }
    out.set_distance_m(train.distance.si);
    out.set_max_speed_mps(train.max_speed.si);
    out.set_warnings(train.warnings);
    out.set_service_interventions(train.service_interventions);
    out.set_emergency_interventions(train.emergency_interventions);
    out.set_messages(train.messages);
    out.set_messages_lost(train.messages_lost);
    out.set_stranded(train.stranded);
    if (train.worst_stop_error) {
        out.set_worst_stop_error_m(train.worst_stop_error->si);
    }
}

}  // namespace

void write(const UnitCycle& cycle, hwlog::Readings& out) {
    const SensorReadings& readings = cycle.readings;
    out.set_standing(readings.standing);
    out.set_acceleration_mps2(cycle.acceleration.si);
    out.set_desk(static_cast<hwlog::Readings::Desk>(cycle.desk));
    if (readings.odometer) {
        out.mutable_odometer()->set_distance_m(readings.odometer->distance.si);
        out.mutable_odometer()->set_speed_mps(readings.odometer->speed.si);
    }
    if (readings.reference) {
        out.mutable_reference()->set_front_m(readings.reference->front.si);
        out.mutable_reference()->set_speed_mps(readings.reference->speed.si);
    }
    for (const BaliseReading& balise : readings.balises) {
        hwlog::Readings::Balise& added = *out.add_balises();
        added.set_measured_us(balise.time.microseconds);
        added.set_location_m(balise.location.si);
    }
    for (const GnssFix& fix : readings.fixes) {
        write_fix(fix, *out.add_fixes());
    }
    if (!readings.whole) {
        out.set_integrity_lost(true);
    }
    if (cycle.key != Key::none) {
        out.set_key(static_cast<hwlog::Readings::Key>(cycle.key));
    }
    if (cycle.runs_in_at) {
        out.set_runs_in_at_mps(cycle.runs_in_at->si);
    }
}

void read(Time time, const hwlog::Readings& readings, SensorReadings& out) {
    out.standing = readings.standing();
    out.whole = !readings.integrity_lost();
    out.odometer.reset();
    if (readings.has_odometer()) {
        out.odometer = {time, Metres{readings.odometer().distance_m()},
                        Speed{readings.odometer().speed_mps()}};
    }
    out.reference.reset();
    if (readings.has_reference()) {
        out.reference = {time, Metres{readings.reference().front_m()},
                         Speed{readings.reference().speed_mps()}};
    }
    out.balises.clear();
    for (const hwlog::Readings::Balise& balise : readings.balises()) {
        out.balises.push_back({Time::from_microseconds(balise.measured_us()), Metres{balise.location_m()}});
    }
    out.fixes.clear();
    for (const hwlog::Readings::Fix& fix : readings.fixes()) {
        out.fixes.push_back({Time::from_microseconds(fix.measured_us()), Metres{fix.along_m()},
                             Metres{fix.across_m()},
                             fix.has_speed_mps() ? std::optional(Speed{fix.speed_mps()}) : std::nullopt,
                             Metres{fix.slow_sigma_m()}, Seconds{fix.correlation_time_s()},
                             Metres{fix.white_sigma_m()}, Metres{fix.across_sigma_m()}});
    }
}

void write(const OnboardUnit& unit, Intervention intervention, hwlog::Belief& out) {
    const PositionEstimate& estimate = unit.estimate();
    out.set_front_m(estimate.front.si);
    out.set_min_safe_front_m(estimate.min_safe_front.si);
    out.set_max_safe_front_m(estimate.max_safe_front.si);
    out.set_speed_mps(estimate.speed.si);
    out.set_mode(static_cast<etcs::Mode>(unit.mode()));
    out.set_intervention(static_cast<hwlog::Belief::Intervention>(intervention));
    write_authority(unit.authority(), out);
    if (unit.contact_deadline() < Time::never()) {
        out.set_contact_deadline_us(unit.contact_deadline().microseconds);
    }
}

void write(const Body& body, bool on_track, hwlog::Truth& out) {
    out.set_on_track(on_track);
    out.set_front_m(body.step().front.si);
    out.set_speed_mps(body.step().speed.si);
    out.set_acceleration_mps2(body.step().acceleration.si);
    out.set_wrecked(body.wrecked());
    if (body.is_shortened()) {
        out.set_length_m(body.length().si);
    }
}

void write(const Occupancy& report, hwlog::Occupancy& out) {
    out.set_section(report.section.index);
    out.set_occupied(report.occupied);
    out.set_since_us(report.since.microseconds);
    out.set_sent_us(report.sent.microseconds);
    out.set_failed(report.failed);
}

void write(const SpeedLimits& limits, hwlog::Limits& out) {
    out.set_ceiling_mps(static_cast<float>(limits.ceiling.si));
    out.set_permitted_mps(static_cast<float>(limits.permitted.si));
    out.set_warning_mps(static_cast<float>(limits.warning.si));
    out.set_service_brake_mps(static_cast<float>(limits.service_brake.si));
    out.set_emergency_brake_mps(static_cast<float>(limits.emergency_brake.si));
    out.set_release_speed_mps(static_cast<float>(limits.release_speed.si));
}

void write(const Decision& decision, hwlog::Decision& out) {
    out.set_action(static_cast<hwlog::Decision::Action>(decision.action));
    out.set_cause(static_cast<hwlog::Decision::Cause>(decision.cause));
    out.set_front_m(decision.front.si);
    out.set_speed_mps(decision.speed.si);
}

void write(const RbcInput& input, const Rbc::Output& output, hwlog::RbcTurn& out) {
    std::visit(
        Overloaded{[](std::monostate) {},
                   [&](const Uplink& message) { to_wire(message, *out.mutable_uplink()); },
                   [&](const PointGrant& grant) { write_point_and_train(grant, *out.mutable_grant()); },
                   [&](const KeepAlive& timer) { write_timer(timer, *out.mutable_timer()); },
                   [&](const Occupancy& report) { write(report, *out.mutable_occupancy()); },
                   [&](const Recheck& timer) { write_recheck(timer, *out.mutable_recheck()); },
                   [&](const Order& order) { write_order(order, *out.mutable_dispatcher_order()); },
                   [&](const BorderCall& call) { write_call(call, *out.mutable_border_answer()); },
                   [&](const Obstruction& news) {
                       out.mutable_obstruction()->set_obstacle(news.obstacle.index);
                       out.mutable_obstruction()->set_is_there(news.is_there);
                   }},
        input);
    for (const Downlink& message : output.messages) {
        to_wire(message, *out.add_messages());
    }
    for (const PointOrder& order : output.orders) {
        hwlog::RbcTurn::Order& added = *out.add_orders();
        std::visit([&](const auto& one) { write_point_and_train(one, added); }, order);
        if (const auto* request = std::get_if<PointRequest>(&order)) {
            added.set_lie(static_cast<hwlog::Lie>(request->lie));
        }
    }
    for (const KeepAlive& timer : output.timers) {
        write_timer(timer, *out.add_timers());
    }
    for (const TracksideView& view : output.views) {
        write_view(view, *out.add_views());
    }
    for (const Recheck& timer : output.rechecks) {
        write_recheck(timer, *out.add_rechecks());
    }
    for (const SectionId section : output.intruded) {
        out.add_intruded(section.index);
    }
    for (const BorderCall& call : output.border_calls) {
        write_call(call, *out.add_border_calls());
    }
}

RbcInput input_of(const hwlog::RbcTurn& turn) {
    if (turn.has_uplink()) {
        return from_wire(turn.uplink());
    }
    if (turn.has_grant()) {
        return PointGrant{PointId{turn.grant().point()}, TrainId{turn.grant().train()}};
    }
    if (turn.has_timer()) {
        return KeepAlive{TrainId{turn.timer().train()}, Time::from_microseconds(turn.timer().due_us())};
    }
    if (const hwlog::Occupancy& report = turn.occupancy(); turn.has_occupancy()) {
        return Occupancy{SectionId{report.section()}, report.occupied(),
                         Time::from_microseconds(report.since_us()),
                         Time::from_microseconds(report.sent_us()), report.failed()};
    }
    if (turn.has_recheck()) {
        return Recheck{SectionId{turn.recheck().section()}, Time::from_microseconds(turn.recheck().due_us())};
    }
    if (turn.has_obstruction()) {
        return Obstruction{TrainId{turn.obstruction().obstacle()}, turn.obstruction().is_there()};
    }
    if (const hwlog::DispatcherOrder& order = turn.dispatcher_order(); turn.has_dispatcher_order()) {
        return Order{static_cast<Order::Kind>(order.kind()),
                     TrainId{order.train()},
                     {Metres{order.from_m()}, Metres{order.to_m()}},
                     order.restriction(),
                     order.is_lifted(),
                     order.number()};
    }
    if (const hwlog::BorderCall& call = turn.border_answer(); turn.has_border_answer()) {
        return BorderCall{TrainId{call.train()}, Metres{call.border_m()}, Metres{call.reach_m()}};
    }
    return {};
}

void write(const Scenario& scenario, const HazardEvent& event, hwlog::Hazard& out) {
    out.set_name(std::string(info(scenario, event.hazard).name));
    out.set_began_us(event.time.microseconds);
    out.set_track(event.where.track.index);
    out.set_position_m(event.where.position.si);
    for (const TrainId train : event.trains) {
        out.add_trains(train.index);
    }
    if (event.point) {
        out.set_point(event.point->index);
    }
    out.set_speed_mps(event.speed.si);
    out.set_excess(event.excess);
    if (event.end) {
        out.set_ended_us(event.end->microseconds);
    }
}

void write(const Scenario& scenario, const MissionResult& result, hwlog::Result& out) {
    out.set_digest(result.digest);
    out.set_end(std::string(name_of(result.end)));
    for (const HazardEvent& event : result.events) {
        write(scenario, event, *out.add_hazards());
    }
    for (const HazardInfo& kind : hazards_of(scenario)) {
        out.add_least_margins(result.least_margin[index_of(kind.hazard)]);
    }
    for (const TrainResult& train : result.trains) {
        const TrainSpec& spec = scenario.trains.at(static_cast<std::size_t>(out.journeys_size()));
        hwlog::Result::Journey& journey = *out.add_journeys();
        write_journey(train, journey);
        if (spec.again_after) {
            journey.set_laps(train.laps);
        }
    }
}

}  // namespace headway::records
