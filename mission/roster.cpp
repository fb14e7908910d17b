#include "mission/roster.hpp"

#include <algorithm>

namespace headway {
namespace {

bool ever_moves(const TrainPlan& train) {
    return train.spec->timetable.departure < Time::never();
}

}  // namespace

Roster::Roster(const Plan& plan) : plan_(&plan), entered_(plan.trains.size(), false) {
    for (const TrainPlan& train : plan.trains) {
        (train.spec->timetable.enter ? waiting_ : active_).push_back(train.id);
        to_finish_ += ever_moves(train) ? 1U : 0U;
    }
    find_next_admission();
}

Time Roster::admission_of(TrainId train) const {
    const TrainPlan& plan = plan_->trains[train.index];
    const bool first_in_line = !plan.enters_after || entered_[plan.enters_after->index];
    const Time delay = train.index < postponed_.size() ? postponed_[train.index] : Time{};
    return first_in_line ? plan.spec->timetable.enter.value_or(Time{}) + delay : Time::never();
}

void Roster::postpone(TrainId train, Time delay) {
    if (delay > Time{}) {
        postponed_.resize(std::max<std::size_t>(postponed_.size(), train.index + 1));
        postponed_[train.index] = delay;
        find_next_admission();
    }
}

void Roster::find_next_admission() {
    next_admission_ = Time::never();
    for (const TrainId train : waiting_) {
        next_admission_ = min(next_admission_, admission_of(train));
    }
}

[[gnu::noinline]] void Roster::admit_due(Time now) {
    const auto due = [&](TrainId train) { return admission_of(train) <= now; };
    std::ranges::copy_if(waiting_, std::back_inserter(active_), due);
    std::erase_if(waiting_, due);
    std::ranges::sort(active_, {}, &TrainId::index);
    find_next_admission();
}

void Roster::note_entry(TrainId train) {
    entered_[train.index] = true;
    find_next_admission();
}

void Roster::retire(TrainId train) {
    std::erase(active_, train);
    to_finish_ -= ever_moves(plan_->trains[train.index]) ? 1U : 0U;
}

}  // namespace headway
