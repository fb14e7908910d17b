#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "analysis/sweep/comparison.hpp"
#include "analysis/sweep/search.hpp"
#include "tools/headway/sweep_request.hpp"

namespace headway::cli {

/// A point of a grid, a design of a comparison, or a step of a search.
struct SweepRow {
    const Variant* variant = nullptr;
    SweepPoint point;
    std::optional<Trial> trial;
};

struct SweepResult {
    std::vector<SweepRow> rows;
    std::optional<PairedComparison> comparison;
    std::optional<Search> search;

    [[nodiscard]] bool is_partial() const;
    /// Whether any row has one.
    [[nodiscard]] bool has_service() const;
};

/// Means over runs, but for the headway, which is a median. Each is missing where no run had it.
struct Capacity {
    std::optional<Figure> trains_per_hour;
    std::optional<Figure> headway;
    std::optional<Figure> running_time;
    std::optional<double> arrivals_per_run;
};

Capacity capacity_of(const SweepPoint& point);

/// As the JSON has them.
std::string_view name_of(SweepKind kind);
std::string_view name_of(SearchOutcome outcome);
/// "probe" or "confirmation".
std::string_view role_of(const Trial& trial);

// Each is in the file of its name. docs/sweeps.md lists the keys and the columns.

std::string sweep_text(const SweepRequest& request, const SweepResult& result, const Crew& crew);
std::string sweep_json(const SweepRequest& request, const SweepResult& result);
std::string sweep_csv(const SweepRequest& request, const SweepResult& result);

}  // namespace headway::cli
