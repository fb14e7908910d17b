#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/world/monitors/authority_monitor.hpp"

namespace headway {

class StateKey;

/// `deadlock`: a ring of trains, each standing at the end of its authority, which the next one limits.
class DeadlockMonitor {
public:
    explicit DeadlockMonitor(std::size_t trains) : trains_(trains) {}

    /// At least when it changes: whether the train stands for want of authority, though it has the newest.
    void note_waiting(TrainId train, Time now, bool waits) {
        Waiting& waiting = trains_[train.index];
        if (waits != (waiting.since < Time::never())) {
            waiting.since = waits ? now : Time::never();
            waiting.episode = {};
            link(train);
        }
    }

    /// When the RBC has published its view of a train.
    void judge(const Scene& scene, const TracksideViews& views, TrainId train, Time now, HazardLog& log);
    void describe(StateKey& key) const;

private:
    struct Waiting {
        Time since = Time::never();
        Episode episode;  ///< Kept by the first train of a ring.
        std::optional<TrainId> held_by;
        std::optional<TrainId> waits_for;  ///< The train that holds it, while it stands.
        std::uint32_t waiters = 0;         ///< The trains that wait for this one.
        bool in_ring = false;
    };

    /// Rings are looked for when a train's `waits_for` changes, so that a report from a queue costs no walk.
    void link(TrainId train);
    void mark_ring(TrainId member, bool in_ring);

    std::vector<Waiting> trains_;
};

}  // namespace headway
