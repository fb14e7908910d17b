#pragma once

#include <map>

#include "analysis/work/block.hpp"
#include "analysis/work/crew.hpp"

namespace headway {

/// The account of one stage: which units are handed out, and what came back. Blocks return in any order, and
/// count only once all before them have.
class Ledger {
public:
    /// Goes on from `start`, which holds no more units than the shard's share. `stage` must outlive it.
    Ledger(const Stage& stage, std::uint64_t job_number, Shard shard, Worked start);

    /// At least one unit. Not to be called with none `unassigned`.
    Block hand_out(std::uint64_t at_most);
    void book(DoneBlock done);
    /// Hands out no more, but for the one unit that is done whatever the budget.
    void close(StageEnd reason);

    [[nodiscard]] const Stage& stage() const { return *stage_; }
    [[nodiscard]] const Job& job() const { return job_; }
    /// Until it is over, its end is that of an interruption.
    [[nodiscard]] const Worked& worked() const { return worked_; }
    Worked take_worked() { return std::move(worked_); }
    [[nodiscard]] bool is_over() const { return worked_.units >= limit_; }

    [[nodiscard]] std::uint64_t wanted() const { return wanted_; }
    [[nodiscard]] std::uint64_t assigned() const { return next_; }
    [[nodiscard]] std::uint64_t unassigned() const { return limit_ > next_ ? limit_ - next_ : 0; }
    /// The units that it started from.
    [[nodiscard]] std::uint64_t inherited() const { return inherited_; }
    /// Since then, in whatever order.
    [[nodiscard]] std::uint64_t returned() const { return returned_; }
    /// Infinite until a unit has returned.
    [[nodiscard]] Seconds unit_cost() const;

private:
    struct Island {
        std::uint64_t end = 0;
        std::unique_ptr<Yield> yield;
    };
    using Islands = std::map<std::uint64_t, Island>;

    [[nodiscard]] bool rule_is_asked_at(std::uint64_t units) const;
    void join_with_next(Islands::iterator island);
    void ask_rule();
    void settle_end();

    const Stage* stage_;
    Job job_;
    Worked worked_;
    std::uint64_t wanted_;
    std::uint64_t inherited_;
    std::uint64_t limit_;  ///< No unit from here on will count.
    std::uint64_t next_;
    StageEnd reason_ = StageEnd::completed;
    /// What returned beyond a gap, by its first unit. Neighbours are joined, but not across a look, so there
    /// is at most one for each block under way and each look.
    Islands islands_;
    std::uint64_t returned_ = 0;
    Seconds cost_;
};

/// Where stages start that have not been worked on.
std::vector<Worked> nothing_of(const std::vector<Stage>& stages);
std::vector<Worked> worked_of(std::vector<Ledger> ledgers);

}  // namespace headway
