#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/work/task.hpp"
#include "sim/core/units.hpp"

namespace headway {

/// An order to work on a task, from unit 0 on.
struct Stage {
    std::shared_ptr<const Task> task;
    std::uint64_t units = 1;  ///< At most.
    /// A stopping rule. It is shown the yield of the first n units for each n of `next_look`, in order,
    /// and for `units`. A resumed stage goes on at the saved count, so the answer must rest on that yield
    /// alone.
    std::function<bool(const Yield& yield, std::uint64_t units)> enough;
    /// Later stages are planned from its yield. So each shard does all of it, and no budget cuts it short.
    bool is_pilot = false;
    std::string label;  ///< For the progress line.
    std::string unit_name = "run";
};

/// The first count above `units` at which a stopping rule is asked. They lie about 3 % apart.
std::uint64_t next_look(std::uint64_t units);

/// `budget_spent` also stands for a count that a clock or a signal chose in an earlier sitting.
enum class StageEnd : std::uint8_t { completed, enough, budget_spent, interrupted };

struct Worked {
    /// Of the first `units` units, with no gap, so that stopping early does not favour short missions. In a
    /// shard, of the first `units` of its share.
    std::unique_ptr<Yield> yield;
    std::uint64_t units = 0;  ///< Can be 0 only after an interruption, or in a shard.
    StageEnd end = StageEnd::completed;

    template <class Kind>
    [[nodiscard]] const Kind& as() const {
        return dynamic_cast<const Kind&>(*yield);
    }
};

/// Whoever does the work: threads, the ranks of a cluster, or a checkpoint that has it already. An analysis
/// is plain code that gives a crew one order after another. To resume it is to run that code again.
class Crew {
public:
    Crew() = default;
    Crew(const Crew&) = delete;
    Crew& operator=(const Crew&) = delete;
    Crew(Crew&&) = delete;
    Crew& operator=(Crew&&) = delete;
    virtual ~Crew() = default;

    /// The stages share the workers evenly. Once the budget is spent, each still does one unit.
    virtual std::vector<Worked> work(const std::vector<Stage>& stages) = 0;
    Worked work_on(const Stage& stage) { return std::move(work({stage}).front()); }

    /// The threads at work, over all ranks.
    [[nodiscard]] virtual unsigned workers() const = 0;
    /// Wall-clock time since the crew was made, and that of a checkpoint's earlier sittings. A pilot may
    /// steer by it: an order that is answered from a checkpoint leaves it where that order first did. For
    /// shards it stands still, so that all come to the same plan.
    [[nodiscard]] virtual Seconds elapsed() const = 0;
};

/// On threads of this process. No unit starts after `budget`.
std::unique_ptr<Crew> thread_crew(unsigned jobs, std::optional<Seconds> budget = {});

}  // namespace headway
