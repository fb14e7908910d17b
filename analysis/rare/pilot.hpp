#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "analysis/rare/census.hpp"
#include "analysis/rare/climb.hpp"
#include "analysis/work/crew.hpp"

namespace headway {

struct PilotOrder {
    std::shared_ptr<const Plan> plan;
    std::uint64_t seed = 0;
    std::string hazard_name;
    std::vector<Score> scores;  ///< At least one.
    Census census;              ///< Of at least one run.
    /// By the crew's clock. With none, the pilot depends on plan and seed alone.
    std::optional<Seconds> deadline;
};

struct PilotFindings {
    /// Its first strand has no bias.
    RareDesign design;
    std::vector<Climb> climbs;  ///< By strand.
    /// Each is an estimate of the whole probability, by another score or with no biases.
    std::vector<Climb> rivals;
    std::size_t kinds_screened = 0;
    bool has_untried_faults = false;  ///< For lack of time.
    double neglected = 0;             ///< What the faults with no strand may give.
    double effort = 0;                ///< In missions.
    bool interrupted = false;

    /// False if no path ever had a score, as for a train with no authority.
    [[nodiscard]] bool came_into_question() const;
    [[nodiscard]] bool met_hazard() const;
};

/// Picks the score, the faults to bias, the ladders and the share of each strand. Its runs are apart from
/// those of the estimate, which it cannot bias.
PilotFindings fly_pilot(Crew& crew, const PilotOrder& order);

}  // namespace headway
