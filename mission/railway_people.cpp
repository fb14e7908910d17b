// Drivers' procedures and the dispatcher, and what they say to each other.
#include <utility>

#include "mission/railway.hpp"
#include "sim/world/sight.hpp"

namespace headway {
namespace {

/// For the components whose safe reaction is to be stuck.
bool is_dead(const Malfunction& malfunction) {
    return malfunction.is(Behaviour::safe) || malfunction.is(Behaviour::stuck);
}

/// Whether the dispatcher picks its train on the screen. The others are for a place, or follow a driver's
/// word.
bool is_picked(const Order& order) {
    using enum Order::Kind;
    return order.kind != restrict && order.kind != permit && order.kind != remove;
}

}  // namespace

void Railway::start_people() {
    const Operations& operations = plan_->scenario.operations;
    if (operations.dispatcher) {
        agenda_.post(now_, DispatcherTurn{});
    }
    for (const PlannedOrder& order : operations.orders) {
        if (order.until < Time::never() && order.at < Time::never()) {
            expect_relief(order.until + Dispatcher::look_interval);
        }
    }
}

void Railway::conclude_deeds(Time busy_until) {
    // People may try in vain for ever, and that is a standstill too.
    constexpr double longest_effort = 6;
    if ((now_ - moved_at_).seconds() <= longest_effort * plan_->standstill_after.seconds()) {
        expect_relief(busy_until);
    }
    for (const Deed& deed : staff_->deeds) {
        digest_.add(deed);
        if (deed.step != Deed::Step::done) {
            staff_->errors.push_back(deed);
        } else if (promises_ && deed.train) {
            promises_->trains[deed.train->index].deeds |= 1U << static_cast<unsigned>(deed.act);
        }
        if (observer_ != nullptr) {
            observer_->on_deed(deed);
        }
    }
    staff_->deeds.clear();
}

void Railway::show_dispatcher(TracksideView view) {
    const Malfunction& screen = failures_.of(Component::workstation);
    if (view.reported) {
        view.reported = {view.reported->rear + screen.offset, view.reported->front + screen.offset};
    }
    if (staff_ && !screen.is(Behaviour::stuck)) {
        staff_->dispatcher.show(view);
    }
}

void Railway::carry_out(Time now, const Dispatcher::Output& output) {
    for (Order order : output.orders) {
        if (is_picked(order) && failures_.of(Component::workstation).is(Behaviour::misdirects)) {
            order.train = TrainId{(order.train.index + 1) % plan_->operations.dispatcher.trains.size()};
        }
        agenda_.post(now, order);
    }
    for (const DispatchersWord& word : output.words) {
        agenda_.post(now, word);
    }
    conclude_deeds(output.busy_until);
}

void Railway::handle(Time now, DispatcherTurn turn) {
    Dispatcher::Output output;
    if (!failures_.of(Component::workstation).is(Behaviour::safe)) {
        staff_->dispatcher.look({now, chance_, staff_->deeds}, output);
    }
    carry_out(now, output);
    agenda_.post(now + Dispatcher::look_interval, turn);
}

void Railway::handle(Time now, const DriversReport& report) {
    // This one is entered at once, so it waits for the repair. The dispatcher keeps the others in mind.
    if (report.topic == DriversReport::Topic::has_left &&
        failures_.of(Component::workstation).is(Behaviour::safe)) {
        agenda_.post(now + Dispatcher::look_interval, report);
        return;
    }
    Dispatcher::Output output;
    staff_->dispatcher.hear(report, output);
    carry_out(now, output);
}

void Railway::handle(Time /*now*/, const DispatchersWord& word) {
    staff_->posts[word.train.index].crew.hear(word);
}

Desk Railway::desk_for_unit(const Train& train) {
    if (!staff_) {
        return train.driver.desk();
    }
    Staff::Post& post = staff_->posts[train.plan->id.index];
    const Desk desk = post.crew.desk(train.driver);
    post.is_switched_off =
        desk == Desk::parked &&
        (post.is_switched_off || !is_dead(failures_.of(Component::desk_switch, train.plan->id.index)));
    return desk == Desk::parked && !post.is_switched_off ? train.driver.desk() : desk;
}

/// In place of `Train::decide`.
[[gnu::noinline]] void Railway::decide_with_crew(Train& train, Body& its_body, UnitCycle& cycle) {
    const TrainId id = train.plan->id;
    Staff::Post& post = staff_->posts[id.index];
    TrainCrew& crew = post.crew;
    if (!train.on_track || its_body.wrecked()) {
        cycle.desk = desk_for_unit(train);
        train.decide(now_, its_body, cycle.desk);
        return;
    }
    const Moment moment{now_, chance_, staff_->deeds};
    TrainCrew::Cab cab{train.unit.estimate(), train.unit.status(),
                       failures_.of(Component::onboard_unit, id.index).is(Behaviour::safe)};
    if (crew.looks_out(cab.unit, cab.train.front)) {
        cab.sighting = look_ahead(world_, id, now_, train.plan->spec->driver.sight);
    }
    const TrainCrew::Output output = crew.attend(moment, cab, train.driver);
    const bool is_lost =
        output.key == Key::acknowledge && is_dead(failures_.of(Component::display, id.index));
    cycle.key = output.key != Key::none && !is_lost ? output.key : std::exchange(post.signal, Key::none);
    if (cycle.key != Key::none) {
        train.unit.press(cycle.key);
        // The display knows nothing of a written order's end, so such a train sets off from rest.
        train.may_run_in = train.may_run_in && cycle.key != Key::override && cycle.key != Key::isolate;
    }
    if (output.report) {
        agenda_.post(now_, *output.report);
    }
    if (output.couples) {
        couple(train);
    }
    cycle.desk = desk_for_unit(train);
    train.decide(now_, its_body, cycle.desk, &crew);
    train.demand = crew.handle(moment, cab, train.demand, train.output.intervention);
    train.written_order = crew.written_authority();
    train.has_written_order = train.written_order.has_value();
    if (train.unit.mode() != Mode::trip && train.unit.mode() != Mode::post_trip && cycle.desk != Desk::left) {
        train.journey.recover();
    }
    conclude_deeds(crew.busy_until());
}

void Railway::report_exit(Train& train) {
    if (!plan_->scenario.operations.dispatcher) {
        return;
    }
    const TrainId id = train.plan->id;
    train.journey.leave();
    if (staff_->posts[id.index].crew.hears_nothing(now_, train.unit.status())) {
        agenda_.post(now_,
                     DriversReport{id, DriversReport::Topic::has_left, train.unit.estimate().max_safe_front});
    }
}

bool Railway::is_needed_by_people(const Train& train) const {
    const std::size_t index = train.plan->id.index;
    return staff_ && train.on_track &&
           (!staff_->posts[index].crew.has_finished() || plan_->operations.trains[index].is_succeeded);
}

}  // namespace headway
