#include "analysis/kept_logs.hpp"

#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

#include "config/problem.hpp"
#include "config/scenario.hpp"
#include "mission/log/header.hpp"
#include "mission/log/reader.hpp"
#include "mission/log/recorded_run.hpp"
#include "mission/output_file.hpp"

namespace headway {
namespace {

namespace fs = std::filesystem;

bool is_kept_from_other(const fs::path& file, const Sources& sources) {
    if (!file.filename().string().starts_with("seed") || file.extension() != ".hwlog") {
        return false;
    }
    try {
        const Sources theirs = sources_of(LogReader(file.string()).header());
        return theirs.settings != sources.settings ||
               !std::ranges::equal(theirs.files, sources.files, {}, &SourceFile::content,
                                   &SourceFile::content);
    } catch (const InputError&) {
        return false;
    }
}

}  // namespace

LogKeeper::LogKeeper(std::string folder, std::size_t per_hazard, const Sources& sources)
    : folder_(std::move(folder)), per_hazard_(per_hazard) {
    prepare_folder(folder_);
    for (const fs::directory_entry& entry : fs::directory_iterator(folder_)) {
        if (is_kept_from_other(entry.path(), sources)) {
            throw InputError(
                entry.path().string(), 0,
                "this log is of another scenario or other settings; keep the new logs in another "
                "folder, or remove the old ones");
        }
    }
}

std::vector<KeptLog> LogKeeper::keep(const std::shared_ptr<const Plan>& plan, std::uint64_t seed,
                                     const Tally& tally, const std::vector<HazardInfo>& hazards) const {
    std::set<std::uint64_t> runs;
    for (const HazardInfo& kind : hazards) {
        const std::vector<std::uint64_t>& first = tally.hazards[index_of(kind.hazard)].hits.first;
        std::copy_n(first.begin(), std::min(per_hazard_, first.size()), std::inserter(runs, runs.end()));
    }
    std::vector<KeptLog> logs;
    for (const std::uint64_t run : runs) {
        const std::string name = "seed" + std::to_string(seed) + "-run" + std::to_string(run) + ".hwlog";
        KeptLog& log = logs.emplace_back(KeptLog{run, (fs::path(folder_) / name).string()});
        const PerHazard<std::uint64_t> counts =
            count_events(play_logged({plan, seed, run, fastest_engine(*plan)}, log.file));
        for (const HazardInfo& kind : hazards_of(scenario_of(*plan))) {
            if (counts[index_of(kind.hazard)] > 0) {
                log.hazards.push_back(kind);
            }
        }
    }
    return logs;
}

}  // namespace headway
