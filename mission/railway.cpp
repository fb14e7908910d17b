#include "mission/railway.hpp"

#include <algorithm>
#include <utility>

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

Railway::Railway(const Plan& plan, const Chance& chance, const Margins& known, std::vector<Fork> forks)
    : plan_(&plan),
      chance_(chance),
      horizon_(plan.scenario.horizon.value_or(Time::never())),
      forks_(std::move(forks)),
      declares_hazards_(!plan.scenario.monitors.declared.empty()),
      roster_(plan),
      world_(plan.layout, make_bodies(plan, chance_), plan.scenario.cycle, known),
      rbc_(plan.rbc),
      interlocking_(plan.scenario.network) {
    std::ranges::reverse(forks_);
    trains_.reserve(plan.trains.size());
    for (const TrainPlan& train : plan.trains) {
        trains_.emplace_back(train, plan.scenario.cycle, chance_);
    }
    for (const TrainId id : roster_.active()) {
        enter(now_, trains_[id.index]);
    }
}

void Railway::start() {
    started_ = true;
    rbc_.start(rbc_output_);
    if (observer_ != nullptr) {
        observer_->on_rbc(now_, {}, rbc_output_);
    }
    dispatch_rbc_output(now_);
    announce_hazards();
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
    if (next >= next_mark_ && running()) [[unlikely]] {
        pass_marks(next);
    }
    return next;
}

void Railway::take(const Fork& fork) {
    chance_.set_branch(fork.branch);
    for (Train& train : trains_) {
        train.coverage.redraw(fork.time, chance_);
        train.sensors.redraw(chance_);
    }
}

[[gnu::noinline]] void Railway::pass_marks(Time next) {
    for (; !forks_.empty() && next >= forks_.back().time; forks_.pop_back()) {
        take(forks_.back());
    }
    next_mark_ = forks_.empty() ? horizon_ : min(horizon_, forks_.back().time);
    if (next >= horizon_) {
        now_ = horizon_;
        end_ = MissionEnd::horizon;
        for (const TrainId id : roster_.active()) {
            world_.judge_contact(id, now_, train(id).unit.contact_deadline());
        }
        judge_declared();
        announce_hazards();
    }
}

void Railway::enter(Time now, Train& train) {
    judge_declared();
    train.on_track = true;
    train.journey.enter(now);
    world_.enter(train.plan->id, now);
    roster_.note_entry(train.plan->id);
    quiet_since_ = now;
}

const std::vector<TrainId>& Railway::begin_cycle() {
    now_ = next_cycle_;
    if (declares_hazards_) [[unlikely]] {
        judge_declared();
    }
    roster_.admit(now_);
    return roster_.active();
}

[[gnu::noinline]] void Railway::dispatch_decisions(Train& train) {
    for (const Decision& decision : train.output.decisions) {
        digest_.add(now_, train.plan->id, decision);
        train.journey.count(decision);
        if (observer_ != nullptr) {
            observer_->on_decision(now_, train.plan->id, decision);
        }
    }
    train.output.decisions.clear();
}

[[gnu::noinline]] void Railway::tick(TrainId id) {
    Train& train = trains_[id.index];
    Body& its_body = world_.body(id);
    train.sense(now_, its_body, chance_);
    train.locate(now_);
    train.ran_in_at.reset();
    UnitCycle cycle{train.unit, train.readings, measured_acceleration(its_body), train.driver.desk()};
    train.decide(now_, its_body);
    train.move(now_, its_body, chance_);
    if (observer_ != nullptr) {
        cycle.runs_in_at = train.ran_in_at;
        cycle.intervention = train.output.intervention;
        cycle.decided = !train.output.decisions.empty();
        observer_->on_cycle(now_, id, cycle, its_body, train.on_track);
    }
    conclude(id, train, its_body);
}

// The same as a tick of each in turn. With all sensors read first, the processor need not wait for them.
void Railway::tick_all(const std::vector<TrainId>& active) {
    if (observer_ != nullptr) [[unlikely]] {
        for (const TrainId id : active) {
            tick(id);
        }
        return;
    }
    const Time now = now_;
    Train* const trains = trains_.data();
    Body* const bodies = &world_.body(TrainId{0});
    for (const TrainId id : active) {
        trains[id.index].sense(now, bodies[id.index], chance_);
    }
    for (const TrainId id : active) {
        Train& train = trains[id.index];
        Body& its_body = bodies[id.index];
        train.locate(now);
        train.decide(now, its_body);
        train.move(now, its_body, chance_);
        conclude(id, train, its_body);
    }
}

void Railway::conclude(TrainId id, Train& train, const Body& its_body) {
    if (!train.output.decisions.empty()) [[unlikely]] {
        dispatch_decisions(train);
    }
    if (train.output.message) [[unlikely]] {
        transmit(now_, train, *train.output.message);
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
        world_.release(id);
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
        const Time due = train(id).due(body(id));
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
        if (event.end) {
            digest.add(*event.end);
        }
    }
    result.trains.reserve(trains_.size());
    for (const Train& one : trains_) {
        const Body& its_body = body(one.plan->id);
        result.trains.push_back(one.journey.result(its_body.step(), its_body.wrecked()));
        const Time idle_since = max(one.journey.stopped_at(), one.due(its_body));
        result.trains.back().stranded = !result.trains.back().arrival && its_body.step().end_speed <= 0_mps &&
                                        now_ - idle_since >= stranded_after;
        digest.add(its_body.step().end_front, its_body.step().end_speed, one.unit.estimate().front,
                   one.unit.mode(), result.trains.back().outcome);
    }
    result.digest = digest.value();
    return result;
}

}  // namespace headway
