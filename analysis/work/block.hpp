#pragma once

#include <cstdint>
#include <memory>

#include "analysis/work/task.hpp"
#include "sim/core/units.hpp"

namespace headway {

/// One of `count` equal parts of a stage. Units are dealt out like cards, so a stage that is extended leaves
/// each shard the units that it had.
struct Shard {
    static constexpr std::uint64_t most = 1000000;

    std::uint64_t index = 0;
    std::uint64_t count = 1;

    [[nodiscard]] std::uint64_t share_of(std::uint64_t units) const {
        return units / count + (index < units % count ? 1 : 0);
    }
    [[nodiscard]] std::uint64_t unit_at(std::uint64_t place) const { return place * count + index; }
    friend bool operator==(const Shard&, const Shard&) = default;
};

/// A stage, as those who work on it know it.
struct Job {
    std::uint64_t number = 0;  ///< No two of one crew have the same.
    std::shared_ptr<const Task> task;
    Shard shard;
};

/// Successive units of a job's shard, for the threads of one rank.
struct Block {
    Job job;
    std::uint64_t first = 0;
    std::uint64_t count = 0;
    Seconds unit_cost = Seconds::infinite();  ///< As far as it is known.
};

struct DoneBlock {
    std::uint64_t job = 0;
    std::uint64_t first = 0;
    std::uint64_t given = 0;
    std::uint64_t count = 0;       ///< From `first` on. Below `given` if the job was cut.
    Seconds cost;                  ///< Summed over the threads.
    std::unique_ptr<Yield> yield;  ///< Null for no units.
};

}  // namespace headway
