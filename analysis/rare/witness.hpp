#pragma once

#include <memory>
#include <string>

#include "analysis/rare/rare_estimate.hpp"

namespace headway {

/// Plays one of the paths that met the hazard again, drawn by their weights, and writes its log into
/// `folder`. Returns the file. Its name holds the mission's digest, so it replaces no other mission's log.
/// Throws if the finding has no hit, the file cannot be written, or the hazard does not occur again.
std::string write_witness(const std::shared_ptr<const Plan>& plan, const RareFinding& finding,
                          const std::string& folder);

}  // namespace headway
