#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

namespace headway {

/// The scores at which paths are split. Each level that a path reaches doubles it, and halves the weights.
struct Ladder {
    struct Level {
        double score = 0;
        /// The likelihood ratio of the paths that matter here. One with far less is not worth its copies.
        double usual_ratio = 1;
    };

    std::vector<Level> levels;  ///< They never rise. Several can lie at one score.
    /// So many of the first levels double a path twice. That pays where copies cost little beside their run.
    int doubled = 0;

    /// The number of levels at or above `score`.
    [[nodiscard]] int depth_at(double score) const;
    /// How often a path with this score is doubled, and how much less often for its likelihood ratio.
    [[nodiscard]] int doublings_at(double score) const;
    [[nodiscard]] int doublings_spared(double score, double ratio) const;
    /// The last level, or infinity.
    [[nodiscard]] double frontier() const;
    /// How many more levels it would take to a score of zero, at the pace of the last ones. Can be infinite.
    [[nodiscard]] double levels_to_go() const;
};

/// The stay of one path at or beyond the frontier, or of several equal ones.
struct Excursion {
    static constexpr double hit = std::numeric_limits<double>::lowest();

    std::uint64_t run = 0;
    double least = 0;   ///< Score, or `hit`.
    double ratio = 1;   ///< The likelihood ratio then.
    double weight = 1;  ///< The ratio, halved for each level.
    std::uint64_t count = 1;
};

/// (Sum)² / (sum of squares): how many equal terms would give a sum as precise.
class EffectiveCount {
public:
    void add(double term, double times = 1) {
        sum_ += times * term;
        squares_ += times * term * term;
    }
    [[nodiscard]] double value() const { return squares_ > 0 ? sum_ * sum_ / squares_ : 0; }
    /// The mean of the terms, each weighted by itself.
    [[nodiscard]] double usual_term() const { return sum_ > 0 ? squares_ / sum_ : 1; }

private:
    double sum_ = 0;
    double squares_ = 0;
};

/// The effective number of excursions, and of the runs that they come from. They are in order of runs.
double effective_paths(const std::vector<Excursion>& excursions);
double effective_runs(const std::vector<Excursion>& excursions);

struct Extension {
    double paths = 0;  ///< Each new level lets half as many of them pass as the one before.
    /// What the excursions cost, and what their copies may cost at most.
    double effort = 0;
    double most_effort = 0;
};

/// Adds the levels that the excursions can place. A level lies at a score that paths have had, so where many
/// share one, they are split before the draw that parts them. Returns the added effort.
double extend(Ladder& ladder, std::vector<Excursion> excursions, const Extension& extension);

}  // namespace headway
