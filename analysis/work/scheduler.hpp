#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <vector>

#include "analysis/work/ledger.hpp"
#include "analysis/work/pool.hpp"
#include "analysis/work/stopwatch.hpp"

namespace headway {

class Ranks;

/// Hands out blocks to this process's threads and to the other ranks, as they ask, and books what returns.
class Scheduler {
public:
    struct Setup {
        unsigned threads = 1;
        Ranks* ranks = nullptr;  ///< Enlisted already.
        Shard shard;             ///< Of every stage but a pilot.
        std::optional<Seconds> budget;
        Seconds spent_before;  ///< Of the budget.
    };
    /// Called before any work and about 20 times a second. Once it has returned false, no unit starts.
    using Watcher = std::function<bool(const std::vector<Ledger>& ledgers)>;

    explicit Scheduler(const Setup& setup);

    /// One account for each stage, from the start at the same place in `starts`.
    std::vector<Ledger> open(const std::vector<Stage>& stages, std::vector<Worked> starts);
    /// Until all are over. If it throws, they hold what was done, and the scheduler is of no more use.
    void work(std::vector<Ledger>& ledgers, const Watcher& watcher = {});

    [[nodiscard]] unsigned workers() const { return workers_; }
    [[nodiscard]] Seconds elapsed() const { return setup_.spent_before + watch_.elapsed(); }
    /// By the watcher or by another rank. Every later order then ends at once.
    [[nodiscard]] bool is_interrupted() const { return interrupted_; }

private:
    struct Hand {
        unsigned threads = 1;
        std::uint64_t units_held = 0;
    };

    [[nodiscard]] Seconds budget_left() const;
    void close(std::vector<Ledger>& ledgers, StageEnd reason);
    void cut(const Ledger& ledger);
    void hand_out(std::vector<Ledger>& ledgers, Seconds elapsed);
    void collect(std::vector<Ledger>& ledgers, Seconds patience);
    void book(std::vector<Ledger>& ledgers, std::size_t rank, Pool::News news);

    Setup setup_;
    Stopwatch watch_;
    Pool pool_;
    std::vector<Hand> hands_;  ///< By rank.
    std::deque<std::size_t> asking_;
    unsigned workers_ = 0;
    std::uint64_t jobs_opened_ = 0;
    bool interrupted_ = false;
};

}  // namespace headway
