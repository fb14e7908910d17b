// What happens between cycles, and what passes to and from the RBC.
#include <utility>

#include "mission/railway.hpp"
#include "sim/core/overloaded.hpp"

namespace headway {
namespace {

void lengthen(Authority& authority, Metres by) {
    authority = {authority.end + by, authority.supervised_location + by};
}

/// A train that could not stop in time stays excused until it can keep to its authority, or has it all back.
void review_stop(Train& train, const Body& body, const Downlink& message) {
    const std::optional<Authority>& held = train.unit.authority();
    const bool grants =
        authority_in(message) != nullptr && !std::holds_alternative<ShorteningRequest>(message.body);
    if (!held || !grants) {
        return;
    }
    if (!train.excused || held->supervised_location >= train.excused->supervised_location ||
        body.emergency_stop() <= held->end) {
        train.ordered_stop.reset();
        train.excused.reset();
    }
}

}  // namespace

[[gnu::noinline]] void Railway::deliver(Time now, const Event& event) {
    now_ = now;
    if (promises_) [[unlikely]] {
        note_event(event);
    }
    const auto to_rbc = [&](const auto& input) {
        rbc_.receive(now, input, rbc_output_);
        if (observer_ != nullptr) {
            observer_->on_rbc(now, input, rbc_output_);
        }
        dispatch_rbc_output(now);
    };
    std::visit(Overloaded{
                   [&](const Uplink& message) {
                       digest_.add(now, message);
                       if (observer_ != nullptr) {
                           observer_->on_uplink(now, message, Fate::received);
                       }
                       const Time delay = failures_.of(Component::radio, message.train.index).delay;
                       if (delay > Time{}) [[unlikely]] {
                           agenda_.post(now + delay, Belated{message});
                       } else {
                           to_rbc(message);
                       }
                   },
                   [&](const Belated& belated) { to_rbc(belated.message); },
                   [&](const Downlink& message) { receive(now, message); },
                   [&](const Outgoing& outgoing) { transmit(now, outgoing.message); },
                   [&](const KeepAlive& timer) { to_rbc(timer); },
                   [&](const PointGrant& grant) { to_rbc(grant); },
                   [&](const Occupancy& report) {
                       digest_.add(now, report);
                       to_rbc(report);
                   },
                   [&](const Recheck& timer) { to_rbc(timer); },
                   [&](const Obstruction& news) { to_rbc(news); },
                   [&](const Order& order) {
                       digest_.add(now, order);
                       to_rbc(order);
                   },
                   [&](const BorderCall& call) {
                       if (can_answer(call)) {
                           to_rbc(call);
                       }
                   },
                   [&](const PointRequest& request) { tell_interlocking(now, request); },
                   [&](const PointRelease& release) { tell_interlocking(now, release); },
                   [&](const auto& other) { handle(now, other); },
               },
               event);
    announce_hazards();
}

void Railway::dispatch_rbc_output(Time now) {
    const auto malfunction_for = [&](TrainId id) -> const Malfunction& {
        return failures_.of(Component::rbc, rbc_of(id, now));
    };
    for (TracksideView& view : rbc_output_.views) {
        if (view.authority) {
            lengthen(*view.authority, malfunction_for(view.train).offset);
        }
        if (view.permitted) {
            lengthen(*view.permitted, malfunction_for(view.train).offset);
        }
        world_.judge_view(now, view);
        if (staff_) {
            show_dispatcher(view);
        }
    }
    if (promises_) [[unlikely]] {
        note_views(now);
    }
    for (Downlink& message : rbc_output_.messages) {
        const Malfunction& malfunction = malfunction_for(message.train);
        if (Authority* authority = authority_in(message)) {
            lengthen(*authority, malfunction.offset);
        }
        const Time delay = malfunction.delay + failures_.of(Component::radio, message.train.index).delay;
        agenda_.post(message.stamp + delay, Outgoing{message});
    }
    for (const PointOrder& order : rbc_output_.orders) {
        std::visit([&](const auto& one) { agenda_.post(now + plan_->scenario.interlocking.link_delay, one); },
                   order);
    }
    for (const KeepAlive& timer : rbc_output_.timers) {
        agenda_.post(timer.due, timer);
    }
    for (const Recheck& timer : rbc_output_.rechecks) {
        agenda_.post(timer.due, timer);
    }
    for (const BorderCall& call : rbc_output_.border_calls) {
        const Time link_delay = plan_->scenario.operations.rbc_link_delay;
        agenda_.post(now + link_delay + plan_->scenario.rbc.processing_time + link_delay, call);
    }
    rbc_output_.border_calls.clear();
    rbc_output_.views.clear();
    rbc_output_.messages.clear();
    rbc_output_.orders.clear();
    rbc_output_.timers.clear();
    rbc_output_.rechecks.clear();
    rbc_output_.intruded.clear();
}

[[gnu::noinline]] void Railway::judge_stop_order(Time now, Train& train, Metres place) {
    const std::optional<Authority>& held = train.unit.authority();
    if (!held || place >= held->supervised_location || std::exchange(train.ordered_stop, place) == place) {
        return;
    }
    const TrainId id = train.plan->id;
    const Metres margin = place - body(id).emergency_stop();
    Episode episode;
    world_.hazards().judge(Hazard::late_stop_order, episode, margin.si,
                           [&] { return world_.scene().event(id, now); });
    if (episode.open() && !train.excused) {
        train.excused = held;
    }
}

void Railway::hand_to_unit(Time now, Train& train, const Downlink& message) {
    digest_.add(now, message);
    if (promises_) [[unlikely]] {
        note_fate(message.train, true);
    }
    const bool starting = train.unit.phase() == Session::Phase::starting;
    world_.judge_contact(message.train, now, train.unit.contact_deadline());
    if (declares_hazards_) {
        world_.judge_declared(message.train, now, train.published());
    }
    const auto* stop = std::get_if<ConditionalStop>(&message.body);
    if (stop != nullptr && message.stamp > train.unit.message_stamp().value_or(Time{})) [[unlikely]] {
        judge_stop_order(now, train, stop->position);
    }
    train.unit.receive(now, message);
    if (train.ordered_stop) [[unlikely]] {
        review_stop(train, body(message.train), message);
    }
    world_.judge_contact(message.train, now, train.unit.contact_deadline());
    if (starting && train.unit.phase() == Session::Phase::open && !train.on_track) {
        enter(now, train);
    }
}

}  // namespace headway
