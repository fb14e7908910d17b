#pragma once

#include <cstdint>
#include <string_view>

#include "analysis/rare/families.hpp"

namespace headway {

enum class ClimbEnd : std::uint8_t {
    climbing,
    arrived,     ///< Many runs met the hazard, and the ladder needs no more levels.
    erratic,     ///< A few met it, and the score gave no warning.
    stalled,     ///< Paths get no nearer.
    negligible,  ///< All that is left is far below what other strands have found.
    out_of_time,
};

std::string_view name_of(ClimbEnd end);

/// The search for one strand's ladder. Each round plays fresh families on the ladder so far, and their
/// excursions place the next levels.
class Climb {
public:
    /// `mission_effort` is that of one ordinary mission.
    Climb(Strand strand, double mission_effort);

    /// Whether a round has shown what it can.
    [[nodiscard]] bool has_enough(const StrandTally& round) const;
    void learn(StrandTally round);
    void stop(ClimbEnd end) { end_ = end; }
    /// From now on, a round that shows too little is played again at greater length, up to so many missions.
    void be_patient(double longest_round);
    /// Whether `be_patient` would let it go on.
    [[nodiscard]] bool gave_up_early() const { return gave_up_early_ && end_ != ClimbEnd::out_of_time; }

    /// Its paths stay far from the hazard, and get hardly any nearer.
    [[nodiscard]] bool is_hopeless() const { return is_hopeless_; }
    [[nodiscard]] bool is_at_wall() const { return at_wall_; }
    [[nodiscard]] ClimbEnd end() const { return end_; }
    [[nodiscard]] const Strand& strand() const { return strand_; }
    /// The latest round that is worth repeating: with no arrival, the last that was cheap.
    [[nodiscard]] const Strand& best_strand() const { return best_strand_; }
    [[nodiscard]] const StrandTally& best_round() const { return best_round_; }

    /// The least score of any round.
    [[nodiscard]] double nearest() const { return nearest_; }
    /// About the chance of getting to the last level.
    [[nodiscard]] double reach() const { return reach_; }
    /// A guess at the chance of the hazard, from the pace of the last levels.
    [[nodiscard]] double extrapolation() const;
    /// Of one family of `best_round`, in missions.
    [[nodiscard]] double cost() const;
    /// The missions' worth of effort for a standard error as large as the estimate. Infinite with no hit.
    [[nodiscard]] double price() const;

private:
    /// `cost` is that of a family on the new ladder, in missions.
    void fit_cost(double cost);
    void judge_progress(const StrandTally& round, std::size_t added);

    Strand strand_;
    double mission_effort_;
    ClimbEnd end_ = ClimbEnd::climbing;
    Strand best_strand_;
    StrandTally best_round_;
    double paths_per_run_ = 0;  ///< That the frontier is to have.
    double longest_round_;      ///< In missions.
    double nearest_ = std::numeric_limits<double>::infinity();
    double reach_ = 1;
    bool at_wall_ = false;  ///< Many paths have the very same score, and none gets beyond.
    bool is_hopeless_ = false;
    int poor_rounds_ = 0;
    double patience_ = 0;
    bool gave_up_early_ = false;
};

}  // namespace headway
