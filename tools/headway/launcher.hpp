#pragma once

#include <cstdint>

namespace headway::cli {

/// How this process was started, as far as its environment tells.
struct Launch {
    bool has_mpi = false;
    std::uint64_t copies = 1;  ///< Of the command, this one included. 0 if the launcher does not say.
};

Launch this_launch();

/// The cores that Slurm gave to this task, where it says so. It need not hold the task to them.
unsigned within_allocation(unsigned cores);

}  // namespace headway::cli
