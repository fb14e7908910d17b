// Trains that reverse, join or split: those that stand become those that are formed from them.
#include <algorithm>

#include "mission/railway.hpp"
#include "sim/core/same_place.hpp"

namespace headway {

void Railway::couple(Train& joiner) {
    const std::array both{joiner.plan->id, joiner.plan->spec->joins.value_or(joiner.plan->id)};
    if (std::ranges::any_of(both, [&](TrainId id) {
            return failures_.of(Component::coupling, id.index).is(Behaviour::stuck);
        })) {
        return;
    }
    for (const TrainId id : both) {
        Train& train = trains_[id.index];
        staff_->posts[id.index].crew.note_coupling();
        if (const std::size_t calls = train.plan->spec->timetable.calls.size();
            !train.driver.arrived() && calls > 0) {
            train.journey.note_call(calls - 1, now_, 0_m);
        }
        train.driver.finish(now_);
    }
}

/// Nothing if the vehicles stand where the new train's route does not go.
std::optional<Metres> Railway::front_when_formed(const TrainPlan& formed) const {
    Metres front = -Metres::infinite();
    for (const TrainId id : formed.spec->formed_from) {
        const Extent part =
            part_of(world_.scene().extent(id, now_), formed.spec->part, formed.spec->vehicle.length);
        const std::optional<Extent> there = same_place(*train(id).plan->route, part, *formed.route);
        if (!there) {
            return std::nullopt;
        }
        front = max(front, there->front);
    }
    return front;
}

void Railway::form(const OperationsPlan::Formation& formation) {
    if (!std::ranges::all_of(formation.into,
                             [&](TrainId id) { return front_when_formed(*train(id).plan).has_value(); })) {
        return;
    }
    // The new ones first, so that no section shows clear in between.
    is_reforming_ = true;
    for (const TrainId id : formation.into) {
        const TrainPlan& fixed = plan_->trains[id.index];
        const Metres front = front_when_formed(fixed).value_or(0_m);
        trains_[id.index] = Train(fixed, plan_->scenario.cycle, chance_, front);
        world_.body(id).place(now_, front, 0_mps);
        enter(now_, trains_[id.index]);
        roster_.summon(id, now_);
    }
    for (const TrainId id : formation.from) {
        take_off_track(now_, trains_[id.index]);
    }
    is_reforming_ = false;
}

void Railway::step_formations() {
    const auto is_ready = [&](TrainId id) {
        return staff_->posts[id.index].crew.has_finished() && !body(id).wrecked() &&
               !body(id).is_shortened() && body(id).step().end_speed <= 0_mps;
    };
    const auto is_asleep = [&](TrainId id) {
        return train(id).unit.mode() == Mode::sleeping || train(id).unit.mode() == Mode::isolation;
    };
    for (std::size_t index = 0; index < staff_->changeovers.size(); ++index) {
        const OperationsPlan::Formation& formation = plan_->operations.formations[index];
        Staff::Changeover& state = staff_->changeovers[index];
        if (state.is_over || !std::ranges::all_of(formation.from, is_ready)) {
            state.ends_at = Time::never();
        } else if (state.ends_at >= Time::never()) {
            const TrainSpec& first = *train(formation.into.front()).plan->spec;
            state.ends_at = now_ + chance_.duration({first.name, "changeover"}, {state.draws++},
                                                    first.driver.changeover_time);
            expect_relief(state.ends_at);
        } else if (std::ranges::all_of(formation.from, is_asleep) && now_ >= state.ends_at) {
            state.is_over = true;
            form(formation);
        } else if (now_ >= state.ends_at) {
            // The new cab is opened, which sends the others to sleep.
            for (const TrainId id : formation.from) {
                staff_->posts[id.index].signal = Key::sleep;
            }
        }
    }
}

}  // namespace headway
