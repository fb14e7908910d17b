#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/questions/moments.hpp"
#include "mission/service/delays.hpp"

namespace headway {

struct Scenario;

/// The delays of one train, or of all together, over the runs that did not fail. They are in minutes.
struct DelayTally {
    Moments delay;
    Moments primary;
    Moments knock_on;
    /// Of trains, summed over the runs.
    std::uint64_t punctual = 0;
    PerCategory<std::uint64_t> categories{};

    void merge(const DelayTally& other);
};

/// The runs of one category, and the lowest number among them.
struct CategoryRuns {
    std::uint64_t count = 0;
    std::optional<std::uint64_t> first;

    void merge(const CategoryRuns& other);
};

struct ServiceTally {
    bool has_knock_on = false;
    DelayTally all;
    std::vector<DelayTally> trains;  ///< By `running_trains`.
    PerCategory<CategoryRuns> missions;

    void add(std::uint64_t run, const ServiceResult& result);
    void merge(const ServiceTally& other);
};

/// Nothing for a scenario that does not ask for it.
std::optional<ServiceTally> empty_service_tally(const Scenario& scenario);

/// Means over runs, in minutes. Where a train did not arrive, they count its delay so far, and have no upper
/// end. With one run, neither end is known.
struct DelayFigures {
    bool is_lower_bound = false;
    Figure delay;
    std::optional<Figure> primary;
    std::optional<Figure> knock_on;
    /// Shares of trains. Their intervals hold however the trains of a run depend on each other.
    Figure punctuality;
    PerCategory<Figure> categories;
};

struct ServiceEstimate {
    DelayFigures all;
    std::vector<DelayFigures> trains;
    PerCategory<Figure> missions;  ///< The chance that a mission falls into each.
};

/// `runs` includes those that `failed`. These are left out of the means, and widen the interval of each share
/// and chance. Nothing if no other run is left.
std::optional<ServiceEstimate> service_of(const ServiceTally& tally, std::uint64_t runs, std::uint64_t failed,
                                          IntervalMethod method);

}  // namespace headway
