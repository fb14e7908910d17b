// A driver's procedures.
#include "onboard/driving/crew.hpp"

namespace headway {
namespace {

// Assumed.
const Distribution keystroke = distribution::Fixed{1};
const Distribution call_time = distribution::Fixed{20};
const Distribution desk_time = distribution::Fixed{10};
constexpr Time keys_retry{5_s};
constexpr Time silence{60_s};
/// A written order that takes the train less far is not worth using.
constexpr Metres least_order = 25_m;
/// From here on, the end of the journey is on the driver's mind.
constexpr Metres end_in_mind = 500_m;
constexpr Metres touching{0.01};
constexpr Time shunting_lead{10_s};

bool stands(const TrainCrew::Cab& cab) {
    return cab.train.speed <= 0_mps;
}

bool nears_end(const TrainCrew::Cab& cab, const Driver& driver) {
    return driver.arrived() ||
           (driver.is_next_call_last() && driver.next_stop() - cab.train.front < end_in_mind);
}

}  // namespace

TrainCrew::TrainCrew(const Setup& setup)
    : setup_(&setup),
      person_(*setup.errors),
      acknowledge_({Act::acknowledge, setup.train, setup.name}),
      report_({Act::report, setup.train, setup.name}),
      change_mode_({Act::change_mode, setup.train, setup.name}),
      couple_({Act::couple, setup.train, setup.name}),
      close_desk_({Act::close_desk, setup.train, setup.name}),
      accelerate_({Act::accelerate, setup.train, setup.name}),
      brake_({Act::brake, setup.train, setup.name}),
      wants_shunting_(setup.starts_shunting) {}

HumanTask::Step TrainCrew::update(HumanTask& task, const Moment& moment, HumanTask::Cue cue,
                                  const Distribution& duration) {
    return task.update(moment, person_, cue,
                       {reaction_, duration, &task == &report_ ? habits().calls_after : keys_retry});
}

Desk TrainCrew::desk(const Driver& driver) const {
    if (driver.desk() == Desk::left) {
        return Desk::left;
    }
    if (is_closed_) {
        return Desk::parked;
    }
    return wants_shunting_ && mode_ == Mode::stand_by ? Desk::open : driver.desk();
}

bool TrainCrew::hears_nothing(Time now, const UnitStatus& unit) const {
    return unit.mode == Mode::isolation || now - max(unit.heard_at, began_at_) >= silence;
}

bool TrainCrew::is_doing(Act act) const {
    return acknowledge_.is_under_way(act) || report_.is_under_way(act) || change_mode_.is_under_way(act) ||
           couple_.is_under_way(act) || close_desk_.is_under_way(act);
}

Time TrainCrew::busy_until() const {
    Time latest = max(accelerate_.busy_until(), moves_up_at_ < Time::never() ? moves_up_at_ : Time{});
    for (const HumanTask* task : {&acknowledge_, &report_, &change_mode_, &couple_, &close_desk_}) {
        latest = max(latest, task->busy_until());
    }
    return latest;
}

void TrainCrew::hear(const DispatchersWord& word) {
    if (word.topic == DispatchersWord::Topic::written_order) {
        order_ = word;
        is_order_new_ = true;
        is_order_dropped_ = false;
    } else {
        wants_shunting_ = word.topic == DispatchersWord::Topic::shunt;
        leaves_shunting_ = !wants_shunting_;
    }
}

// The wrong key is the override, and for that, the isolating switch.
void TrainCrew::acknowledge(const Moment& moment, const Cab& cab, Output& output) {
    const bool is_near = mode_ == Mode::trip || (cab.unit.area && mode_ == Mode::full_supervision);
    const Step step = update(acknowledge_, moment, {is_near, cab.unit.asks && !is_closed_}, keystroke);
    if (step == Step::done || step == Step::done_wrongly) {
        output.key = step == Step::done ? Key::acknowledge : Key::override;
    }
}

void TrainCrew::report(const Moment& moment, const Cab& cab, const Driver& driver, Output& output) {
    const bool is_cut_off = hears_nothing(moment.now, cab.unit) || cab.unit_has_failed;
    const bool is_held = driver.waits_for_authority() || (cab.unit_has_failed && mode_ != Mode::isolation);
    const bool is_stuck =
        stands(cab) && is_cut_off && is_held && !driver.arrived() && moment.now >= driver.due();
    stuck_since_ = is_stuck ? min(stuck_since_, moment.now) : Time::never();
    const bool is_due = mode_ == Mode::post_trip || moment.now - stuck_since_ >= habits().calls_after;
    const Step step =
        update(report_, moment, {is_stuck || mode_ == Mode::trip, is_due && !is_closed_}, call_time);
    if (step == Step::done || step == Step::done_wrongly) {
        // A wrong report asks for the other remedy.
        using Topic = DriversReport::Topic;
        const Topic topic = is_cut_off == (step == Step::done) ? Topic::no_contact : Topic::tripped;
        output.report = {setup_->train, topic, cab.train.front};
    }
}

void TrainCrew::review_written_order(Time now, const Cab& cab) {
    const bool needs_one = cab.unit.is_overridden || mode_ == Mode::isolation;
    const bool is_heard_again = !hears_nothing(now, cab.unit) && !cab.unit_has_failed;
    if (is_order_new_ && order_) {
        const bool is_worth_it = order_->authority.end + order_->misread - cab.train.front >= least_order;
        is_order_in_use_ = is_order_in_use_ || needs_one;
        is_order_new_ = is_worth_it && !is_heard_again && !needs_one;
        // The override ends the unit's brake only where the unit works.
        is_order_new_ = is_order_new_ || (cab.unit_has_failed && mode_ != Mode::isolation && is_worth_it);
    }
    if (!needs_one && (is_supervised(mode_) || is_by_sight(mode_))) {
        is_order_in_use_ = false;
    }
    is_order_dropped_ = is_order_dropped_ || (!needs_one && is_heard_again);
}

Key TrainCrew::next_mode_key(Time now, const Cab& cab, const Driver& driver) const {
    if (!stands(cab) || is_closed_) {
        return Key::none;
    }
    if (is_order_new_ && (cab.unit_has_failed || mode_ != Mode::trip)) {
        return cab.unit_has_failed ? Key::isolate : Key::override;
    }
    if (wants_shunting_ && !has_asked_to_shunt_ && mode_ != Mode::shunting && mode_ != Mode::trip &&
        now + shunting_lead >= driver.due() && !driver.arrived()) {
        return Key::shunt;
    }
    return leaves_shunting_ ? Key::exit_shunting : Key::none;
}

void TrainCrew::change_mode(const Moment& moment, const Cab& cab, const Driver& driver, Output& output) {
    has_asked_to_shunt_ = has_asked_to_shunt_ && mode_ != Mode::trip && !is_closed_;
    const Key key = next_mode_key(moment.now, cab, driver);
    const bool is_near = stuck_since_ < Time::never() && !is_by_sight(mode_);
    const Step step = update(change_mode_, moment, {is_near, key != Key::none}, keystroke);
    if (step == Step::undo) {
        runs_with_no_order_ = false;
    } else if (step == Step::done_wrongly) {
        output.key = key == Key::isolate ? Key::override : Key::isolate;
    } else if (step == Step::done) {
        output.key = key == Key::none ? Key::override : key;
        runs_with_no_order_ = key == Key::none;
        has_asked_to_shunt_ = key == Key::shunt;
        leaves_shunting_ = leaves_shunting_ && key != Key::exit_shunting;
    }
}

void TrainCrew::couple(const Moment& moment, const Cab& cab, const Driver& driver, Output& output) {
    HumanTask::Cue cue;
    if (setup_->joins && !is_coupled_) {
        cue = {sees_partner(cab), sees_partner(cab) && cab.sighting->way < touching && stands(cab)};
    } else if (setup_->is_split && !is_divided_) {
        cue = {nears_end(cab, driver), driver.arrived() && stands(cab)};
    }
    if (update(couple_, moment, cue, habits().coupling_time) == Step::done && cue.is_due) {
        output.couples = setup_->joins.has_value();
        is_divided_ = setup_->is_split;
    }
}

void TrainCrew::close_desk(const Moment& moment, const Cab& cab, const Driver& driver, Output& output) {
    const bool stays = setup_->driver->timetable->ending == Ending::stays;
    const bool is_coupled = is_coupled_ || !(setup_->joins || setup_->is_joined);
    may_close_ =
        stays && driver.arrived() && is_coupled && is_divided_ == setup_->is_split && mode_ != Mode::trip;
    const bool is_near = stays && (nears_end(cab, driver) || sees_partner(cab));
    const Step step =
        update(close_desk_, moment, {is_near && !is_closed_, may_close_ && !is_closed_}, desk_time);
    if (step == Step::done_wrongly) {
        output.key = Key::isolate;
    }
    is_closed_ = step == Step::done || (is_closed_ && (step != Step::undo || may_close_));
    // A trip can be acknowledged only at an open desk.
    is_closed_ = is_closed_ && mode_ != Mode::trip;
}

TrainCrew::Output TrainCrew::attend(const Moment& moment, const Cab& cab, Driver& driver) {
    if (began_at_ >= Time::never()) {
        began_at_ = moment.now;
        reaction_ = distribution::Fixed{driver.reaction_time().seconds().si};
    }
    mode_ = cab.unit.mode;
    Output output;
    acknowledge(moment, cab, output);
    if (setup_->has_dispatcher) {
        report(moment, cab, driver, output);
    }
    review_written_order(moment.now, cab);
    change_mode(moment, cab, driver, output);
    couple(moment, cab, driver, output);
    close_desk(moment, cab, driver, output);
    find_limit(moment.now, cab);
    approach_stop(moment, cab, driver);
    return output;
}

}  // namespace headway
