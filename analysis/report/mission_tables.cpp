#include "analysis/report/mission_tables.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace headway::report {
namespace {

/// About 6 MB of the page.
constexpr std::size_t cycle_budget = 450'000;
/// Of each hazard, so many events keep every cycle of their lead-up. Later ones keep those of their onset.
constexpr std::size_t events_in_full = 50;
constexpr std::int64_t lead_up_us = 30'000'000;
constexpr std::int64_t aftermath_us = 10'000'000;

template <class Number>
double number(Number value) {
    return static_cast<double>(value);
}

Sample sample_of(std::int64_t time_us, const hwlog::Truth& truth, const hwlog::Belief& belief) {
    const Sample::Body intact = truth.on_track() ? Sample::Body::on_track : Sample::Body::off_track;
    return {.time_us = time_us,
            .front = truth.front_m(),
            .speed = truth.speed_mps(),
            .acceleration = truth.acceleration_mps2(),
            .believed_speed = belief.speed_mps(),
            .error = truth.front_m() - belief.front_m(),
            .behind = belief.min_safe_front_m() - belief.front_m(),
            .ahead = belief.max_safe_front_m() - belief.front_m(),
            .body = truth.wrecked() ? Sample::Body::wrecked : intact,
            .mode = static_cast<std::uint8_t>(belief.mode()),
            .intervention = static_cast<std::uint8_t>(belief.intervention())};
}

Table motion_table(const std::vector<Sample>& samples, std::int64_t cycle_us) {
    Table table{{"time", millionths},
                {"front", thousandths},
                {"speed", thousandths},
                {"acceleration", thousandths},
                {"speedError", thousandths},
                {"error", thousandths},
                {"behind", thousandths},
                {"ahead", thousandths},
                {"body"},
                {"mode"},
                {"intervention"}};
    for (std::size_t index = 0; index < samples.size(); ++index) {
        const Sample& sample = samples[index];
        // The acceleration tells the motion within its own cycle only.
        const bool bridges_gap =
            index + 1 < samples.size() && samples[index + 1].time_us - sample.time_us > cycle_us;
        table.add({in_seconds(sample.time_us), sample.front, sample.speed,
                   value_if(!bridges_gap, sample.acceleration), sample.speed - sample.believed_speed,
                   sample.error, sample.behind, sample.ahead, number(sample.body), number(sample.mode),
                   number(sample.intervention)});
    }
    return table;
}

bool same_deadline(const hwlog::Belief& one, const hwlog::Belief& other) {
    return one.has_contact_deadline_us() == other.has_contact_deadline_us() &&
           one.contact_deadline_us() == other.contact_deadline_us();
}

void add_limits(Table& table, double time, const hwlog::Limits& limits) {
    table.add({time, value_if(limits.has_ceiling_mps(), limits.ceiling_mps()),
               value_if(limits.has_permitted_mps(), limits.permitted_mps()),
               value_if(limits.has_warning_mps(), limits.warning_mps()),
               value_if(limits.has_service_brake_mps(), limits.service_brake_mps()),
               value_if(limits.has_emergency_brake_mps(), limits.emergency_brake_mps()),
               value_if(limits.has_release_speed_mps(), limits.release_speed_mps())});
}

void add_order(Table& table, double time, const hwlog::DispatcherOrder& order) {
    const bool restricts = order.kind() == hwlog::DispatcherOrder::RESTRICT;
    table.add({time, number(order.kind()), value_if(!restricts, order.train()), order.from_m(), order.to_m(),
               value_if(restricts, order.restriction()), number(order.is_lifted())});
}

}  // namespace

MissionTables::MissionTables(const hwlog::Simulation& simulation)
    : cycle_us_(simulation.cycle_us()),
      trains_(static_cast<std::size_t>(simulation.layout().trains_size())),
      thinner_(trains_.size(), cycle_budget) {}

void MissionTables::add(const hwlog::Record& record) {
    const double time = in_seconds(record.time_us());
    summary_.end_us = std::max(summary_.end_us, record.time_us());
    if (record.has_cycle()) {
        add_cycle(record.time_us(), record.train(), record.cycle());
    } else if (record.has_limits()) {
        add_limits(trains_.at(record.train()).limits, time, record.limits());
    } else if (record.has_radio()) {
        Train& own = trains_.at(record.train());
        own.radio.add(record.time_us(), record.radio());
        if (record.radio().has_downlink() && record.radio().fate() == hwlog::Radio::RECEIVED) {
            own.authority.receive(record.radio().downlink());
        }
    } else if (record.has_rbc()) {
        add_views(time, record.rbc());
        if (record.rbc().has_dispatcher_order()) {
            add_order(orders_, time, record.rbc().dispatcher_order());
        }
    } else if (record.has_lap() && record.lap().step() != hwlog::Lap::COMES_AGAIN) {
        take_off(record.time_us(), record.train());
    } else if (record.has_deed()) {
        summary_.deeds.push_back(record);
    } else if (record.has_decision()) {
        const hwlog::Decision& decision = record.decision();
        trains_.at(record.train())
            .decisions.add({time, number(decision.action()), number(decision.cause()), decision.front_m(),
                            decision.speed_mps()});
    } else if (record.has_lock()) {
        locks_.add(
            {time, number(record.lock().point()), number(record.train()), number(record.lock().step())});
    } else if (record.has_point()) {
        const hwlog::PointMove& move = record.point();
        moves_.add({time, number(move.point()), number(move.lie()), number(move.locked())});
    } else if (record.has_fault()) {
        faults_.add({time, number(record.fault().fault()), number(record.fault().health())});
    } else if (record.has_hazard()) {
        add_hazard(record.hazard());
    } else if (record.has_result()) {
        summary_.result = record.result();
    }
}

void MissionTables::add_cycle(std::int64_t time_us, std::uint32_t train, const hwlog::Cycle& cycle) {
    const double time = in_seconds(time_us);
    const hwlog::Belief& belief = cycle.belief();
    Train& own = trains_.at(train);
    ++summary_.cycles;
    thinner_.add(train, own.last_sample.emplace(sample_of(time_us, cycle.truth(), belief)));
    own.authority.add(time, belief);
    if (!same_deadline(belief, own.last_belief)) {
        own.contact.add(
            {time, value_if(belief.has_contact_deadline_us(), in_seconds(belief.contact_deadline_us()))});
    }
    own.last_belief = belief;
    if (cycle.truth().has_length_m() && !own.has_parted) {
        own.has_parted = true;
        own.parting.add({time, cycle.truth().length_m()});
    }
    for (const hwlog::Readings::Balise& balise : cycle.readings().balises()) {
        own.balises.add({time, balise.location_m()});
    }
    if (cycle.readings().fixes_size() > 0) {
        own.fixes.add({time});
    }
    if (cycle.readings().has_key()) {
        own.keys.add({time, number(cycle.readings().key())});
    }
}

void MissionTables::take_off(std::int64_t time_us, std::uint32_t train) {
    if (std::optional<Sample>& last = trains_.at(train).last_sample; last) {
        // A train that leaves does so within its last cycle.
        last->time_us = std::max(time_us, last->time_us + cycle_us_);
        last->front += last->speed * in_seconds(cycle_us_);
        last->body = Sample::Body::off_track;
        thinner_.add(train, *last);
        ++taken_off_;
    }
}

void MissionTables::add_views(double time, const hwlog::RbcTurn& turn) {
    // As the RBC does, it takes no report that was overtaken.
    if (const hwlog::Occupancy& shown = turn.occupancy(); turn.has_occupancy()) {
        const auto [newest, is_first] = newest_report_.try_emplace(shown.section(), shown.sent_us());
        if (is_first || shown.sent_us() > newest->second) {
            newest->second = shown.sent_us();
            occupancy_.add({time, number(shown.section()), number(shown.occupied())});
        }
    }
    for (const hwlog::RbcTurn::View& view : turn.views()) {
        trains_.at(view.train())
            .views.add({time, time - in_seconds(view.reported_us()),
                        value_if(view.has_rear_m(), view.rear_m()),
                        value_if(view.has_front_m(), view.front_m()),
                        value_if(view.has_end_of_authority_m(), view.end_of_authority_m()),
                        value_if(view.has_supervised_location_m(), view.supervised_location_m()),
                        value_if(view.has_held_by(), view.held_by()),
                        value_if(view.has_on_sight_from_m(), view.on_sight_from_m()),
                        value_if(view.has_on_sight_to_m(), view.on_sight_to_m()),
                        value_if(view.has_permitted_to_m(), view.permitted_to_m())});
    }
}

void MissionTables::add_hazard(const hwlog::Hazard& hazard) {
    summary_.onsets.push_back(hazard);
    const bool in_full = ++events_by_name_[hazard.name()] <= events_in_full;
    const Period period{hazard.began_us() - cycle_us_ - (in_full ? lead_up_us : 0),
                        hazard.began_us() + cycle_us_ + (in_full ? aftermath_us : 0)};
    for (const std::uint32_t train : hazard.trains()) {
        thinner_.keep_all(train, period);
    }
}

std::string MissionTables::finish() {
    thinner_.finish();
    summary_.cycles_kept = thinner_.kept_count() - taken_off_;
    summary_.tolerance_m = thinner_.tolerance();
    std::string bytes;
    locks_.append_to(bytes, "locks");
    moves_.append_to(bytes, "moves");
    occupancy_.append_to(bytes, "occupancy");
    faults_.append_to(bytes, "faults");
    orders_.append_to(bytes, "orders");
    for (std::size_t index = 0; index < trains_.size(); ++index) {
        Train& train = trains_[index];
        const std::string suffix = fmt::format("/{}", index);
        motion_table(thinner_.kept(index), cycle_us_).append_to(bytes, "motion" + suffix);
        train.authority.table().append_to(bytes, "authority" + suffix);
        train.contact.append_to(bytes, "contact" + suffix);
        train.limits.append_to(bytes, "limits" + suffix);
        train.decisions.append_to(bytes, "decisions" + suffix);
        train.views.append_to(bytes, "views" + suffix);
        train.balises.append_to(bytes, "balises" + suffix);
        train.fixes.append_to(bytes, "fixes" + suffix);
        train.keys.append_to(bytes, "keys" + suffix);
        train.parting.append_to(bytes, "parting" + suffix);
        train.radio.finish().append_to(bytes, "radio" + suffix);
    }
    return bytes;
}

}  // namespace headway::report
