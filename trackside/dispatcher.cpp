#include "trackside/dispatcher.hpp"

namespace headway {
namespace {

using Step = HumanTask::Step;

// Assumed.
/// How long before its time an order is on the dispatcher's mind.
constexpr Time order_lead{120_s};
/// A route that has not shown on the screen by then is set again.
constexpr Time retry{30_s};
/// A train that stands no further back than this has come to its place.
constexpr Metres near_its_place = 250_m;

}  // namespace

Dispatcher::Dispatcher(const Setup& setup) : setup_(&setup), person_(*setup.errors) {
    for (const Booking& booking : setup.trains) {
        const TrainId id{trains_.size()};
        trains_.push_back({.view = {id},
                           .route = HumanTask({Act::on_sight_route, id, booking.name}),
                           .release = HumanTask({Act::release, id, booking.name}),
                           .written_order = HumanTask({Act::written_order, id, booking.name})});
    }
    for (const PlannedOrder& planned : *setup.orders) {
        const std::optional<TrainId> train =
            planned.order.kind == Order::Kind::restrict ? std::nullopt : std::optional(planned.order.train);
        planned_.push_back(
            {HumanTask({Act::order, train, planned.name}), HumanTask({Act::lift, train, planned.name})});
    }
}

void Dispatcher::show(const TracksideView& view) {
    if (view.train.index < trains_.size()) {
        trains_[view.train.index].view = view;
    }
}

void Dispatcher::hear(const DriversReport& report, Output& output) {
    Watched& train = trains_[report.train.index];
    if (report.topic == DriversReport::Topic::tripped) {
        train.is_tripped = setup_->parameters->releases;
    } else if (report.topic == DriversReport::Topic::has_left) {
        output.orders.push_back({Order::Kind::remove, report.train, {report.front, report.front}});
    } else if (setup_->parameters->gives_written_orders) {
        train.stuck_at = report.front;
    }
}

Step Dispatcher::update(HumanTask& task, const Moment& moment, HumanTask::Cue cue,
                        const Distribution& duration, Output& output) {
    const Step step = task.update(moment, person_, cue, {setup_->parameters->response_time, duration, retry});
    output.busy_until = max(output.busy_until, task.busy_until());
    return step;
}

// A wrong order is one for another place, or where it has none, for the next train.
bool Dispatcher::carry_out(const HumanTask& task, Step step, Order order, bool is_by_word,
                           Output& output) const {
    using enum Order::Kind;
    if (step == Step::none || step == Step::begins) {
        return false;
    }
    if (step != Step::done && task.slip().kind == ErrorKind::wrong) {
        const bool has_place =
            !is_by_word && (order.kind == hold || order.kind == on_sight || order.kind == shunt);
        if (order.kind == restrict || order.is_lifted || (!has_place && trains_.size() == 1)) {
            return false;
        }
        const Metres shift = has_place ? task.slip().distance : 0_m;
        order.place = {order.place.rear + shift, order.place.front + shift};
        order.train = has_place ? order.train : TrainId{(order.train.index + 1) % trains_.size()};
    }
    order.is_lifted = order.is_lifted != (step == Step::undo);
    if (!is_by_word) {
        output.orders.push_back(order);
    }
    if (order.kind == shunt && (is_by_word || order.is_lifted)) {
        using Topic = DispatchersWord::Topic;
        output.words.push_back({order.train, order.is_lifted ? Topic::stop_shunting : Topic::shunt});
    }
    return step == Step::done;
}

void Dispatcher::attend_to_order(const Moment& moment, std::size_t index, Output& output) {
    const PlannedOrder& planned = (*setup_->orders)[index];
    Planned& state = planned_[index];
    const auto attend = [&](HumanTask& task, bool& is_done, bool is_open, Time time, Order order) {
        const bool is_pending = is_open && !is_done;
        const HumanTask::Cue cue{is_pending && moment.now + order_lead >= time,
                                 is_pending && moment.now >= time};
        const Step step = update(task, moment, cue, setup_->parameters->entry_time, output);
        // An order that came too soon is taken back only if its time has still not come.
        if (step != Step::none && step != Step::begins &&
            !(step == Step::undo && is_done && moment.now >= time)) {
            is_done = carry_out(task, step, order, planned.is_by_word, output);
        }
    };
    attend(state.give, state.is_given, moment.now < planned.until, planned.at, planned.order);
    Order lifted = planned.order;
    lifted.is_lifted = true;
    attend(state.lift, state.is_lifted, state.is_given, planned.until, lifted);
}

void Dispatcher::attend_to_route(const Moment& moment, TrainId train, Output& output) {
    Watched& own = trains_[train.index];
    const TracksideView& view = own.view;
    const bool awaits_sweep =
        view.awaits_sweep && view.stands && setup_->parameters->sweep_after < Time::never();
    own.awaits_sweep_since = awaits_sweep ? min(own.awaits_sweep_since, moment.now) : Time::never();
    Order order{Order::Kind::sweep, train};
    HumanTask::Cue cue{awaits_sweep, moment.now - own.awaits_sweep_since >= setup_->parameters->sweep_after};
    const std::optional<TrainId> joins = setup_->trains[train.index].joins;
    if (joins && !awaits_sweep && !view.is_joining) {
        const TracksideView& partner = trains_[joins->index].view;
        // The partner's authority may keep the train from entering.
        const bool may_be_kept_out = partner.authority && !partner.on_sight;
        order.kind = Order::Kind::join;
        cue.is_near = partner.reported && (view.reported || may_be_kept_out);
        cue.is_due = cue.is_near && partner.stands &&
                     partner.reported->front > setup_->trains[joins->index].ends_at - near_its_place;
    }
    const Step step = update(own.route, moment, cue, setup_->parameters->entry_time, output);
    carry_out(own.route, step, order, false, output);
}

void Dispatcher::attend_to_calls(const Moment& moment, TrainId train, Output& output) {
    Watched& own = trains_[train.index];
    const Distribution& talk = setup_->parameters->talk_time;
    const Step release = update(own.release, moment, {false, own.is_tripped}, talk, output);
    if (carry_out(own.release, release, {Order::Kind::release, train}, false, output)) {
        own.is_tripped = false;
    }
    const Step step = update(own.written_order, moment, {false, own.stuck_at.has_value()}, talk, output);
    if (step == Step::begins && own.stuck_at) {
        output.orders.push_back({Order::Kind::permit, train, {*own.stuck_at, *own.stuck_at}});
    } else if (step == Step::done || step == Step::done_wrongly || step == Step::undo) {
        own.stuck_at.reset();
        if (const std::optional<Authority>& permitted = own.view.permitted) {
            const Metres misread = step == Step::done_wrongly ? own.written_order.slip().distance : 0_m;
            output.words.push_back({train, DispatchersWord::Topic::written_order, *permitted, misread,
                                    own.view.is_last && permitted == own.view.authority, restrictions_});
        }
    }
}

void Dispatcher::look(const Moment& moment, Output& output) {
    for (std::size_t index = 0; index < planned_.size(); ++index) {
        attend_to_order(moment, index, output);
    }
    for (const Order& order : output.orders) {
        restrictions_ = order.kind == Order::Kind::restrict ? order.applied_to(restrictions_) : restrictions_;
    }
    for (std::size_t index = 0; index < trains_.size(); ++index) {
        attend_to_route(moment, TrainId{index}, output);
        attend_to_calls(moment, TrainId{index}, output);
    }
}

}  // namespace headway
