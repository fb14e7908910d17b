#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "mission/cell_traffic.hpp"
#include "mission/railway.hpp"

namespace headway {

/// Plays a mission whose cells share their capacity.
///
/// The mission runs on SimGrid in a process of its own, where the clock starts at zero. Observers and results
/// live in this one. So that process hands back all that SimGrid decided, which is when each transmission
/// ended, and the mission is played again here with those times. Both must come to the same digest.
class SharedMission {
public:
    SharedMission(std::uint64_t seed, std::uint64_t run) : seed_(seed), run_(run) {}

    /// Plays all that happens before `time`. `railway` is that of this seed and run, and the same each time.
    void play_until(Railway& railway, Time time);
    [[nodiscard]] std::vector<CellLoad> loads(Time now) const;

private:
    void start(Railway& railway);

    std::uint64_t seed_;
    std::uint64_t run_;
    std::optional<CellTraffic> traffic_;
    std::uint64_t digest_ = 0;  ///< On SimGrid.
};

}  // namespace headway
