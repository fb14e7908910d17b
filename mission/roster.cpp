#include "mission/roster.hpp"

#include <algorithm>
#include <functional>

namespace headway {
namespace {

bool ever_moves(const TrainPlan& train) {
    return train.spec->timetable.departure < Time::never();
}

}  // namespace

Roster::Roster(const Plan& plan) : plan_(&plan), entered_(plan.trains.size(), false) {
    std::vector<std::vector<TrainId>> followers(plan.trains.size());
    for (const TrainPlan& train : plan.trains) {
        if (!train.spec->timetable.enter) {
            active_.push_back(train.id);
        } else if (train.enters_after) {
            followers[train.enters_after->index].push_back(train.id);
        } else {
            call(train.id);
        }
        to_finish_ += ever_moves(train) ? 1U : 0U;
    }
    followers_ = std::make_shared<const std::vector<std::vector<TrainId>>>(std::move(followers));
}

void Roster::postpone(TrainId train, Time delay) {
    if (delay <= Time{}) {
        return;
    }
    postponed_.resize(std::max<std::size_t>(postponed_.size(), train.index + 1));
    postponed_[train.index] = delay;
    if (std::erase_if(called_, [&](const auto& entry) { return entry.second == train.index; }) > 0) {
        std::ranges::make_heap(called_, std::greater{});
        call(train);
    }
}

void Roster::call(TrainId train) {
    const Time delay = train.index < postponed_.size() ? postponed_[train.index] : Time{};
    called_.emplace_back(plan_->trains[train.index].spec->timetable.enter.value_or(Time{}) + delay,
                         train.index);
    std::ranges::push_heap(called_, std::greater{});
    next_admission_ = called_.front().first;
}

[[gnu::noinline]] void Roster::admit_due(Time now) {
    while (!called_.empty() && called_.front().first <= now) {
        const TrainId train{called_.front().second};
        std::ranges::pop_heap(called_, std::greater{});
        called_.pop_back();
        active_.insert(std::ranges::lower_bound(active_, train.index, {}, &TrainId::index), train);
    }
    next_admission_ = called_.empty() ? Time::never() : called_.front().first;
}

void Roster::note_entry(TrainId train) {
    if (!entered_[train.index]) {
        entered_[train.index] = true;
        for (const TrainId follower : (*followers_)[train.index]) {
            call(follower);
        }
    }
}

void Roster::summon(TrainId train, Time from) {
    called_.emplace_back(from, train.index);
    std::ranges::push_heap(called_, std::greater{});
    next_admission_ = called_.front().first;
}

void Roster::retire(TrainId train) {
    std::erase(active_, train);
    const TrainPlan& fixed = plan_->trains[train.index];
    to_finish_ -= ever_moves(fixed) && !fixed.spec->again_after ? 1U : 0U;
}

}  // namespace headway
