// What stands between two instants of a mission: a fork, a pace, or its end.
#include "mission/railway.hpp"

namespace headway {

void Railway::set_pace(Pace* pace) {
    pace_ = pace;
    next_mark_ = now_;
}

void Railway::take(const Fork& fork) {
    chance_.set_branch(fork.branch);
    for (Train& train : trains_) {
        train.coverage.redraw(fork.time, chance_);
        train.sensors.redraw(chance_);
    }
    redraw_faults(fork.time);
}

[[gnu::noinline]] Time Railway::pass_marks() {
    // A fork may bring an event forward.
    const auto next = [&] { return min(agenda_.next_time(), next_cycle_); };
    for (; !forks_.empty() && next() >= forks_.back().time; forks_.pop_back()) {
        take(forks_.back());
    }
    next_mark_ = forks_.empty() ? horizon_ : min(horizon_, forks_.back().time);
    const Time instant = min(next(), horizon_);
    if (pace_ != nullptr && !pace_->reach(instant)) {
        end_before(instant, MissionEnd::interrupted);
    } else if (instant == horizon_) {
        end_before(instant, MissionEnd::horizon);
    } else if (pace_ != nullptr) {
        next_mark_ = instant + Time::from_microseconds(1);
    }
    return next();
}

void Railway::end_before(Time time, MissionEnd end) {
    now_ = time;
    for (const TrainId id : roster_.active()) {
        world_.judge_contact(id, now_, train(id).unit.contact_deadline());
    }
    judge_declared();
    finish(end);
}

void Railway::finish(MissionEnd end) {
    end_ = end;
    if (promises_) {
        // Unless it is cut short, the trains have moved through the last cycle.
        const bool is_cut_short = end == MissionEnd::horizon || end == MissionEnd::interrupted;
        look_at_promises(is_cut_short ? now_ : now_ + plan_->scenario.cycle);
    }
    detection_.blocks.judge_all(world_.scene(), now_, world_.hazards());
    announce_hazards();
}

}  // namespace headway
