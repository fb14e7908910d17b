#pragma once

#include <memory>

#include "analysis/work/dispatcher.hpp"
#include "analysis/work/memo.hpp"
#include "tools/headway/venue.hpp"

namespace headway::cli {

struct WatchedSetup {
    Dispatcher::Setup dispatch;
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
