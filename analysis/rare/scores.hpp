#pragma once

#include <string>
#include <vector>

#include "config/scenario.hpp"
#include "mission/score.hpp"

namespace headway {

/// The scores that a pilot tries, the most promising first. None where the scenario rules the hazard out.
std::vector<Score> scores_for(Hazard hazard, const Scenario& scenario);

/// Whether each is blind to the cause that the other announces.
bool see_other_causes(const Score& one, const Score& other);

/// Whether the hazard has a score of its own, and not just its least margin.
bool has_look_ahead(Hazard hazard);

std::string_view name_of(Outlook outlook);
/// Of the score's values. Empty for a pure number.
std::string_view unit_of(Outlook outlook, const HazardInfo& kind);

}  // namespace headway
