#include "mission/railway.hpp"

#include <algorithm>
#include <utility>

#include "mission/lookahead.hpp"

namespace headway {
namespace {

constexpr std::size_t trains_that_fit_the_cache = 64;

std::vector<Body> make_bodies(const Plan& plan, const Chance& chance) {
    std::vector<Body> bodies;
    bodies.reserve(plan.trains.size());
    for (const TrainPlan& train : plan.trains) {
        bodies.emplace_back(train.kind->dynamics, train.spec->timetable.start, train.spec->name, chance);
    }
    return bodies;
}

}  // namespace

Railway::Railway(const Plan& plan, const Chance& chance, const Margins& known, const Course& course)
    : plan_(&plan),
      chance_(chance),
      horizon_(min(plan.scenario.horizon.value_or(Time::never()), course.until)),
      forks_(course.forks),
      declares_hazards_(!plan.scenario.monitors.declared.empty()),
      has_extras_(declares_hazards_ || plan.scenario.promises != nullptr ||
                  !plan.operations.formations.empty() || plan.scenario.clear_wrecks_after ||
                  std::ranges::any_of(plan.scenario.trains,
                                      [](const TrainSpec& one) { return one.again_after.has_value(); })),
      has_unfitted_(!std::ranges::all_of(plan.scenario.trains, &TrainSpec::is_fitted)),
      roster_(plan),
      world_(plan.layout, make_bodies(plan, chance_), plan.scenario.cycle, known),
      rbc_(plan.rbc),
      interlocking_(plan.scenario.network),
      detection_(plan),
      failures_(plan.faults, chance_) {
    std::ranges::reverse(forks_);
    for (std::size_t fault = 0; fault < failures_.size(); ++fault) {
        schedule_fault(fault);
    }
    trains_.reserve(plan.trains.size());
    prefer_huge_pages(trains_.data(), trains_.capacity() * sizeof(Train));
    // One that is formed later is made again then, and no draw may count twice.
    Chance uncounted(0, 0);
    for (const TrainPlan& train : plan.trains) {
        trains_.emplace_back(train, plan.scenario.cycle,
                             train.spec->formed_from.empty() ? chance_ : uncounted,
                             train.spec->timetable.start);
        roster_.postpone(train.id, trains_.back().driver.entry_delay());
    }
    if (!plan.operations.trains.empty()) {
        staff_.emplace(plan.operations);
    }
    if (plan.scenario.promises != nullptr) {
        promises_.emplace(plan);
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
    start_people();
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
        return pass_marks();
    }
    return next;
}

void Railway::put_on_track(Time now, Train& train) {
    train.on_track = true;
    train.journey.enter(now);
    world_.enter(train.plan->id, now);
    detect_entry(now, train);
    if (promises_) {
        begin_promises(now, train);
    }
}

void Railway::take_off_track(Time now, Train& train) {
    train.on_track = false;
    detect_exit(now, train);
    world_.leave(train.plan->id);
    if (promises_) {
        end_promises(now, train.plan->id);
    }
}

void Railway::enter(Time now, Train& train) {
    put_on_track(now, train);
    roster_.note_entry(train.plan->id);
    quiet_since_ = moved_at_ = now;
}

[[gnu::noinline]] void Railway::begin_extras() {
    judge_declared();
    if (promises_) {
        look_at_promises(now_);
    }
    step_loose_bodies();
    if (staff_) {
        step_formations();
    }
    if (plan_->scenario.clear_wrecks_after) {
        clear_wrecks();
    }
    if (now_ >= roster_.next_admission()) {
        begin_laps();
    }
}

const std::vector<TrainId>& Railway::begin_cycle() {
    now_ = next_cycle_;
    if (has_extras_) [[unlikely]] {
        begin_extras();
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

[[gnu::noinline, gnu::flatten]] void Railway::tick(TrainId id) {
    Train& train = trains_[id.index];
    Body& its_body = world_.body(id);
    if (has_unfitted_ && !train.plan->spec->is_fitted) {
        tick_unfitted(train, its_body);
        return;
    }
    if (const Loose* runaway = train.on_track ? nullptr : runaway_of(id)) [[unlikely]] {
        tick_rolling(train, *runaway);
        return;
    }
    train.sense(now_, its_body, chance_);
    if (has_impaired_trains()) {
        impair(train, its_body, its_body.step().end_speed);
    }
    train.locate(now_);
    train.ran_in_at.reset();
    UnitCycle cycle{train.unit, train.readings, measured_acceleration(its_body), train.driver.desk()};
    if (staff_) {
        decide_with_crew(train, its_body, cycle);
    } else {
        train.decide(now_, its_body, cycle.desk);
    }
    train.move(now_, its_body, has_impaired_trains() ? impaired_controls(train) : train.controls(), chance_);
    if (observer_ != nullptr) {
        cycle.runs_in_at = train.ran_in_at;
        cycle.intervention = train.output.intervention;
        cycle.decided = !train.output.decisions.empty();
        observer_->on_cycle(now_, id, cycle, its_body, train.on_track);
    }
    if (staff_ && train.on_track) {
        pass_borders(train, its_body);
        judge_restrictions(train, its_body);
    }
    conclude(id, train, its_body);
}

[[gnu::noinline]] void Railway::tick_in_turn(const std::vector<TrainId>& active) {
    Lookahead<true> ahead(trains_, active, now_);
    for (const TrainId id : active) {
        if (active.size() > trains_that_fit_the_cache) {
            ahead.load_sensors();
            ahead.load_unit();
            ahead.load_driver();
            ahead.load_duties();
            ahead.load_readings();
        }
        tick(id);
    }
}

// The same as a tick of each in turn. With all sensors read first, the processor need not wait for them. Many
// trains would have left the cache by their second turn.
template <bool Many>
void Railway::tick_plainly(const std::vector<TrainId>& active) {
    const Time now = now_;
    Train* const trains = trains_.data();
    Body* const bodies = &world_.body(TrainId{0});
    if constexpr (!Many) {
        for (const TrainId id : active) {
            trains[id.index].sense(now, bodies[id.index], chance_);
        }
    }
    Lookahead<Many> ahead(trains_, active, now);
    for (const TrainId id : active) {
        Train& train = trains[id.index];
        Body& its_body = bodies[id.index];
        ahead.load_sensors();
        if constexpr (Many) {
            train.sense(now, its_body, chance_);
        }
        ahead.load_unit();
        train.locate(now);
        ahead.load_duties();
        train.decide(now, its_body, train.driver.desk());
        ahead.load_driver();
        train.move(now, its_body, train.controls(), chance_);
        ahead.load_readings();
        conclude(id, train, its_body);
    }
}

[[gnu::noinline, gnu::flatten]] void Railway::tick_many(const std::vector<TrainId>& active) {
    tick_plainly<true>(active);
}

void Railway::tick_all(const std::vector<TrainId>& active) {
    if (observer_ != nullptr || has_impaired_trains() || staff_ || has_unfitted_) [[unlikely]] {
        tick_in_turn(active);
    } else if (active.size() > trains_that_fit_the_cache) [[unlikely]] {
        tick_many(active);
    } else {
        tick_plainly<false>(active);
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
    if (step.end_front >= train.next_mark && is_detected(train)) {
        detect_motion(train);
    }
    if (step.end_front > train.boundary + body(train.plan->id).length()) [[unlikely]] {
        train.driver.leave_area();
    }
    if (train.driver.arrived() && step.end_speed <= 0_mps) [[unlikely]] {
        train.journey.arrive(now_, step.end_front);
    }
    if (train.driver.desk() == Desk::left) [[unlikely]] {
        take_off_track(now_, train);
        report_exit(train);
        await_next_lap(train);
    }
}

void Railway::judge_train(Train& train) {
    static const std::optional<Authority> no_authority;
    static constexpr PositionEstimate no_estimate{0_m, -Metres::infinite(), Metres::infinite()};
    const Beliefs own = train.beliefs();
    if (train.plan->spec->role != Role::train || !train.plan->spec->is_fitted) [[unlikely]] {
        world_.judge_train(train.plan->id, now_, {no_estimate, no_authority, Time::never(), false});
    } else if (train.excused && own.authority && !train.has_written_order &&
               own.authority->supervised_location < train.excused->supervised_location) [[unlikely]] {
        world_.judge_train(train.plan->id, now_,
                           {own.estimate, train.excused, own.contact_deadline, own.waits_for_authority});
    } else {
        world_.judge_train(train.plan->id, now_, own);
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
            judge_train(train);
            follow_journey(train);
        }
        if (train.unit.phase() == Session::Phase::closed) [[unlikely]] {
            const MotionStep& step = body(id).step();
            if ((!train.on_track || step.end_front <= step.front) && !is_needed_by_people(train)) {
                retiring_.push_back(id);
            }
        } else if (!train.on_track && !train.plan->spec->is_fitted) [[unlikely]] {
            retiring_.push_back(id);
            if (observer_ != nullptr) {
                observer_->on_lap(now_, id, LapStep::left);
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
    if (roster_.active().size() > trains_that_fit_the_cache) [[unlikely]] {
        warm_up_events();
    }
    if (!retiring_.empty() || now_ >= next_progress_check_ || roster_.active().empty()) [[unlikely]] {
        check_progress();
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

}  // namespace headway
