#include "analysis/rare/witness.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <stdexcept>

#include "config/scenario.hpp"
#include "mission/log/recorded_run.hpp"

namespace headway {
namespace {

RunOrder witness_of(const std::shared_ptr<const Plan>& plan, const RareFinding& finding) {
    const RareDesign& design = finding.pilot.design;
    std::optional<RunOrder> best;
    double least_key = 0;
    for (std::size_t index = 0; index < finding.tally.strands.size(); ++index) {
        const StrandTally& strand = finding.tally.strands[index];
        if (!strand.witness) {
            continue;
        }
        const double key = strand.witness->key * static_cast<double>(strand.runs);
        if (!best || key < least_key) {
            least_key = key;
            best = {plan,
                    design.seed,
                    strand.witness->run,
                    Engine::direct,
                    {design.course_of(design.strands[index]).biasing, strand.witness->forks}};
        }
    }
    if (!best) {
        throw std::logic_error("no path met the hazard");
    }
    return *best;
}

}  // namespace

std::string write_witness(const std::shared_ptr<const Plan>& plan, const RareFinding& finding,
                          const std::string& folder) {
    const RunOrder order = witness_of(plan, finding);
    const MissionResult result = play_logged(order, std::nullopt);
    if (std::ranges::count(result.events, finding.hazard, &HazardEvent::hazard) == 0) {
        throw std::logic_error("the path that met the hazard does not meet it when it is played again");
    }
    std::filesystem::create_directories(folder);
    const std::string name = fmt::format(
        "{}-{:016x}.hwlog", hazards_of(scenario_of(*plan)).at(index_of(finding.hazard)).name, result.digest);
    std::string file = (std::filesystem::path(folder) / name).string();
    play_logged(order, file);
    return file;
}

}  // namespace headway
