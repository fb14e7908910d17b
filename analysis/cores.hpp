#pragma once

#include <optional>
#include <string>

namespace headway {

/// The cores that this process may keep busy: those of its affinity mask, within its control group's quota.
unsigned usable_cores();

/// The tightest CPU quota of the process's control groups (version 1 or 2) and their parents, in cores.
/// `root` is the folder that holds `proc` and `sys`.
std::optional<double> cpu_quota(const std::string& root = "/");

}  // namespace headway
