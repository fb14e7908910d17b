#pragma once

#include <memory>

#include "analysis/work/memo.hpp"
#include "analysis/work/scheduler.hpp"
#include "tools/headway/venue.hpp"

namespace headway::cli {

struct WatchedSetup {
    Scheduler::Setup scheduling;
    Venue* venue = nullptr;
    Memo* memo = nullptr;
    bool is_shard = false;
    bool json = false;
};

/// A crew at a user's command: it shows its progress, stops on a signal, and saves to `memo` if there is one.
/// With `is_shard`, the first order that is no pilot ends in `ShardEnded`. `venue` and `memo` must outlive
/// it.
std::unique_ptr<Crew> watched_crew(const WatchedSetup& setup);

}  // namespace headway::cli
