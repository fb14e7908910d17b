#pragma once

#include "config/scenario.hpp"
#include "config/text/field.hpp"

namespace headway::config {

/// The key `promises`, once the trains, faults and hazards are read.
void read_promises(const Field& field, Scenario& scenario);

/// Reports the key of a map's entry unless it has letters, digits and `signs` alone, with a letter first.
bool check_identifier(const Field& entry, const std::string& signs);

}  // namespace headway::config
