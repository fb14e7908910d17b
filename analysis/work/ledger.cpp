#include "analysis/work/ledger.hpp"

#include <algorithm>
#include <utility>

namespace headway {

Ledger::Ledger(const Stage& stage, std::uint64_t job_number, Shard shard, Worked start)
    : stage_(&stage),
      job_{job_number, stage.task, shard},
      worked_(std::move(start)),
      wanted_(shard.share_of(stage.units)),
      inherited_(worked_.units),
      limit_(wanted_),
      next_(worked_.units) {
    ask_rule();
    settle_end();
}

Block Ledger::hand_out(std::uint64_t at_most) {
    std::uint64_t count = std::clamp<std::uint64_t>(at_most, 1, unassigned());
    if (stage_->enough) {
        count = std::min(count, next_look(next_) - next_);
    }
    return {job_, std::exchange(next_, next_ + count), count, unit_cost()};
}

void Ledger::book(DoneBlock done) {
    if (is_over()) {
        return;
    }
    returned_ += done.count;
    cost_ += done.cost;
    if (done.count < done.given) {
        limit_ = std::min(limit_, done.first + done.count);
    }
    if (done.count > 0) {
        const auto island =
            islands_.emplace(done.first, Island{done.first + done.count, std::move(done.yield)}).first;
        join_with_next(island);
        if (island != islands_.begin()) {
            join_with_next(std::prev(island));
        }
    }
    while (!is_over() && islands_.contains(worked_.units)) {
        const Island island = std::move(islands_.extract(worked_.units).mapped());
        worked_.yield->merge(*island.yield);
        worked_.units = island.end;
        ask_rule();
    }
    settle_end();
}

void Ledger::close(StageEnd reason) {
    if (is_over()) {
        return;
    }
    limit_ = std::min(limit_, std::max<std::uint64_t>(next_, reason == StageEnd::budget_spent ? 1 : 0));
    reason_ = reason;
    settle_end();
}

Seconds Ledger::unit_cost() const {
    constexpr Seconds clock_step{1e-9};
    return returned_ == 0 ? Seconds::infinite() : max(cost_ / static_cast<double>(returned_), clock_step);
}

bool Ledger::rule_is_asked_at(std::uint64_t units) const {
    return stage_->enough && units > 0 && (units == wanted_ || next_look(units - 1) == units);
}

void Ledger::join_with_next(Islands::iterator island) {
    const auto next = std::next(island);
    if (next != islands_.end() && next->first == island->second.end && !rule_is_asked_at(next->first)) {
        island->second.yield->merge(*next->second.yield);
        island->second.end = next->second.end;
        islands_.erase(next);
    }
}

void Ledger::ask_rule() {
    if (rule_is_asked_at(worked_.units) && stage_->enough(*worked_.yield, worked_.units)) {
        limit_ = worked_.units;
        reason_ = StageEnd::enough;
    }
}

void Ledger::settle_end() {
    if (!is_over()) {
        worked_.end = StageEnd::interrupted;
    } else if (worked_.units == wanted_ && reason_ != StageEnd::enough) {
        worked_.end = StageEnd::completed;
    } else {
        worked_.end = reason_;
    }
}

std::vector<Worked> nothing_of(const std::vector<Stage>& stages) {
    std::vector<Worked> starts(stages.size());
    std::ranges::transform(stages, starts.begin(),
                           [](const Stage& stage) { return Worked{stage.task->nothing()}; });
    return starts;
}

std::vector<Worked> worked_of(std::vector<Ledger> ledgers) {
    std::vector<Worked> worked(ledgers.size());
    std::ranges::transform(ledgers, worked.begin(), &Ledger::take_worked);
    return worked;
}

}  // namespace headway
