#include "analysis/work/scheduler.hpp"

#include <algorithm>
#include <utility>

#include "analysis/work/pace.hpp"
#include "analysis/work/ranks.hpp"

namespace headway {
namespace {

constexpr Seconds watch_interval{0.05};

bool all_over(const std::vector<Ledger>& ledgers) {
    return std::ranges::all_of(ledgers, &Ledger::is_over);
}

}  // namespace

Scheduler::Scheduler(const Setup& setup) : setup_(setup), pool_(setup.threads), hands_{{setup.threads}} {
    for (std::size_t rank = 1; setup.ranks != nullptr && rank < setup.ranks->size(); ++rank) {
        hands_.push_back({setup.ranks->threads_of(rank)});
    }
    for (const Hand& hand : hands_) {
        workers_ += hand.threads;
    }
}

std::vector<Ledger> Scheduler::open(const std::vector<Stage>& stages, std::vector<Worked> starts) {
    std::vector<Ledger> ledgers;
    ledgers.reserve(stages.size());
    for (const Stage& stage : stages) {
        Worked& start = starts.at(ledgers.size());
        ledgers.emplace_back(stage, jobs_opened_++, stage.is_pilot ? Shard{} : setup_.shard,
                             std::move(start));
    }
    return ledgers;
}

void Scheduler::work(std::vector<Ledger>& ledgers, const Watcher& watcher) {
    if (setup_.ranks != nullptr) {
        setup_.ranks->begin_order();
    }
    const Stopwatch order;
    Seconds next_watch;
    bool budget_closed = false;
    bool interruption_closed = false;
    while (!all_over(ledgers)) {
        if (order.elapsed() >= next_watch) {
            interrupted_ = (watcher && !watcher(ledgers)) || interrupted_;
            next_watch = order.elapsed() + watch_interval;
        }
        if (interrupted_ && !std::exchange(interruption_closed, true)) {
            close(ledgers, StageEnd::interrupted);
        } else if (!interrupted_ && budget_left() <= 0_s && !std::exchange(budget_closed, true)) {
            close(ledgers, StageEnd::budget_spent);
        } else {
            hand_out(ledgers, order.elapsed());
            const bool awaits_budget = !budget_closed && !interrupted_;
            collect(ledgers,
                    min(next_watch - order.elapsed(), awaits_budget ? budget_left() : watch_interval));
        }
    }
}

Seconds Scheduler::budget_left() const {
    return setup_.budget.value_or(Seconds::infinite()) - elapsed();
}

void Scheduler::close(std::vector<Ledger>& ledgers, StageEnd reason) {
    const bool by_budget = reason == StageEnd::budget_spent;
    for (Ledger& ledger : ledgers) {
        if (ledger.is_over() || (by_budget && ledger.stage().is_pilot)) {
            continue;
        }
        ledger.close(reason);
        if (!by_budget || ledger.worked().units > 0) {
            cut(ledger);
        }
    }
}

void Scheduler::cut(const Ledger& ledger) {
    pool_.cut(ledger.job().number);
    if (setup_.ranks != nullptr) {
        setup_.ranks->cut(ledger.job().number);
    }
}

void Scheduler::hand_out(std::vector<Ledger>& ledgers, Seconds elapsed) {
    const Seconds left = budget_left();
    // What goes on after the budget is a pilot, which it does not concern.
    const Workload load{hands_.size(), workers_, elapsed, left > 0_s ? left : Seconds::infinite()};
    for (; !asking_.empty(); asking_.pop_front()) {
        Ledger* ledger = next_stage(ledgers, load);
        if (ledger == nullptr) {
            return;
        }
        const std::size_t rank = asking_.front();
        Hand& hand = hands_[rank];
        const std::uint64_t idle = hand.threads - std::min<std::uint64_t>(hand.threads, hand.units_held);
        Block block = ledger->hand_out(std::max(idle, block_size(*ledger, ledgers, load, hand.threads)));
        hand.units_held += block.count;
        if (rank == 0) {
            pool_.give(std::move(block));
        } else {
            setup_.ranks->give(rank, block);
        }
    }
}

void Scheduler::collect(std::vector<Ledger>& ledgers, Seconds patience) {
    if (Ranks* ranks = setup_.ranks) {
        const bool heard =
            ranks->hear([&](std::size_t rank, Pool::News news) { book(ledgers, rank, std::move(news)); });
        interrupted_ = interrupted_ || ranks->one_was_stopped();
        patience = heard ? 0_s : min(patience, ranks->pause());
    }
    book(ledgers, 0, pool_.wait(patience));
}

void Scheduler::book(std::vector<Ledger>& ledgers, std::size_t rank, Pool::News news) {
    const std::uint64_t first_job = ledgers.front().job().number;
    for (DoneBlock& done : news.done) {
        hands_[rank].units_held -= done.given;
        // An earlier order does not wait for the blocks that its stopping rule made needless.
        if (done.job < first_job) {
            continue;
        }
        Ledger& ledger = ledgers.at(done.job - first_job);
        const bool was_over = ledger.is_over();
        ledger.book(std::move(done));
        if (!was_over && ledger.is_over() && ledger.assigned() > ledger.worked().units) {
            cut(ledger);
        }
    }
    if (news.wants_block) {
        asking_.push_back(rank);
    }
}

}  // namespace headway
