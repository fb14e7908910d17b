#include "analysis/rare/rare_standing.hpp"

#include <algorithm>

namespace headway {
namespace {

/// To stop when the interval looks narrow favours runs that have not yet met a heavy path.
constexpr double effective_runs_to_stop = 80;
/// An answer needs an interval that misses so much more seldom than the target's error rate.
constexpr double strictness = 25;

/// What stands in the way of any answer.
Obstacle obstacle_of(const RareVerdict& verdict) {
    if (verdict.doubt == Doubt::contradicted || verdict.doubt == Doubt::unfinished) {
        return Obstacle::doubt;
    }
    return verdict.doubt == Doubt::none ? Obstacle::none : Obstacle::too_few_runs;
}

Finding finding_of(const Target& target, const RareVerdict& verdict, double train_hours) {
    const double unit = target.per_train_hour ? train_hours : 1;
    Interval interval{verdict.interval.low, verdict.high_with_cut_off};
    const double untested = verdict.failed + verdict.high_with_cut_off - verdict.interval.high;
    if (verdict.doubt == Doubt::none) {
        interval = verdict.sum.interval(1 - target.error_rate / strictness);
        interval.high += verdict.extrapolated + untested;
    }
    const Figure figure{verdict.estimate.value_or(0) / unit, interval.low / unit, interval.high / unit};
    if (obstacle_of(verdict) != Obstacle::none) {
        return {Answer::undecided, obstacle_of(verdict), figure};
    }
    if (figure.high < target.value || figure.low > target.value) {
        return {figure.high < target.value ? Answer::yes : Answer::no, Obstacle::none, figure};
    }
    const double spread = figure.high - figure.low - (verdict.extrapolated + untested) / unit;
    if (spread > closeness * target.value) {
        return {Answer::undecided, Obstacle::too_few_runs, figure};
    }
    const bool is_close = figure.high <= target.value * (1 + closeness);
    const Obstacle other = untested > verdict.extrapolated ? Obstacle::untested_runs : Obstacle::doubt;
    return {Answer::undecided, is_close ? Obstacle::too_close : other, figure};
}

Obstacle precision_of(const Question& question, const RareVerdict& verdict) {
    if (obstacle_of(verdict) != Obstacle::none) {
        return obstacle_of(verdict);
    }
    const double estimate = verdict.sum.value;
    const double allowed =
        std::max(question.precision.value_or(0), question.relative_precision.value_or(0) * estimate);
    if (verdict.failed + verdict.extrapolated > (1 - closeness) * allowed) {
        return verdict.failed > verdict.extrapolated ? Obstacle::untested_runs : Obstacle::doubt;
    }
    const bool is_narrow =
        std::max(estimate - verdict.interval.low, verdict.interval.high - estimate) <= allowed;
    return is_narrow && verdict.sum.effective_terms() >= effective_runs_to_stop ? Obstacle::none
                                                                                : Obstacle::too_few_runs;
}

Obstacle worse(Obstacle one, Obstacle other) {
    return one == Obstacle::none || other == Obstacle::too_few_runs ? other : one;
}

}  // namespace

Standing standing_of(const Question& question, const RareVerdict& verdict, double train_hours) {
    Standing standing;
    if (question.target) {
        const Finding finding = finding_of(*question.target, verdict, train_hours);
        standing.verdict = {finding.answer, finding.obstacle, {finding}};
    }
    if (question.asks_precision()) {
        standing.precision = precision_of(question, verdict);
    }
    return standing;
}

Standing standing_of(const Question& question, const RareVerdict& verdict, double train_hours,
                     const Standing& by_plain_runs) {
    Standing standing = verdict.estimate ? standing_of(question, verdict, train_hours) : by_plain_runs;
    if (verdict.doubt != Doubt::none && by_plain_runs.verdict &&
        by_plain_runs.verdict->answer != Answer::undecided) {
        standing.verdict = by_plain_runs.verdict;
    }
    // No share of an estimate can be met while there is none.
    if (!verdict.estimate && !question.precision && standing.precision == Obstacle::too_few_runs) {
        standing.precision = Obstacle::doubt;
    }
    return standing;
}

Standing joint_standing(const std::vector<Standing>& standings) {
    Standing joint;
    for (const Standing& one : standings) {
        if (one.precision) {
            joint.precision = worse(joint.precision.value_or(Obstacle::none), *one.precision);
        }
        if (one.verdict) {
            Verdict all = joint.verdict.value_or(Verdict{Answer::yes, Obstacle::none});
            all.findings.push_back(one.verdict->findings.front());
            if (all.answer != Answer::no && one.verdict->answer != Answer::yes) {
                all.answer = one.verdict->answer;
                all.obstacle =
                    all.answer == Answer::no ? Obstacle::none : worse(all.obstacle, one.verdict->obstacle);
            }
            joint.verdict = all;
        }
    }
    return joint;
}

}  // namespace headway
