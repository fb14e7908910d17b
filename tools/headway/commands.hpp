#pragma once

#include "tools/headway/arguments.hpp"

namespace headway::cli {

// Each is in the file of its name.

Command run_command();
Command estimate_command();
Command sweep_command();
Command replay_command();
Command report_command();
Command export_command();
Command fit_command();
Command curves_command();
Command capacity_command();
Command explore_command();
Command stpa_command();
Command check_command();
Command merge_command();

/// In the order of the help.
const std::vector<Command>& all_commands();

}  // namespace headway::cli
