#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/rare/family.hpp"
#include "analysis/work/exact_sum.hpp"

namespace headway {

/// The sums over the families of one strand.
struct StrandTally {
    struct Failure {
        std::uint64_t run = 0;
        std::string cause;
    };

    std::uint64_t runs = 0;
    std::uint64_t runs_with_hits = 0;
    std::uint64_t hits = 0;
    ExactSum hit_weight;
    ExactSum hit_weight_squared;  ///< Of each family's.
    double largest_hit_weight = 0;
    std::optional<Witness> witness;
    ExactSum own_weight;
    std::uint64_t own_paths = 0;
    ExactSum cut_off_weight;
    ExactSum failed_weight;
    std::uint64_t failed_runs = 0;
    std::optional<Failure> first_failure;
    double nearest = std::numeric_limits<double>::infinity();
    std::vector<Excursion> excursions;  ///< In order of runs. Only a pilot keeps them.
    std::uint64_t effort = 0;
    std::uint64_t excursion_effort = 0;

    /// Of a run above all here.
    void add(std::uint64_t run, Family family);
    void merge(const StrandTally& other);
    /// Per run.
    [[nodiscard]] double mean(const ExactSum& sum) const {
        return runs > 0 ? sum.value() / static_cast<double>(runs) : 0;
    }
};

struct RareTally final : Yield {
    explicit RareTally(std::size_t strand_count) : strands(strand_count) {}

    void merge(const Yield& yield) override;
    [[nodiscard]] Json save() const override;
    void load(const Json& saved) override;

    std::vector<StrandTally> strands;
};

/// Each unit is a family. Its yield is a `RareTally`.
std::unique_ptr<Task> families_task(std::shared_ptr<const Plan> plan, RareDesign design);
/// From its description, whose kind is "families".
std::unique_ptr<Task> described_families_task(const Json& description, const Plans& plans);

}  // namespace headway
