#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "analysis/tally.hpp"
#include "config/sources.hpp"
#include "mission/mission.hpp"

namespace headway {

struct KeptLog {
    std::uint64_t run = 0;
    std::string file;
    std::vector<HazardInfo> hazards;  ///< All that it shows.
};

/// Keeps the logs of an estimate's first hazardous runs. They are played again for that, so that the estimate
/// itself records nothing.
class LogKeeper {
public:
    /// Makes the folder at once, so that a bad one costs no estimate. Throws `InputError`, also for a folder
    /// with kept logs of other sources, which their names would not tell from the new ones.
    LogKeeper(std::string folder, std::size_t per_hazard, const Sources& sources);

    /// In the order of the runs.
    [[nodiscard]] std::vector<KeptLog> keep(const std::shared_ptr<const Plan>& plan, std::uint64_t seed,
                                            const Tally& tally, const std::vector<HazardInfo>& hazards) const;

private:
    std::string folder_;
    std::size_t per_hazard_;
};

}  // namespace headway
