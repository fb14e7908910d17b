#pragma once

#include <cstdint>
#include <memory>

#include "analysis/work/task.hpp"
#include "sim/core/biasing.hpp"

namespace headway {

/// What ordinary missions draw, and how long they last. Those that fail are left out.
struct Census final : Yield {
    void merge(const Yield& yield) override;
    [[nodiscard]] Json save() const override;
    void load(const Json& saved) override;

    std::uint64_t runs = 0;
    std::uint64_t milliseconds = 0;
    DrawCensus draws;
};

std::unique_ptr<Task> census_task(std::shared_ptr<const Plan> plan, std::uint64_t seed,
                                  std::uint64_t first_run);
/// From its description, whose kind is "census".
std::unique_ptr<Task> described_census_task(const Json& description, const Plans& plans);

}  // namespace headway
