#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/interval.hpp"
#include "analysis/tally.hpp"

namespace headway {

struct Scenario;

/// An interval within this share of a target, on both sides, is too close to it to go on.
inline constexpr double closeness = 0.1;

struct Target {
    double value = 0;
    /// Then it limits the missions with the hazard, over the train-hours before their first event.
    /// Otherwise it limits the chance per mission.
    bool per_train_hour = false;
    /// The chance per mission near which the intervals are to be narrowest. It is chosen before any run.
    double focus = 0;
    /// The chance of a wrong "yes", and that of a wrong "no", at most.
    double error_rate = 1 - confidence;
};

Target target_per_mission(double chance);
Target target_per_train_hour(double rate, const Scenario& scenario);

/// What decides when an estimate has enough runs. A target and a precision must both be settled.
struct Question {
    /// How far both ends of an interval may lie from its estimate. One of the two is enough.
    std::optional<double> precision;
    std::optional<double> relative_precision;  ///< As a share of the estimate.
    std::optional<Target> target;
    /// Each is judged by itself. With none, the question is about any safety hazard.
    std::vector<Hazard> hazards;

    [[nodiscard]] bool asks_precision() const { return precision || relative_precision; }
    [[nodiscard]] bool is_asked() const { return asks_precision() || target; }
    [[nodiscard]] std::optional<double> focus() const {
        return target ? std::optional(target->focus) : std::nullopt;
    }
};

/// What the runs showed of one hazard that a question is about.
struct Evidence {
    std::uint64_t runs = 0;
    std::uint64_t hits = 0;
    std::uint64_t failed = 0;
    std::uint64_t cut_off = 0;  ///< With no hit.
    /// Train-hours before the first event, summed over the runs that neither failed nor were cut off.
    double hours = 0;
    double squared_hours = 0;
    double cut_off_hours = 0;
};

/// In the order of the question's hazards.
std::vector<Evidence> evidence_for(const Question& question, const Tally& tally);

enum class Answer : std::uint8_t { yes, no, undecided };

/// Why a target is undecided, or a precision not reached. More runs can mend only `too_few_runs`.
/// `doubt` is that of a rare-event estimate.
enum class Obstacle : std::uint8_t { none, too_few_runs, too_close, untested_runs, doubt };

/// Is one hazard below the target?
struct Finding {
    Answer answer = Answer::undecided;
    Obstacle obstacle = Obstacle::too_few_runs;
    /// In the target's unit. `high` takes each run that failed or was cut off for a hit with no exposure.
    Figure figure;
};

/// "Yes" if every hazard is below the target, and "no" if one is above. Whenever the runs end, the chance of
/// a wrong "yes" is at most the target's `error_rate`, and so is that of a wrong "no".
struct Verdict {
    Answer answer = Answer::undecided;
    Obstacle obstacle = Obstacle::too_few_runs;
    std::vector<Finding> findings;
};

struct Standing {
    std::optional<Verdict> verdict;     ///< If there is a target.
    std::optional<Obstacle> precision;  ///< If one is asked for; `none` once it is reached.

    /// More runs would not help.
    [[nodiscard]] bool is_settled() const {
        return precision != Obstacle::too_few_runs &&
               (!verdict || verdict->obstacle != Obstacle::too_few_runs);
    }
};

Standing standing_of(const Question& question, const std::vector<Evidence>& evidence);
inline Standing standing_of(const Question& question, const Tally& tally) {
    return standing_of(question, evidence_for(question, tally));
}

/// For `Stage::enough`, on a `missions_task`. It is empty if nothing is asked.
std::function<bool(const Yield&, std::uint64_t)> stopping_rule(const Question& question);

}  // namespace headway
