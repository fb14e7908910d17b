#pragma once

#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "analysis/run_set.hpp"
#include "sim/world/promises/breach.hpp"

namespace headway {

struct PromiseSet;

/// Over the runs that did not fail.
struct PromiseTally {
    struct Runs {
        PromiseMask conditions = 0;  ///< Those that it names itself.
        RunSet broken;
        std::uint64_t failed = 0;  ///< Broken or excused.
        std::uint64_t untested = 0;
        std::uint64_t conditions_held = 0;
        std::uint64_t failed_though_conditions_held = 0;
    };

    PromiseTally() = default;
    explicit PromiseTally(const PromiseSet& set);

    std::vector<Runs> promises;
    /// The runs in which both failed. The lower place comes first.
    std::map<std::pair<std::size_t, std::size_t>, std::uint64_t> joint;

    void add(std::uint64_t run, const PromiseMarks& marks);
    void merge(const PromiseTally& other);
};

}  // namespace headway
