#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "config/scenario.hpp"
#include "mission/result.hpp"

namespace headway::cli {

/// A table of the shared cells that had messages, after an empty line. Nothing where none is shared.
std::string cell_table(const Scenario& scenario, const MissionResult& result);
/// One object for each direction of a cell that is shared.
nlohmann::ordered_json cell_objects(const Scenario& scenario, const MissionResult& result);

}  // namespace headway::cli
