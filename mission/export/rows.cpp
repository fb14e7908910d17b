#include "mission/export/rows.hpp"

#include <algorithm>
#include <cmath>

#include "comms/codec.hpp"
#include "config/text/wording.hpp"
#include "mission/export/granted.hpp"

namespace headway {
namespace {

template <class Value>
Cell if_present(bool present, const Value& value) {
    return present ? Cell(value) : Cell();
}

Cell time_if_present(bool present, std::int64_t microseconds) {
    return if_present(present, Time::from_microseconds(microseconds));
}

/// The name of an enumeration's value, as the rest of Headway writes it.
Cell word(std::string_view name) {
    return config::lower_case(name.substr(name.starts_with("MODE_") ? 5 : 0));
}

template <class Message>
Cell name_of_body(const Message& message) {
    const auto* body = Message::descriptor()->FindFieldByNumber(message.body_case());
    return body != nullptr ? Cell(body->name()) : Cell();
}

const hwlog::Leg& leg_at(const hwlog::Route& route, double position) {
    return *std::find_if(route.legs().begin(), route.legs().end() - 1,
                         [&](const hwlog::Leg& leg) { return position <= leg.to_m(); });
}

template <class List>
const auto& at(const List& list, std::uint32_t index) {
    return list.at(static_cast<int>(index));
}

/// A place as the scenario counts it.
struct Posted {
    const std::string& track;
    double position_m;
};

Posted posted(const hwlog::Layout& layout, std::uint32_t train, double on_route) {
    const hwlog::Leg& leg = leg_at(at(layout.routes(), at(layout.trains(), train).route()), on_route);
    const hwlog::Track& track = at(layout.tracks(), leg.track());
    return {track.name(), track.origin_m() + (leg.down() ? leg.to_m() - on_route : on_route - leg.from_m())};
}

/// The log holds zeros for the others.
bool has_place(hwlog::DispatcherOrder::Kind kind) {
    using Order = hwlog::DispatcherOrder;
    return kind == Order::HOLD || kind == Order::ON_SIGHT || kind == Order::SHUNT || kind == Order::PERMIT ||
           kind == Order::REMOVE;
}

/// As text, since most readers would round a number of 64 bits.
Cell restrictions_in(const etcs::Downlink& message) {
    std::string numbers;
    std::uint64_t bits = message.restrictions();
    for (int number = 0; bits != 0; ++number, bits >>= 1U) {
        if ((bits & 1U) != 0) {
            numbers += (numbers.empty() ? "" : " ") + std::to_string(number);
        }
    }
    return if_present(!numbers.empty(), numbers);
}

Cell answer_in(const etcs::Uplink& message) {
    if (message.has_shortening_answered()) {
        return message.shortening_answered().granted();
    }
    return if_present(message.has_stop_acknowledged(), message.stop_acknowledged().accepted());
}

}  // namespace

Cell Flattener::train_name(std::uint32_t train) const {
    return at(layout_.trains(), train).name();
}

Cell Flattener::point_name(std::uint32_t point) const {
    return at(layout_.points(), point).name();
}

void Flattener::take(const hwlog::Record& record) {
    time_ = Time::from_microseconds(record.time_us());
    train_ = record.has_train() ? std::optional(record.train()) : std::nullopt;
    if (record.has_cycle()) {
        take(record.cycle());
    } else if (record.has_limits() && wants(Row::limits)) {
        const hwlog::Limits& limits = record.limits();
        add(Row::limits,
            {limits.ceiling_mps(), limits.permitted_mps(), limits.warning_mps(), limits.service_brake_mps(),
             limits.emergency_brake_mps(), limits.release_speed_mps()});
    } else if (record.has_decision() && wants(Row::decision)) {
        const hwlog::Decision& decision = record.decision();
        add(Row::decision,
            {word(hwlog::Decision::Action_Name(decision.action())),
             word(hwlog::Decision::Cause_Name(decision.cause())), decision.front_m(), decision.speed_mps()});
    } else if (record.has_radio() && wants(Row::radio)) {
        take(record.radio());
    } else if (record.has_rbc()) {
        take(record.rbc());
    } else if (record.has_lock() && wants(Row::lock)) {
        add(Row::lock,
            {point_name(record.lock().point()), word(hwlog::Lock::Step_Name(record.lock().step()))});
    } else if (record.has_point() && wants(Row::point)) {
        const hwlog::PointMove& move = record.point();
        add(Row::point, {point_name(move.point()), word(hwlog::Lie_Name(move.lie())), move.locked()});
    } else if (record.has_fault() && wants(Row::fault)) {
        add(Row::fault, {at(layout_.faults(), record.fault().fault()).name(),
                         word(hwlog::FaultChange::Health_Name(record.fault().health()))});
    } else if (record.has_lap() && wants(Row::lap)) {
        add(Row::lap, {word(hwlog::Lap::Step_Name(record.lap().step()))});
    } else if (record.has_deed() && wants(Row::deed)) {
        const hwlog::Deed& deed = record.deed();
        add(Row::deed, {deed.who(), deed.action(), word(hwlog::Deed::Step_Name(deed.step())),
                        if_present(deed.has_error(), deed.error())});
    } else if (record.has_hazard()) {
        take(record.hazard());
    } else if (record.has_result()) {
        take(record.result());
    } else if (record.has_field_sample() && wants(Row::sample)) {
        take(record.field_sample());
    }
}

void Flattener::take(const hwlog::Cycle& cycle) {
    take(cycle.readings());
    if (!wants(Row::state)) {
        return;
    }
    const hwlog::Truth& truth = cycle.truth();
    const hwlog::Belief& belief = cycle.belief();
    const Posted place = posted(layout_, train_.value(), truth.front_m());
    add(Row::state, {truth.on_track(), place.track, place.position_m, truth.front_m(), truth.speed_mps(),
                     truth.acceleration_mps2(), truth.wrecked(), belief.front_m(), belief.min_safe_front_m(),
                     belief.max_safe_front_m(), belief.speed_mps(), word(etcs::Mode_Name(belief.mode())),
                     word(hwlog::Belief::Intervention_Name(belief.intervention())),
                     if_present(belief.has_end_of_authority_m(), belief.end_of_authority_m()),
                     if_present(belief.has_supervised_location_m(), belief.supervised_location_m()),
                     time_if_present(belief.has_contact_deadline_us(), belief.contact_deadline_us())});
}

void Flattener::take(const hwlog::Readings& readings) {
    if (wants(Row::readings)) {
        add(Row::readings,
            {readings.standing(), readings.acceleration_mps2(),
             word(hwlog::Readings::Desk_Name(readings.desk())),
             if_present(readings.has_odometer(), readings.odometer().distance_m()),
             if_present(readings.has_odometer(), readings.odometer().speed_mps()),
             if_present(readings.has_reference(), readings.reference().front_m()),
             if_present(readings.has_reference(), readings.reference().speed_mps()),
             if_present(readings.has_runs_in_at_mps(), readings.runs_in_at_mps()), readings.integrity_lost(),
             if_present(readings.has_key(), word(hwlog::Readings::Key_Name(readings.key())))});
    }
    for (const hwlog::Readings::Fix& fix : readings.fixes()) {
        if (wants(Row::gnss)) {
            add(Row::gnss, {Time::from_microseconds(fix.measured_us()), fix.along_m(), fix.across_m(),
                            if_present(fix.has_speed_mps(), fix.speed_mps()), fix.slow_sigma_m(),
                            fix.correlation_time_s(), fix.white_sigma_m(), fix.across_sigma_m()});
        }
    }
    for (const hwlog::Readings::Balise& balise : readings.balises()) {
        if (wants(Row::balise)) {
            add(Row::balise, {Time::from_microseconds(balise.measured_us()), balise.location_m()});
        }
    }
}

void Flattener::take(const hwlog::Radio& radio) {
    const bool up = radio.has_uplink();
    const etcs::Position* reported = position_in(radio.uplink());
    const bool reports = reported != nullptr;
    const etcs::Position& position = reports ? *reported : etcs::Position::default_instance();
    const std::optional<Granted> granted = granted_in(radio.downlink());
    const bool has_area = granted && granted->area != nullptr;
    const etcs::ModeArea& area = has_area ? *granted->area : etcs::ModeArea::default_instance();
    const etcs::MovementAuthority& authority = radio.downlink().movement_authority();
    add(Row::radio,
        {std::string(up ? "uplink" : "downlink"), word(hwlog::Radio::Fate_Name(radio.fate())),
         up ? name_of_body(radio.uplink()) : name_of_body(radio.downlink()),
         Time::from_microseconds(up ? radio.uplink().stamp_us() : radio.downlink().stamp_us()),
         if_present(reports, position.front_m()),
         if_present(reports, position.front_m() - position.doubt_over_m()),
         if_present(reports, position.front_m() + position.doubt_under_m()),
         if_present(position.has_confirmed_length_m(), position.confirmed_length_m()),
         if_present(reports, position.speed_mps()),
         if_present(reports, word(etcs::Mode_Name(position.mode()))), granted ? Cell(granted->end_m) : Cell(),
         granted ? Cell(granted->supervised_location_m) : Cell(),
         if_present(authority.has_release_speed_mps(), authority.release_speed_mps()),
         if_present(has_area, word(etcs::Mode_Name(area.mode()))), if_present(has_area, area.from_m()),
         if_present(has_area, area.to_m()), if_present(has_area, area.supervised_location_m()),
         restrictions_in(radio.downlink()), answer_in(radio.uplink())});
}

void Flattener::take(const hwlog::RbcTurn& turn) {
    if (const hwlog::Occupancy& shown = turn.occupancy(); turn.has_occupancy() && wants(Row::section)) {
        add(Row::section, {at(layout_.sections(), shown.section()).name(), shown.occupied(), shown.failed(),
                           Time::from_microseconds(shown.since_us())});
    }
    if (turn.has_dispatcher_order()) {
        take(turn.dispatcher_order());
    }
    if (turn.has_border_answer()) {
        take(turn.border_answer(), "answered");
    }
    for (const hwlog::BorderCall& call : turn.border_calls()) {
        take(call, "asked");
    }
    for (const hwlog::RbcTurn::View& view : turn.views()) {
        take(view);
    }
}

void Flattener::take(const hwlog::RbcTurn::View& view) {
    train_ = view.train();
    if (wants(Row::view)) {
        add(Row::view,
            {Time::from_microseconds(view.reported_us()), if_present(view.has_rear_m(), view.rear_m()),
             if_present(view.has_front_m(), view.front_m()),
             if_present(view.has_end_of_authority_m(), view.end_of_authority_m()),
             if_present(view.has_supervised_location_m(), view.supervised_location_m()),
             if_present(view.has_held_by(), train_name(view.held_by())),
             if_present(view.has_kept_from_m(), view.kept_from_m()),
             if_present(view.has_kept_to_m(), view.kept_to_m()),
             if_present(view.has_on_sight_from_m(), view.on_sight_from_m()),
             if_present(view.has_on_sight_to_m(), view.on_sight_to_m()),
             if_present(view.has_permitted_to_m(), view.permitted_to_m())});
    }
}

void Flattener::take(const hwlog::DispatcherOrder& order) {
    const bool restricts = order.kind() == hwlog::DispatcherOrder::RESTRICT;
    train_ = restricts ? std::nullopt : std::optional(order.train());
    if (!wants(Row::order)) {
        return;
    }
    const Cell name = word(hwlog::DispatcherOrder::Kind_Name(order.kind()));
    if (restricts) {
        const hwlog::Restriction& restriction = at(layout_.restrictions(), order.restriction());
        const hwlog::Track& track = at(layout_.tracks(), restriction.track());
        add(Row::order,
            {name, order.is_lifted(), Cell(), Cell(), track.name(), track.origin_m() + restriction.from_m(),
             track.name(), track.origin_m() + restriction.to_m(), std::uint64_t{order.restriction()},
             restriction.speed_mps()});
        return;
    }
    const bool placed = has_place(order.kind());
    const bool ends = placed && std::isfinite(order.to_m());
    const Posted from = posted(layout_, order.train(), order.from_m());
    const Posted to = posted(layout_, order.train(), order.to_m());
    add(Row::order,
        {name, order.is_lifted(), if_present(placed, order.from_m()), if_present(placed, order.to_m()),
         if_present(placed, from.track), if_present(placed, from.position_m), if_present(ends, to.track),
         if_present(ends, to.position_m), Cell(), Cell()});
}

void Flattener::take(const hwlog::BorderCall& call, const std::string& step) {
    train_ = call.train();
    if (wants(Row::border)) {
        add(Row::border, {step, call.border_m(), call.reach_m()});
    }
}

void Flattener::take(const hwlog::Hazard& hazard) {
    const int number = hazards_++;
    const auto is_wanted = [&](std::uint32_t train) { return sink_.wants(Row::hazard, time_, train); };
    if (std::ranges::none_of(hazard.trains(), is_wanted)) {
        return;
    }
    train_ = hazard.trains(0);
    const hwlog::HazardKind& kind =
        *std::ranges::find(layout_.hazards(), hazard.name(), &hwlog::HazardKind::name);
    const hwlog::Track& track = at(layout_.tracks(), hazard.track());
    const hwlog::Hazard* last = sink_.final_state(number);
    const bool ended = last != nullptr && last->has_ended_us();
    add(Row::hazard,
        {kind.name(), kind.hazard_class(), hazard.trains_size() > 1 ? train_name(hazard.trains(1)) : Cell(),
         hazard.has_point() ? point_name(hazard.point()) : Cell(), track.name(),
         track.origin_m() + hazard.position_m(), hazard.speed_mps(), hazard.excess(),
         last != nullptr ? Cell(last->excess()) : Cell(), kind.unit(),
         ended ? Cell(static_cast<double>(last->ended_us()) / 1e6) : Cell()});
}

void Flattener::take(const hwlog::Result& result) {
    for (int index = 0; wants(Row::margin) && index < layout_.hazards_size(); ++index) {
        const hwlog::HazardKind& kind = layout_.hazards(index);
        add(Row::margin, {kind.name(), kind.hazard_class(), result.least_margins(index), kind.unit()});
    }
    std::uint32_t train = 0;
    for (const hwlog::Result::Journey& journey : result.journeys()) {
        train_ = train++;
        if (wants(Row::journey)) {
            add(Row::journey,
                {journey.outcome(),
                 time_if_present(journey.has_first_movement_us(), journey.first_movement_us()),
                 time_if_present(journey.has_arrival_us(), journey.arrival_us()), journey.distance_m(),
                 journey.max_speed_mps(), std::uint64_t{journey.warnings()},
                 std::uint64_t{journey.service_interventions()},
                 std::uint64_t{journey.emergency_interventions()}, std::uint64_t{journey.messages()},
                 std::uint64_t{journey.messages_lost()}, journey.stranded(),
                 if_present(journey.has_worst_stop_error_m(), journey.worst_stop_error_m()),
                 if_present(journey.has_laps(), std::uint64_t{journey.laps()})});
        }
        if (journey.has_delay()) {
            take(journey.delay());
        }
    }
}

void Flattener::take(const hwlog::Delay& delay) {
    const auto minutes = [](std::int64_t microseconds) { return static_cast<double>(microseconds) / 60e6; };
    if (wants(Row::delay)) {
        add(Row::delay, {delay.arrived(), minutes(delay.delay_us()),
                         if_present(delay.has_knock_on_us(), minutes(delay.knock_on_us())), delay.punctual(),
                         delay.category()});
    }
    if (!wants(Row::timing)) {
        return;
    }
    for (const hwlog::Delay::TimingPoint& point : delay.points()) {
        const Posted place = posted(layout_, train_.value(), point.position_m());
        add(Row::timing, {point.name(), place.track, place.position_m,
                          time_if_present(point.has_planned_arrival_us(), point.planned_arrival_us()),
                          time_if_present(point.has_arrival_us(), point.arrival_us()),
                          time_if_present(point.has_planned_departure_us(), point.planned_departure_us()),
                          time_if_present(point.has_departure_us(), point.departure_us())});
    }
}

void Flattener::take(const hwlog::FieldSample& sample) {
    add(Row::sample,
        {if_present(sample.has_latitude_deg(), sample.latitude_deg()),
         if_present(sample.has_longitude_deg(), sample.longitude_deg()),
         if_present(sample.has_along_m(), sample.along_m()),
         if_present(sample.has_across_m(), sample.across_m()),
         if_present(sample.has_verdict(), word(hwlog::FieldSample::Verdict_Name(sample.verdict()))),
         if_present(sample.has_speed_mps(), sample.speed_mps()),
         if_present(sample.has_odometer_m(), sample.odometer_m()),
         if_present(sample.has_filtered_m(), sample.filtered_m()),
         if_present(sample.has_min_safe_m(), sample.min_safe_m()),
         if_present(sample.has_max_safe_m(), sample.max_safe_m()),
         if_present(sample.has_filtered_speed_mps(), sample.filtered_speed_mps())});
}

}  // namespace headway
