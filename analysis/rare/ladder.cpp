#include "analysis/rare/ladder.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace headway {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
/// No level is placed by fewer paths.
constexpr double least_support = 10;
/// Nor by fewer runs: the copies of one share its past, and say little of the others.
constexpr double least_runs = 3;
constexpr std::size_t levels_for_pace = 16;

/// A score that paths had, and those that got beyond it.
struct Step {
    double score = 0;
    EffectiveCount beyond;
    double share_reaching = 0;
    double runs_reaching = 0;  ///< Effective ones.
};

/// From the highest score down.
std::vector<Step> steps_of(std::vector<Excursion> excursions) {
    std::ranges::stable_sort(excursions, {}, &Excursion::least);
    double all = 0;
    for (const Excursion& one : excursions) {
        all += static_cast<double>(one.count);
    }
    std::vector<Step> steps;
    EffectiveCount beyond;
    double reaching = 0;
    std::map<std::uint64_t, double> by_run;
    double sum = 0;
    double squares = 0;
    for (const Excursion& one : excursions) {
        reaching += static_cast<double>(one.count);
        const double more = one.ratio * static_cast<double>(one.count);
        squares += more * (2 * by_run[one.run] + more);
        by_run[one.run] += more;
        sum += more;
        if (one.least > Excursion::hit) {
            if (steps.empty() || steps.back().score < one.least) {
                steps.push_back({one.least, beyond});
            }
            steps.back().share_reaching = reaching / all;
            steps.back().runs_reaching = squares > 0 ? sum / squares * sum : 0;
        }
        beyond.add(one.ratio, static_cast<double>(one.count));
    }
    std::ranges::reverse(steps);
    return steps;
}

}  // namespace

int Ladder::depth_at(double score) const {
    const auto reached = [&](const Level& level) { return score <= level.score; };
    return static_cast<int>(std::ranges::partition_point(levels, reached) - levels.begin());
}

int Ladder::doublings_at(double score) const {
    const int depth = depth_at(score);
    return depth + std::min(depth, doubled);
}

int Ladder::doublings_spared(double score, double ratio) const {
    const int depth = depth_at(score);
    if (depth == 0) {
        return 0;
    }
    const double relative = ratio / levels[static_cast<std::size_t>(depth - 1)].usual_ratio;
    // A ratio that only drifts costs no level.
    return relative >= 0.25 ? 0 : -2 - std::ilogb(std::max(relative, std::numeric_limits<double>::min()));
}

double Ladder::frontier() const {
    return levels.empty() ? infinity : levels.back().score;
}

double Ladder::levels_to_go() const {
    if (levels.size() < 2 || frontier() <= 0) {
        return 0;
    }
    const std::size_t last = std::min(levels_for_pace, levels.size() - 1);
    const double gained = levels[levels.size() - 1 - last].score - frontier();
    return gained > 0 ? frontier() / gained * static_cast<double>(last) : infinity;
}

double effective_paths(const std::vector<Excursion>& excursions) {
    EffectiveCount paths;
    for (const Excursion& one : excursions) {
        paths.add(one.ratio, static_cast<double>(one.count));
    }
    return paths.value();
}

double effective_runs(const std::vector<Excursion>& excursions) {
    EffectiveCount runs;
    double sum = 0;
    for (auto one = excursions.begin(); one != excursions.end(); ++one) {
        sum += one->ratio * static_cast<double>(one->count);
        if (one + 1 == excursions.end() || (one + 1)->run != one->run) {
            runs.add(sum);
            sum = 0;
        }
    }
    return runs.value();
}

double extend(Ladder& ladder, std::vector<Excursion> excursions, const Extension& extension) {
    EffectiveCount all;
    for (const Excursion& one : excursions) {
        all.add(one.ratio, static_cast<double>(one.count));
    }
    double passing = extension.paths / 2;
    double copies = 1;
    double effort = 0;
    double usual_ratio = all.usual_term();
    for (const Step& step : steps_of(std::move(excursions))) {
        while (step.beyond.value() <= passing) {
            const double more = copies * extension.effort * step.share_reaching;
            if (passing < least_support || step.runs_reaching < least_runs ||
                effort + more > extension.most_effort) {
                return effort;
            }
            effort += more;
            ladder.levels.push_back({step.score, usual_ratio});
            passing /= 2;
            copies *= 2;
        }
        usual_ratio = step.beyond.usual_term();
    }
    return effort;
}

}  // namespace headway
