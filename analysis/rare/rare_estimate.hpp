#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "analysis/rare/rare_standing.hpp"

namespace headway {

inline constexpr std::uint64_t default_rare_runs = 50'000;

struct RareOrder {
    std::shared_ptr<const Plan> plan;
    std::uint64_t seed = 0;
    /// Each gets a pilot, unless it is common or ruled out.
    std::vector<HazardInfo> hazards;
    /// For each hazard, at most. With none, the budget or the question ends the work, or else a default.
    std::optional<std::uint64_t> runs;
    std::optional<Seconds> budget;  ///< The crew's. Pilots get a part of it.
    /// If it asks anything, it is about each of `hazards`.
    Question question;
    /// Is told, before the main work, how many missions' effort the pilots took and the question will take.
    std::function<void(double spent, double to_come)> forecast;
    bool traffic = false;  ///< The plain runs measure it.
};

enum class RareMethod : std::uint8_t { monte_carlo, splitting, importance_sampling, both };

std::string_view name_of(RareMethod method);

/// What a pilot and the families after it found of one hazard.
struct RareFinding {
    Hazard hazard = Hazard::overlap;
    PilotFindings pilot;
    RareTally tally{0};  ///< With no runs if the pilot never met the hazard.
    RareVerdict verdict;
    double effort = 0;  ///< In missions, the pilot's included.

    /// By the strands that had hits, if any did.
    [[nodiscard]] RareMethod method() const;
    [[nodiscard]] std::uint64_t runs() const;
    /// The plain runs that would be as precise, over `effort`. Nothing where there is doubt.
    [[nodiscard]] std::optional<double> gain() const;
};

/// The chance of a hazard in a mission, by whichever method gave it.
struct RareRisk {
    RareMethod method = RareMethod::monte_carlo;
    Doubt doubt = Doubt::none;
    std::optional<double> estimate;  ///< Never zero.
    Interval interval;
    double high_with_cut_off = 1;
    std::uint64_t plain_hits = 0;
    /// Plain runs count every event. Weighted ones end at their first, and so count a mission once.
    std::optional<Figure> per_train_hour;
};

RareRisk plain_risk(const Risk& risk);

struct RareEstimate {
    /// Of all hazards. It is all there is for those with no finding.
    Estimate plain;
    std::vector<RareFinding> findings;
    double train_hours = 0;  ///< Of an ordinary mission, on average.
    /// Of the stage that ended in the worst way.
    StageEnd end = StageEnd::completed;
    Standing standing;  ///< Of the order's question.

    [[nodiscard]] RareRisk risk(Hazard hazard) const;
    /// Null if there is none.
    [[nodiscard]] const RareFinding* finding(Hazard hazard) const;
};

RareEstimate estimate_rare(Crew& crew, const RareOrder& order);
/// Their pilots fly one after another and share the budget. Then the rest of their work is one order.
std::vector<RareEstimate> estimate_rare(Crew& crew, const std::vector<RareOrder>& orders);

}  // namespace headway
