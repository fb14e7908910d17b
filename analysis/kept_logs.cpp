#include "analysis/kept_logs.hpp"

#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

#include "config/problem.hpp"
#include "config/text/wording.hpp"
#include "mission/log/recorded_run.hpp"
#include "mission/output_file.hpp"

namespace headway {

namespace fs = std::filesystem;

LogKeeper::LogKeeper(std::string folder, std::size_t per_hazard)
    : folder_(std::move(folder)), per_hazard_(per_hazard) {
    std::error_code failure;
    fs::create_directories(folder_, failure);
    if (failure) {
        throw InputError({{config::printable(folder_), 0, "cannot make this folder: " + failure.message()}});
    }
    const OutputFile trial((fs::path(folder_) / ".trial").string());
}

std::vector<KeptLog> LogKeeper::keep(const std::shared_ptr<const Plan>& plan, std::uint64_t seed,
                                     const Tally& tally, const std::vector<Hazard>& hazards) const {
    std::set<std::uint64_t> runs;
    for (const Hazard hazard : hazards) {
        const std::vector<std::uint64_t>& first = tally.hazards[index_of(hazard)].hits.first;
        std::copy_n(first.begin(), std::min(per_hazard_, first.size()), std::inserter(runs, runs.end()));
    }
    std::vector<KeptLog> logs;
    for (const std::uint64_t run : runs) {
        const std::string name = "seed" + std::to_string(seed) + "-run" + std::to_string(run) + ".hwlog";
        KeptLog& log = logs.emplace_back(KeptLog{run, (fs::path(folder_) / name).string()});
        const PerHazard<std::uint64_t> counts = count_events(play_logged({plan, seed, run}, log.file));
        for (const HazardInfo& kind : all_hazards) {
            if (counts[index_of(kind.hazard)] > 0) {
                log.hazards.push_back(kind.hazard);
            }
        }
    }
    return logs;
}

}  // namespace headway
