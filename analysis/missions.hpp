#pragma once

#include <cstdint>
#include <memory>

#include "analysis/tally.hpp"
#include "analysis/work/task.hpp"
#include "mission/mission.hpp"

namespace headway {

struct MissionOptions {
    std::uint64_t seed = 1;
    /// Unit k is the run `first_run` + k.
    std::uint64_t first_run = 0;
    /// These fill the tally's `margins` and `traffic`, and each costs time.
    bool all_margins = false;
    bool traffic = false;
};

/// The runs of a plan under one seed, on its fastest engine. Its yield is a `Tally`.
std::unique_ptr<Task> missions_task(std::shared_ptr<const Plan> plan, const MissionOptions& options);
/// From its description, whose kind is "missions".
std::unique_ptr<Task> described_missions_task(const Json& description, const Plans& plans);

}  // namespace headway
