#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "analysis/tally.hpp"

namespace headway {

/// Plays the run with the given number. It is called from several threads at once. Runs with lower numbers
/// have had the margins `known`, so it need find only those below.
using PlayRun = std::function<MissionResult(std::uint64_t run, const Margins& known)>;

struct BatchOptions {
    std::uint64_t runs = 1;  ///< They are numbered from 0.
    unsigned jobs = 1;       ///< Threads.
    /// No run starts after this much wall-clock time.
    std::optional<Seconds> budget;
};

struct Progress {
    std::uint64_t done = 0;
    Seconds elapsed;
};

/// Called on the caller's thread, about ten times a second. Once it has returned false, no more runs start.
using Watcher = std::function<bool(const Progress&)>;

enum class BatchEnd : std::uint8_t { completed, budget_spent, interrupted };

struct Batch {
    /// Of runs 0 to `tally.runs` - 1, at least one. Every run that starts is finished, so stopping early
    /// leaves no gap and does not favour short missions.
    Tally tally;
    BatchEnd end = BatchEnd::completed;
    Seconds elapsed;
    unsigned jobs = 1;  ///< The threads that were used.
};

Batch run_batch(const PlayRun& play, const BatchOptions& options, const Watcher& watcher = {});

}  // namespace headway
