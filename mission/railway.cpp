#include "mission/railway.hpp"

#include "sim/core/overloaded.hpp"

namespace headway {
namespace {

constexpr Time progress_check_interval{10_s};

std::vector<Body> make_bodies(const Plan& plan, const Chance& chance) {
    std::vector<Body> bodies;
    bodies.reserve(plan.trains.size());
    for (const TrainPlan& train : plan.trains) {
        bodies.emplace_back(train.kind->dynamics, train.spec->timetable.start, train.spec->name, chance);
    }
    return bodies;
}

Time next_multiple(Time time, Time cycle) {
    return Time::from_microseconds((time.microseconds + cycle.microseconds - 1) / cycle.microseconds *
                                   cycle.microseconds);
}

}  // namespace

Railway::Railway(const Plan& plan, const Chance& chance, const Margins& known)
    : plan_(&plan),
      chance_(chance),
      horizon_(plan.scenario.horizon.value_or(Time::never())),
      roster_(plan),
      world_(plan.layout, make_bodies(plan, chance), plan.scenario.cycle, known),
      rbc_(plan.rbc),
      interlocking_(plan.scenario.network) {
    trains_.reserve(plan.trains.size());
    for (const TrainPlan& train : plan.trains) {
        trains_.emplace_back(train, plan.scenario.cycle, chance);
    }
    for (const TrainId id : roster_.active()) {
        enter(now_, trains_[id.index]);
    }
    rbc_.start(rbc_output_);
    dispatch_rbc_output(now_);
}

[[gnu::flatten]] void Railway::play_until(Time time) {
    while (advance_clock() < time && running()) {
        if (event_is_next()) {
            const Time due = agenda_.next_time();
            deliver(due, take_event());
            continue;
        }
        tick_all(begin_cycle());
        end_cycle();
    }
}

Time Railway::advance_clock() {
    const Time next = min(agenda_.next_time(), next_cycle_);
    if (next >= horizon_ && running()) [[unlikely]] {
        now_ = horizon_;
        end_ = MissionEnd::horizon;
        for (const TrainId id : roster_.active()) {
            world_.judge_contact(id, now_, train(id).unit.contact_deadline());
        }
        announce_hazards();
    }
    return next;
}

void Railway::enter(Time now, Train& train) {
    train.on_track = true;
    world_.enter(train.plan->id, now);
    roster_.note_entry(train.plan->id);
    quiet_since_ = now;
}

[[gnu::noinline]] void Railway::deliver(Time now, const Event& event) {
    now_ = now;
    const auto to_rbc = [&](const auto& input) {
        rbc_.receive(now, input, rbc_output_);
        dispatch_rbc_output(now);
    };
    const auto to_interlocking = [&](const auto& order, LockStep step) {
        if (observer_ != nullptr) {
            observer_->on_lock(now, order.point, order.train, step);
        }
        dispatch(now, interlocking_.receive(order));
    };
    std::visit(
        Overloaded{
            [&](const Uplink& message) {
                digest_.add(now, message);
                if (observer_ != nullptr) {
                    observer_->on_uplink(now, message, Fate::received);
                }
                to_rbc(message);
            },
            [&](const Downlink& message) { receive(now, message); },
            [&](const Outgoing& outgoing) { transmit(now, outgoing.message); },
            [&](const KeepAlive& timer) { to_rbc(timer); },
            [&](const PointGrant& grant) { to_rbc(grant); },
            [&](const PointRequest& request) { to_interlocking(request, LockStep::requested); },
            [&](const PointRelease& release) { to_interlocking(release, LockStep::released); },
            [&](const PointCommand& command) {
                digest_.add(now, command);
                if (observer_ != nullptr) {
                    observer_->on_point(now, command.point, command.lie, false);
                }
                agenda_.post(world_.move_point(now, command), PointDetection{command.point, command.lie});
            },
            [&](const PointDetection& detection) {
                if (observer_ != nullptr) {
                    observer_->on_point(now, detection.point, detection.lie, true);
                }
                dispatch(now, interlocking_.receive(detection));
            },
        },
        event);
    announce_hazards();
}

void Railway::dispatch(Time now, const Interlocking::Answer& answer) {
    if (answer.command) {
        agenda_.post(now, *answer.command);
    }
    if (answer.grant) {
        if (observer_ != nullptr) {
            observer_->on_lock(now, answer.grant->point, answer.grant->train, LockStep::granted);
        }
        agenda_.post(now + plan_->scenario.interlocking.link_delay, *answer.grant);
    }
}

void Railway::dispatch_rbc_output(Time now) {
    for (const TracksideView& view : rbc_output_.views) {
        world_.judge_view(now, view);
    }
    for (const Downlink& message : rbc_output_.messages) {
        agenda_.post(message.stamp, Outgoing{message});
    }
    for (const PointOrder& order : rbc_output_.orders) {
        std::visit([&](const auto& one) { agenda_.post(now + plan_->scenario.interlocking.link_delay, one); },
                   order);
    }
    for (const KeepAlive& timer : rbc_output_.timers) {
        agenda_.post(timer.due, timer);
    }
    rbc_output_.views.clear();
    rbc_output_.messages.clear();
    rbc_output_.orders.clear();
    rbc_output_.timers.clear();
}

// A message crosses the air at the train's end of its way: an uplink as it leaves, a downlink as it arrives.

[[gnu::noinline]] void Railway::transmit(Time now, Train& train, const Uplink& message) {
    train.journey.count_sent();
    const std::optional<Time> arrival =
        train.coverage.is_up(now, chance_) ? train.plan->uplink.arrival(now, chance_) : std::nullopt;
    if (arrival) {
        agenda_.post(*arrival, message);
    } else {
        train.journey.count_lost();
    }
    if (observer_ != nullptr) {
        observer_->on_uplink(now, message, Fate::sent);
        if (!arrival) {
            observer_->on_uplink(now, message, Fate::lost);
        }
    }
}

void Railway::transmit(Time now, const Downlink& message) {
    Train& train = trains_[message.train.index];
    train.journey.count_sent();
    const std::optional<Time> arrival = train.plan->downlink.arrival(now, chance_);
    if (arrival) {
        agenda_.post(*arrival, message);
    } else {
        train.journey.count_lost();
    }
    if (observer_ != nullptr) {
        observer_->on_downlink(now, message, Fate::sent);
        if (!arrival) {
            observer_->on_downlink(now, message, Fate::lost);
        }
    }
}

void Railway::receive(Time now, const Downlink& message) {
    Train& train = trains_[message.train.index];
    const bool heard = train.coverage.is_up(now, chance_);
    if (observer_ != nullptr) {
        observer_->on_downlink(now, message, heard ? Fate::received : Fate::lost);
    }
    if (!heard) {
        train.journey.count_lost();
        return;
    }
    digest_.add(now, message);
    const bool starting = train.unit.phase() == Session::Phase::starting;
    world_.judge_contact(message.train, now, train.unit.contact_deadline());
    train.unit.receive(now, message);
    world_.judge_contact(message.train, now, train.unit.contact_deadline());
    if (starting && train.unit.phase() == Session::Phase::open) {
        enter(now, train);
    }
}

const std::vector<TrainId>& Railway::begin_cycle() {
    now_ = next_cycle_;
    roster_.admit(now_);
    return roster_.active();
}

[[gnu::noinline]] void Railway::dispatch_decisions(Train& train) {
    for (const Decision& decision : unit_output_.decisions) {
        digest_.add(now_, train.plan->id, decision);
        train.journey.count(decision);
        if (observer_ != nullptr) {
            observer_->on_decision(now_, train.plan->id, decision);
        }
    }
    unit_output_.decisions.clear();
}

void Railway::tick(TrainId id) {
    trains_[id.index].sense(now_, body(id), chance_);
    trains_[id.index].locate(now_);
    act(id);
}

// The same as a tick of each in turn. Stage by stage, the processor can work on several trains at once.
void Railway::tick_all(const std::vector<TrainId>& active) {
    for (const TrainId id : active) {
        trains_[id.index].sense(now_, body(id), chance_);
    }
    for (const TrainId id : active) {
        trains_[id.index].locate(now_);
    }
    for (const TrainId id : active) {
        act(id);
    }
}

void Railway::act(TrainId id) {
    Train& train = trains_[id.index];
    Body& its_body = world_.body(id);
    train.act(now_, its_body, chance_, unit_output_);
    if (!unit_output_.decisions.empty()) [[unlikely]] {
        dispatch_decisions(train);
    }
    if (unit_output_.message) [[unlikely]] {
        transmit(now_, train, *unit_output_.message);
    }
    if (train.is_en_route(its_body.step().end_front) && world_.is_uneventful(id, train.beliefs()))
        [[likely]] {
        train.journey.follow(its_body.step(), plan_->scenario.cycle);
    } else {
        eventful_.push_back(id);
    }
}

void Railway::follow_journey(Train& train) {
    const MotionStep& step = body(train.plan->id).step();
    train.journey.follow(step, plan_->scenario.cycle);
    if (step.end_front > train.boundary + body(train.plan->id).length()) [[unlikely]] {
        train.driver.leave_area();
    }
    if (train.driver.arrived() && step.end_speed <= 0_mps) [[unlikely]] {
        train.journey.arrive(now_, step.end_front);
    }
    if (train.driver.desk() == Desk::left) [[unlikely]] {
        train.on_track = false;
        world_.leave(train.plan->id);
    }
}

[[gnu::noinline, gnu::flatten]] void Railway::judge_eventful() {
    for (const TrainId id : eventful_) {
        if (train(id).on_track) {
            world_.judge_points(id);
        }
    }
    for (const TrainId id : eventful_) {
        if (train(id).on_track) {
            world_.judge_overlaps(id, now_);
        }
    }
    for (const TrainId id : eventful_) {
        Train& train = trains_[id.index];
        if (train.on_track) {
            world_.judge_train(id, now_, train.beliefs());
            follow_journey(train);
        }
        if (train.unit.phase() == Session::Phase::closed) [[unlikely]] {
            const MotionStep& step = body(id).step();
            if (!train.on_track || step.end_front <= step.front) {
                retiring_.push_back(id);
            }
        }
    }
    eventful_.clear();
    world_.renew_watches();
    announce_hazards();
}

void Railway::end_cycle() {
    if (!eventful_.empty()) {
        judge_eventful();
    }
    next_cycle_ += plan_->scenario.cycle;
    if (!retiring_.empty() || now_ >= next_progress_check_ || roster_.active().empty()) [[unlikely]] {
        check_progress();
    }
}

[[gnu::noinline]] void Railway::check_progress() {
    for (const TrainId id : retiring_) {
        roster_.retire(id);
    }
    retiring_.clear();
    const bool has_horizon = horizon_ < Time::never();
    const bool idle = roster_.active().empty();
    const Time admission = roster_.next_admission();
    if (roster_.all_done() && (!has_horizon || (idle && admission >= Time::never()))) {
        end_ = MissionEnd::finished;
        return;
    }
    if (idle && admission < Time::never()) {
        next_cycle_ = max(next_cycle_, next_multiple(admission, plan_->scenario.cycle));
    }
    next_progress_check_ = has_horizon ? Time::never() : now_ + progress_check_interval;

    Metres travelled;
    bool something_due = admission < Time::never();
    for (const TrainId id : roster_.active()) {
        const Time due = train(id).driver.due();
        something_due = something_due || (train(id).on_track && due > now_ && due < Time::never());
        travelled += body(id).step().end_front;
    }
    if (something_due || abs(travelled - travelled_) > 1_m) {
        quiet_since_ = next_cycle_;
        travelled_ = travelled;
    } else if (!has_horizon && now_ - quiet_since_ >= plan_->standstill_after) {
        end_ = MissionEnd::standstill;
    }
}

void Railway::announce_hazards() {
    if (observer_ != nullptr) {
        const std::vector<HazardEvent>& events = world_.hazards().events();
        for (; announced_ < events.size(); ++announced_) {
            observer_->on_hazard(events[announced_]);
        }
    }
}

MissionResult Railway::result() const {
    MissionResult result{.duration = now_,
                         .end = end_,
                         .events = world_.hazards().events(),
                         .least_margin = world_.hazards().least_margins()};
    Digest digest = digest_;
    for (const HazardEvent& event : result.events) {
        digest.add(event.hazard, event.time, event.where.track, event.where.position, event.trains.front(),
                   event.speed, event.excess);
    }
    result.trains.reserve(trains_.size());
    for (const Train& one : trains_) {
        const Body& its_body = body(one.plan->id);
        result.trains.push_back(one.journey.result(its_body.step(), its_body.wrecked()));
        const Time idle_since = max(one.journey.stopped_at(), one.driver.due());
        result.trains.back().stranded = !result.trains.back().arrival && its_body.step().end_speed <= 0_mps &&
                                        now_ - idle_since >= stranded_after;
        digest.add(its_body.step().end_front, its_body.step().end_speed, one.unit.estimate().front,
                   one.unit.mode(), result.trains.back().outcome);
    }
    result.digest = digest.value();
    return result;
}

}  // namespace headway
