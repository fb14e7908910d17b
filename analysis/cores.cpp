#include "analysis/cores.hpp"

#include <sched.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <thread>

namespace headway {
namespace {

using Path = std::filesystem::path;

// A group with no quota holds "max" in version 2, and -1 in version 1.
std::optional<double> quota_of(const Path& group) {
    double quota = 0;
    double period = 0;
    if (std::ifstream both(group / "cpu.max"); both) {
        both >> quota >> period;
    } else {
        std::ifstream(group / "cpu.cfs_quota_us") >> quota;
        std::ifstream(group / "cpu.cfs_period_us") >> period;
    }
    return quota > 0 && period > 0 ? std::optional(quota / period) : std::nullopt;
}

unsigned cores_in_affinity_mask() {
    cpu_set_t mask;
    if (sched_getaffinity(0, sizeof mask, &mask) == 0) {
        return static_cast<unsigned>(CPU_COUNT(&mask));
    }
    return std::thread::hardware_concurrency();
}

}  // namespace

std::optional<double> cpu_quota(const std::string& root) {
    std::optional<double> tightest;
    const auto consider = [&](const Path& group) {
        if (const auto quota = quota_of(group)) {
            tightest = std::min(*quota, tightest.value_or(*quota));
        }
    };
    std::ifstream groups(Path(root) / "proc/self/cgroup");
    std::string hierarchy;
    std::string controllers;
    std::string name;
    while (std::getline(groups, hierarchy, ':') && std::getline(groups, controllers, ':') &&
           std::getline(groups, name)) {
        if (!controllers.empty() && ("," + controllers + ",").find(",cpu,") == std::string::npos) {
            continue;
        }
        // A container sees its own group at the mount point, whatever name it has outside.
        Path group = Path(root) / "sys/fs/cgroup" / (controllers.empty() ? "" : "cpu");
        consider(group);
        for (const Path& step : Path(name).relative_path()) {
            group /= step;
            consider(group);
        }
    }
    return tightest;
}

std::vector<int> allowed_cores() {
    std::vector<int> allowed(CPU_SETSIZE);
    cpu_set_t mask;
    const bool is_known = sched_getaffinity(0, sizeof mask, &mask) == 0;
    for (std::size_t core = 0; core < allowed.size(); ++core) {
        allowed[core] = !is_known || CPU_ISSET(core, &mask) ? 1 : 0;
    }
    return allowed;
}

unsigned part_of_cores(const std::vector<int>& own, const std::vector<int>& users, unsigned usable) {
    double count = 0;
    double part = 0;
    for (std::size_t core = 0; core < own.size(); ++core) {
        count += own[core];
        part += own[core] > 0 ? 1.0 / users.at(core) : 0;
    }
    return static_cast<unsigned>(std::max(1.0, std::round(part * usable / count)));
}

unsigned usable_cores() {
    const double cores = cores_in_affinity_mask();
    return static_cast<unsigned>(std::max(1.0, std::min(cores, std::ceil(cpu_quota().value_or(cores)))));
}

}  // namespace headway
