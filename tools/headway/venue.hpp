#pragma once

#include <cstdint>
#include <string>

#include "tools/headway/arguments.hpp"

namespace headway {
class Ranks;
struct Merged;
}  // namespace headway

namespace headway::cli {

/// What a `Campaign` learns from the program around it, and tells it in return.
struct Venue {
    std::string command;
    unsigned cores = 1;
    Ranks* ranks = nullptr;
    /// The processes that a launcher started with no MPI between them.
    std::uint64_t lone_copies = 1;
    /// It stands in for the scenario's files and for all work.
    const Merged* merged = nullptr;
    /// The result is printed all the same, and the exit status says so.
    bool checkpoint_failed = false;
};

/// Ends a command once its shard is saved: a shard has no result to print, and no log or table to write. It
/// is no `std::exception`, so that no command catches it.
struct ShardEnded {
    Exit status;
};

}  // namespace headway::cli
