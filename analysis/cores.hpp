#pragma once

#include <optional>
#include <string>
#include <vector>

namespace headway {

/// The cores that this process may keep busy: those of its affinity mask, within its control group's quota.
unsigned usable_cores();

/// For each core that a machine can have, 1 if it is in this process's affinity mask, and else 0.
std::vector<int> allowed_cores();

/// A process's fair part of its `own` cores, each of which has so many `users`. `usable` is what it could
/// keep busy alone. At least 1.
unsigned part_of_cores(const std::vector<int>& own, const std::vector<int>& users, unsigned usable);

/// The tightest CPU quota of the process's control groups (version 1 or 2) and their parents, in cores.
/// `root` is the folder that holds `proc` and `sys`.
std::optional<double> cpu_quota(const std::string& root = "/");

}  // namespace headway
