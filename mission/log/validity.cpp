#include "mission/log/validity.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "mission/log/log.pb.h"
#include "sim/core/biasing.hpp"
#include "sim/core/mode.hpp"
#include "sim/core/time.hpp"

namespace headway {
namespace {

using std::ranges::all_of;

bool is_time(std::int64_t microseconds) {
    return microseconds >= -Time::never().microseconds && microseconds <= Time::never().microseconds;
}

bool is_playable(const hwlog::Course& course) {
    const auto biases = static_cast<std::size_t>(course.biases_size());
    return biases <= Biasing::most_biases && (!course.has_applied() || course.applied() < biases) &&
           (biases == 0 || course.span_s() > 0) && is_time(course.trace().until_us()) &&
           all_of(course.biases(),
                  [](const auto& bias) { return bias.spike_chance() > 0 && bias.spike_chance() < 1; }) &&
           all_of(course.forks(), [](const auto& fork) { return is_time(fork.time_us()); });
}

bool is_linked(const hwlog::Promises& all, int hazards) {
    const auto is_breach = [&](std::uint32_t index) { return std::cmp_less(index, all.breaches_size()); };
    const auto is_sound = [&](const hwlog::Promises::Breach& one) {
        return std::cmp_less(one.promise(), all.promises_size()) && is_time(one.began_us()) &&
               is_time(one.ended_us()) && all_of(one.excused_by(), is_breach);
    };
    return all_of(all.breaches(), is_sound) && all_of(all.explanation().chain(), is_breach) &&
           (!all.has_explanation() || std::cmp_less(all.explanation().hazard(), hazards));
}

class Checker {
public:
    explicit Checker(const hwlog::Layout& layout) : layout_(layout) {}

    [[nodiscard]] bool train(std::uint32_t index) const { return below(index, layout_.trains_size()); }
    [[nodiscard]] bool point(std::uint32_t index) const { return below(index, layout_.points_size()); }
    [[nodiscard]] bool section(std::uint32_t index) const { return below(index, layout_.sections_size()); }
    [[nodiscard]] bool fault(std::uint32_t index) const { return below(index, layout_.faults_size()); }

    template <class List>
    [[nodiscard]] bool all(const List& list) const {
        return all_of(list, [this](const auto& one) { return this->valid(one); });
    }

    [[nodiscard]] bool valid(const hwlog::Joint& joint) const {
        return track(joint.first().track()) && track(joint.second().track());
    }
    [[nodiscard]] bool valid(const hwlog::Point& one) const {
        return track(one.toe().track()) && track(one.normal().track()) && track(one.reverse().track());
    }
    [[nodiscard]] bool valid(const hwlog::Section::Part& part) const { return track(part.track()); }
    [[nodiscard]] bool valid(const hwlog::Section& one) const { return all(one.parts()); }
    [[nodiscard]] bool valid(const hwlog::Occupancy& report) const {
        return section(report.section()) && is_time(report.since_us()) && is_time(report.sent_us());
    }
    [[nodiscard]] bool valid(const hwlog::Recheck& timer) const {
        return section(timer.section()) && is_time(timer.due_us());
    }
    [[nodiscard]] bool valid(const hwlog::Leg& leg) const { return track(leg.track()); }
    [[nodiscard]] bool valid(const hwlog::Route& route) const {
        return route.legs_size() > 0 && all(route.legs());
    }
    [[nodiscard]] bool valid(const hwlog::Train& one) const {
        return below(one.route(), layout_.routes_size()) && train(one.joins()) &&
               all_of(one.formed_from(), [this](std::uint32_t index) { return train(index); });
    }

    [[nodiscard]] bool valid(const etcs::Uplink& message) const { return valid_message(message); }
    [[nodiscard]] bool valid(const etcs::Downlink& message) const { return valid_message(message); }
    [[nodiscard]] bool valid(const hwlog::Radio& radio) const {
        return radio.has_uplink() ? valid(radio.uplink()) : valid(radio.downlink());
    }
    [[nodiscard]] bool valid(const hwlog::RbcTurn::Timer& timer) const {
        return train(timer.train()) && is_time(timer.due_us());
    }
    [[nodiscard]] bool valid(const hwlog::RbcTurn::Order& order) const {
        return point(order.point()) && train(order.train());
    }
    [[nodiscard]] bool valid(const hwlog::RbcTurn::View& view) const {
        return train(view.train()) && train(view.held_by());
    }
    [[nodiscard]] bool valid(const hwlog::BorderCall& call) const { return train(call.train()); }
    [[nodiscard]] bool valid(const hwlog::Restriction& one) const { return track(one.track()); }
    [[nodiscard]] bool valid(const hwlog::DispatcherOrder& order) const {
        return train(order.train()) && order.restriction() < most_restrictions &&
               (order.kind() != hwlog::DispatcherOrder::RESTRICT ||
                below(order.restriction(), layout_.restrictions_size()));
    }
    [[nodiscard]] bool valid(const hwlog::RbcTurn& turn) const {
        return (!turn.has_dispatcher_order() || valid(turn.dispatcher_order())) &&
               (!turn.has_border_answer() || valid(turn.border_answer())) && all(turn.border_calls()) &&
               (!turn.has_uplink() || valid(turn.uplink())) && (!turn.has_timer() || valid(turn.timer())) &&
               (!turn.has_grant() || (point(turn.grant().point()) && train(turn.grant().train()))) &&
               (!turn.has_occupancy() || valid(turn.occupancy())) &&
               (!turn.has_recheck() || valid(turn.recheck())) &&
               (!turn.has_obstruction() || train(turn.obstruction().obstacle())) && all(turn.rechecks()) &&
               all_of(turn.intruded(), [this](std::uint32_t index) { return section(index); }) &&
               all(turn.messages()) && all(turn.orders()) && all(turn.timers()) && all(turn.views());
    }
    [[nodiscard]] bool valid(const hwlog::Hazard& hazard) const {
        return track(hazard.track()) && (!hazard.has_point() || point(hazard.point())) &&
               hazard.trains_size() > 0 && is_time(hazard.began_us()) && is_time(hazard.ended_us()) &&
               all_of(hazard.trains(), [this](std::uint32_t index) { return train(index); }) &&
               std::ranges::count(layout_.hazards(), hazard.name(), &hwlog::HazardKind::name) == 1;
    }
    [[nodiscard]] bool valid(const hwlog::Result& result) const {
        return all(result.hazards()) && result.least_margins_size() == layout_.hazards_size() &&
               result.journeys_size() == layout_.trains_size() &&
               is_linked(result.promises(), result.hazards_size());
    }

private:
    static bool below(std::uint32_t index, int size) { return index < static_cast<std::uint32_t>(size); }
    [[nodiscard]] bool track(std::uint32_t index) const { return below(index, layout_.tracks_size()); }

    template <class Message>
    [[nodiscard]] bool valid_message(const Message& message) const {
        return message.IsInitialized() && train(message.train()) && is_time(message.stamp_us());
    }

    const hwlog::Layout& layout_;
};

}  // namespace

bool is_valid(const hwlog::Header& header) {
    const hwlog::Layout& layout = header.simulation().layout();
    const Checker check(layout);
    return header.files_size() > 0 && (header.has_field() || layout.trains_size() > 0) &&
           check.all(layout.joints()) && check.all(layout.points()) && check.all(layout.routes()) &&
           check.all(layout.trains()) && check.all(layout.sections()) && check.all(layout.restrictions()) &&
           is_playable(header.simulation().course());
}

bool is_valid(const hwlog::Record& record, const hwlog::Header& header) {
    const Checker check(header.simulation().layout());
    const bool of_a_train = record.has_train() && check.train(record.train());
    if (!is_time(record.time_us()) || (record.has_train() && !of_a_train)) {
        return false;
    }
    switch (record.kind_case()) {
        case hwlog::Record::kHeader:
            return false;
        case hwlog::Record::kCycle:
        case hwlog::Record::kLimits:
        case hwlog::Record::kDecision:
        case hwlog::Record::kLap:
            return of_a_train;
        case hwlog::Record::kRadio:
            return of_a_train && check.valid(record.radio());
        case hwlog::Record::kRbc:
            return header.has_simulation() && check.valid(record.rbc());
        case hwlog::Record::kLock:
            return of_a_train && check.point(record.lock().point());
        case hwlog::Record::kPoint:
            return check.point(record.point().point());
        case hwlog::Record::kOccupancy:
            return check.valid(record.occupancy());
        case hwlog::Record::kFault:
            return check.fault(record.fault().fault());
        case hwlog::Record::kHazard:
            return check.valid(record.hazard());
        case hwlog::Record::kResult:
            return header.has_simulation() && check.valid(record.result());
        case hwlog::Record::kFieldSample:
        case hwlog::Record::kFieldResult:
            return header.has_field();
        case hwlog::Record::kInterruption:
            return header.has_simulation();
        case hwlog::Record::kDeed:
        case hwlog::Record::KIND_NOT_SET:
            break;
    }
    return true;
}

}  // namespace headway
