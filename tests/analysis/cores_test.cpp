#include "analysis/cores.hpp"

#include <doctest/doctest.h>
#include <sched.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <thread>

namespace headway {
namespace {

std::optional<double> quota_with(const std::map<std::string, std::string>& files) {
    const auto root = std::filesystem::temp_directory_path() / ("headway-cores-" + std::to_string(getpid()));
    for (const auto& [name, text] : files) {
        std::filesystem::create_directories((root / name).parent_path());
        std::ofstream(root / name) << text << '\n';
    }
    const std::optional<double> quota = cpu_quota(root);
    std::filesystem::remove_all(root);
    return quota;
}

TEST_CASE("The tightest quota of a version 2 group and its parents counts") {
    CHECK(quota_with({{"proc/self/cgroup", "0::/batch/job/step"},
                      {"sys/fs/cgroup/batch/cpu.max", "800000 100000"},
                      {"sys/fs/cgroup/batch/job/cpu.max", "250000 100000"},
                      {"sys/fs/cgroup/batch/job/step/cpu.max", "max 100000"}}) == 2.5);
}

TEST_CASE("A version 1 container has its quota at the mount point") {
    CHECK(quota_with({{"proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/docker/abc"},
                      {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "150000"},
                      {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "50000"},
                      {"sys/fs/cgroup/cpu/other/cpu.cfs_quota_us", "50000"},
                      {"sys/fs/cgroup/cpu/other/cpu.cfs_period_us", "50000"}}) == 3.0);
}

TEST_CASE("There may be no quota") {
    CHECK(!quota_with({}));
    CHECK(!quota_with({{"proc/self/cgroup", "0::/"}, {"sys/fs/cgroup/cpu.max", "max 100000"}}));
    CHECK(!quota_with({{"proc/self/cgroup", "1:cpu:/"},
                       {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1"},
                       {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000"}}));
}

TEST_CASE("A thread that is pinned to one core may use one") {
    unsigned cores = 0;
    std::thread([&cores] {
        cpu_set_t mask;
        CPU_ZERO(&mask);
        CPU_SET(static_cast<std::size_t>(sched_getcpu()), &mask);
        if (sched_setaffinity(0, sizeof mask, &mask) == 0) {
            cores = usable_cores();
        }
    }).join();
    CHECK(cores == 1);
}

}  // namespace
}  // namespace headway
