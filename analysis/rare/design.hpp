#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "analysis/rare/ladder.hpp"
#include "analysis/work/task.hpp"
#include "mission/course.hpp"
#include "mission/score.hpp"
#include "sim/core/biasing.hpp"

namespace headway {

/// One way of sampling, for one part of the hazard's probability.
struct Strand {
    Score score;
    Ladder ladder;
    /// The place of the bias by which it draws. It counts the missions that had that fault, and the strand
    /// with none counts the rest.
    std::optional<std::size_t> bias;
    /// Each time a family has cost so many missions more, half as many of its copies are played.
    /// That bounds its cost.
    double allowance = 16;
};

/// All that a rare-event estimate of one hazard does, and a pilot decides.
struct RareDesign {
    std::uint64_t seed = 0;
    /// Unit k is the run `first_run` + k, with all its copies.
    std::uint64_t first_run = 0;
    Seconds mission_span;  ///< The mean.
    std::vector<Bias> biases;
    std::vector<Strand> strands;
    /// The strand of each unit, over and over.
    std::vector<std::size_t> turns{0};
    bool keeps_excursions = false;

    /// With no forks.
    [[nodiscard]] Course course_of(const Strand& strand) const;
};

/// The bias whose fault a mission has had, by its likelihood ratios. Of several, the one that it fits best.
std::optional<std::size_t> fault_of(std::span<const double> ratios, std::size_t biases);

Json design_json(const RareDesign& design);
RareDesign design_of(const Json& json);

}  // namespace headway
