#pragma once

#include <string>
#include <vector>

#include "tools/headway/sweep_result.hpp"

namespace headway::cli {

/// The files of `--output`, once it is clear that each can be written and is no input. Throws `UsageError`
/// or `InputError`.
std::vector<std::string> checked_outputs(const Arguments& arguments, const SweepRequest& request);

/// Writes each that it can, by its ending, and tells of the others. False if there are any.
bool write_outputs(const std::vector<std::string>& files, const SweepRequest& request,
                   const SweepResult& result);

}  // namespace headway::cli
