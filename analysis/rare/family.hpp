#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/rare/design.hpp"
#include "mission/mission.hpp"

namespace headway {

/// A path that met the hazard. The one with the least key is a draw among them all by their weights.
struct Witness {
    double key = 0;
    std::uint64_t run = 0;
    std::vector<Fork> forks;
};

/// What one run and all its copies came to. Families are independent, and the mean of `hit_weight` is the
/// strand's part of the probability.
struct Family {
    double hit_weight = 0;
    std::uint64_t hits = 0;
    std::optional<Witness> witness;
    /// Of the paths that ended as the strand's own, with or without a hit.
    double own_weight = 0;
    std::uint64_t own_paths = 0;
    double cut_off_weight = 0;  ///< Of those that ended at a standstill.
    double failed_weight = 0;   ///< Of those in which the simulator threw.
    std::optional<std::string> failure;
    double nearest = std::numeric_limits<double>::infinity();  ///< The least score.
    std::vector<Excursion> excursions;
    /// In cycles, with a price for each copy. No clock decides anything.
    std::uint64_t effort = 0;
    std::uint64_t excursion_effort = 0;
};

/// The effort of a mission of this span.
double effort_of_mission(const Plan& plan, Seconds span);

/// Plays families of one strand, depth first, by RESTART (Villén-Altamirano 1991). A path that gets deeper on
/// the ladder is split. A copy ends when it falls back behind the level that it was made for, and the paths
/// that may go on take over its weight.
class FamilyPlayer {
public:
    /// All three must outlive it.
    FamilyPlayer(const Plan& plan, const RareDesign& design, const Strand& strand);

    Family play(std::uint64_t run);

private:
    /// Where a path stands in its family.
    struct Rank {
        Time time;
        /// How often it has been doubled. That follows from its own past alone, or the mean would be wrong.
        int depth = 0;
        int least_depth = 0;
        double stands_for = 1;  ///< So many copies, of which a dear family plays one.
    };
    /// A path whose copies have their turn before it goes on.
    struct Split {
        Mission mission;
        Rank rank;  ///< Before the split.
        double score = 0;
        int doublings = 0;
        std::size_t forks = 0;
        std::uint64_t next_copy = 1;
    };

    void follow_safely(Mission& path, const Rank& rank);
    void follow(Mission& path, Rank rank);
    void take_next(Mission& path);
    void split(Mission& path, const Rank& rank, double score, int doublings);
    void note_score(const Mission& path, double score, const Rank& rank);
    void note_end(const Mission& path, const Rank& rank);
    void close_excursion();
    [[nodiscard]] double weight_of(const Mission& path, const Rank& rank) const;
    [[nodiscard]] bool is_own(const Mission& path) const;
    [[nodiscard]] double ratio_of(const Mission& path) const;
    [[nodiscard]] int wanted_depth(const Mission& path, double score) const;
    [[nodiscard]] double lot();

    std::shared_ptr<const Plan> plan_;
    const RareDesign* design_;
    const Strand* strand_;
    Course course_;
    Margins known_{};
    Time look_interval_;
    std::uint64_t cycles_per_look_;
    double allowance_;

    // Of the present family.
    Family family_;
    std::uint64_t run_ = 0;
    std::uint64_t lots_ = 0;
    std::uint32_t branches_ = 0;
    std::vector<Fork> forks_;
    std::optional<Excursion> excursion_;
    double weight_ = 1;          ///< Of the present path, at its latest look.
    std::vector<Split> splits_;  ///< Those from `waiting_` on are kept for their memory.
    std::size_t waiting_ = 0;
};

}  // namespace headway
