#pragma once

#include "config/scenario.hpp"
#include "config/text/field.hpp"

namespace headway::config {

/// After the trains, which get its delays where they have none of their own.
void read_service(const Field& field, Scenario& scenario);

}  // namespace headway::config
