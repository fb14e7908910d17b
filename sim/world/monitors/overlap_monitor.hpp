#pragma once

#include <vector>

#include "sim/world/monitors/hazard_log.hpp"
#include "sim/world/monitors/scene.hpp"

namespace headway {

/// `overlap`. Bodies that touch are wrecked there.
class OverlapMonitor {
public:
    explicit OverlapMonitor(std::size_t trains) : look_again_at_(trains, -Metres::infinite()) {}

    /// After all bodies have moved through the cycle that starts `now`.
    void judge(const Scene& scene, TrainId train, Time now, Seconds cycle, HazardLog& log) {
        if (scene.body(train).step().end_front > look_again_at_[train.index]) [[unlikely]] {
            look_at(scene, train, now, cycle, log);
        }
    }

private:
    void look_at(const Scene& scene, TrainId train, Time now, Seconds cycle, HazardLog& log);

    /// By train. While no front is beyond its mark, no gap can be below the least so far.
    std::vector<Metres> look_again_at_;
};

}  // namespace headway
