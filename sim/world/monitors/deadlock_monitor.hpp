#pragma once

#include <optional>
#include <vector>

#include "sim/world/monitors/authority_monitor.hpp"

namespace headway {

/// `deadlock`: a ring of trains, each standing at the end of its authority, which the next one limits.
class DeadlockMonitor {
public:
    explicit DeadlockMonitor(std::size_t trains) : trains_(trains) {}

    /// At least when it changes: whether the train stands for want of authority, though it has the newest.
    void note_waiting(TrainId train, Time now, bool waits) {
        Waiting& waiting = trains_[train.index];
        if (waits) {
            waiting.since = min(waiting.since, now);
        } else if (waiting.since < Time::never()) {
            waiting = {};
        }
    }

    /// When the RBC has published its view of a train.
    void judge(const Scene& scene, const TracksideViews& views, TrainId train, Time now, HazardLog& log);

private:
    struct Waiting {
        Time since = Time::never();
        Episode episode;  ///< Kept by the first train of a ring.
    };

    std::vector<Waiting> trains_;
};

}  // namespace headway
