#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "analysis/tally.hpp"

namespace headway {

/// The runs in which only one of two designs had a hazard.
struct Discord {
    RunSet only_a;
    RunSet only_b;
};

/// A value of each design, in the runs where both have one.
struct PairedValues {
    std::uint64_t runs = 0;
    ExactSum a;
    Moments difference;  ///< B less A.

    /// Leaves out a pair with a value that is not finite.
    void add(double of_a, double of_b);
    void merge(const PairedValues& other);
};

/// What two designs showed in the same runs.
struct PairTally final : Yield {
    PairTally(Tally a, Tally b);

    std::array<Tally, 2> sides;
    std::uint64_t failed = 0;  ///< In either design. The figures below leave these runs out.
    /// By `index_of`, and then one for any safety hazard.
    std::vector<Discord> discords;
    PairedValues trains_per_hour;
    PairedValues mean_headway;
    PairedValues running_time;  ///< A run's mean, over the trains that arrived in both designs.
    /// Where both designs ask for their service. Delays are in minutes, and summed over the trains.
    PairedValues delay;
    PairedValues knock_on;
    PairedValues punctuality;

    void merge(const Yield& yield) override;
    [[nodiscard]] Json save() const override;
    void load(const Json& saved) override;
};

/// Unit k is run k of both plans, which have the same hazards. Its yield is a `PairTally`.
std::unique_ptr<Task> pairs_task(const Plans& plans, std::uint64_t seed);
/// From its description, whose kind is "pairs".
std::unique_ptr<Task> described_pairs_task(const Json& description, const Plans& plans);

}  // namespace headway
