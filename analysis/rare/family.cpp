#include "analysis/rare/family.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "config/scenario.hpp"
#include "sim/core/chance.hpp"
#include "sim/core/portable_math.hpp"

namespace headway {
namespace {

constexpr Time least_look_interval{1_s};
/// In cycles; measured on three trains.
constexpr std::uint64_t effort_of_copy = 20;
constexpr int most_doublings_at_once = 20;

std::int64_t cycles_per_look(Time cycle) {
    return (least_look_interval.microseconds + cycle.microseconds - 1) / cycle.microseconds;
}

}  // namespace

double effort_of_mission(const Plan& plan, Seconds span) {
    return std::max(span / scenario_of(plan).cycle.seconds(), 1.0);
}

FamilyPlayer::FamilyPlayer(const Plan& plan, const RareDesign& design, const Strand& strand)
    // A pointer that owns nothing has no reference count for the threads to contend for.
    : plan_(std::shared_ptr<void>(), &plan),
      design_(&design),
      strand_(&strand),
      course_(design.course_of(strand)),
      look_interval_(Time::from_microseconds(cycles_per_look(scenario_of(plan).cycle) *
                                             scenario_of(plan).cycle.microseconds)),
      cycles_per_look_(static_cast<std::uint64_t>(cycles_per_look(scenario_of(plan).cycle))),
      allowance_(strand.allowance * effort_of_mission(plan, design.mission_span)) {
    if (strand.score.outlook == Outlook::least_margin) {
        known_[index_of(strand.score.hazard)] = std::numeric_limits<double>::infinity();
    }
}

Family FamilyPlayer::play(std::uint64_t run) {
    family_ = {};
    run_ = run;
    lots_ = 0;
    branches_ = 0;
    forks_.clear();
    waiting_ = 0;
    try {
        Mission path(plan_, design_->seed, run, known_, course_);
        weight_ = 1;
        follow_safely(path, {});
        while (waiting_ > 0) {
            take_next(path);
        }
    } catch (const std::exception& error) {
        family_ = {.failed_weight = 1, .failure = error.what(), .effort = family_.effort};
    }
    return std::move(family_);
}

double FamilyPlayer::lot() {
    static const Source lots("splitting", "lots");
    return Chance(design_->seed, run_).sample(lots, {lots_++}, distribution::Uniform{0, 1});
}

bool FamilyPlayer::is_own(const Mission& path) const {
    return design_->biases.empty() ||
           fault_of(path.likelihood_ratios(), design_->biases.size()) == strand_->bias;
}

double FamilyPlayer::ratio_of(const Mission& path) const {
    return strand_->bias ? path.likelihood_ratios()[*strand_->bias] : 1;
}

double FamilyPlayer::weight_of(const Mission& path, const Rank& rank) const {
    return std::ldexp(ratio_of(path) * rank.stands_for, -rank.depth);
}

int FamilyPlayer::wanted_depth(const Mission& path, double score) const {
    // Another strand has this path's fault in hand.
    return strand_->bias || is_own(path) ? strand_->ladder.doublings_at(score) : 0;
}

void FamilyPlayer::take_next(Mission& path) {
    Split& split = splits_[waiting_ - 1];
    Rank rank = split.rank;
    rank.depth += split.doublings;
    forks_.resize(split.forks);
    const std::uint64_t left = (std::uint64_t{1} << static_cast<unsigned>(split.doublings)) - split.next_copy;
    if (left == 0) {
        std::swap(path, split.mission);
        --waiting_;
    } else {
        const auto levels_less =
            static_cast<int>(std::min(static_cast<double>(family_.effort) / allowance_, 100.0));
        const double block = std::clamp(std::floor(std::ldexp(1 / rank.stands_for, levels_less)), 1.0,
                                        static_cast<double>(left));
        const std::uint64_t copy =
            split.next_copy + (block > 1 ? static_cast<std::uint64_t>(lot() * block) : 0);
        split.next_copy += static_cast<std::uint64_t>(block);
        rank.least_depth = split.rank.depth + static_cast<int>(std::bit_width(copy));
        rank.stands_for *= block;
        path = split.mission;
        path.take(forks_.emplace_back(Fork{rank.time, ++branches_}));
        family_.effort += effort_of_copy;
    }
    note_score(path, split.score, rank);
    family_.excursion_effort += excursion_ ? effort_of_copy : 0;
    follow_safely(path, rank);
}

void FamilyPlayer::follow_safely(Mission& path, const Rank& rank) {
    try {
        follow(path, rank);
    } catch (const std::exception& error) {
        family_.failed_weight += weight_;
        family_.failure = family_.failure.value_or(error.what());
    }
    close_excursion();
}

void FamilyPlayer::follow(Mission& path, Rank rank) {
    while (true) {
        rank.time += look_interval_;
        const bool goes_on = path.run_until(rank.time);
        family_.effort += cycles_per_look_;
        family_.excursion_effort += excursion_ ? cycles_per_look_ : 0;
        if (!goes_on || path.has_had(strand_->score.hazard)) {
            note_end(path, rank);
            return;
        }
        const double score = path.score(strand_->score);
        if (std::isnan(score)) {
            throw std::runtime_error("a score is not a number");
        }
        const int wanted = wanted_depth(path, score);
        if (wanted > rank.depth) {
            const int doublings =
                wanted - rank.depth - strand_->ladder.doublings_spared(score, ratio_of(path));
            if (doublings > 0) {
                split(path, rank, score, std::min(doublings, most_doublings_at_once));
                return;
            }
        }
        // One level back is left alone, since the path may well return.
        if (wanted < rank.depth && (wanted == 0 || wanted < rank.depth - 1)) {
            close_excursion();
            if (wanted < rank.least_depth) {
                return;
            }
            rank.depth = wanted;
        }
        note_score(path, score, rank);
    }
}

void FamilyPlayer::split(Mission& path, const Rank& rank, double score, int doublings) {
    if (waiting_ == splits_.size()) {
        splits_.push_back({path});
    }
    Split& added = splits_[waiting_++];
    std::swap(added.mission, path);
    added.rank = rank;
    added.score = score;
    added.doublings = doublings;
    added.forks = forks_.size();
    added.next_copy = 1;
}

void FamilyPlayer::note_score(const Mission& path, double score, const Rank& rank) {
    weight_ = weight_of(path, rank);
    const bool is_record = design_->keeps_excursions && std::isfinite(score) &&
                           (excursion_ ? score < excursion_->least : score <= strand_->ladder.frontier());
    if ((is_record || score < family_.nearest) && is_own(path)) {
        if (score > Excursion::hit) {
            family_.nearest = std::min(family_.nearest, score);
        }
        if (is_record) {
            excursion_ = {run_, score, ratio_of(path), weight_};
        }
    }
}

void FamilyPlayer::note_end(const Mission& path, const Rank& rank) {
    if (!is_own(path)) {
        return;
    }
    const double weight = weight_of(path, rank);
    family_.own_weight += weight;
    ++family_.own_paths;
    if (!path.has_had(strand_->score.hazard)) {
        family_.cut_off_weight += path.end() == MissionEnd::standstill ? weight : 0;
        return;
    }
    note_score(path, Excursion::hit, rank);
    family_.hit_weight += weight;
    ++family_.hits;
    const double key = -portable::log(lot()) / weight;
    if (std::isfinite(key) && (!family_.witness || key < family_.witness->key)) {
        family_.witness = {key, run_, forks_};
    }
}

void FamilyPlayer::close_excursion() {
    const std::optional<Excursion> ended = std::exchange(excursion_, std::nullopt);
    if (!ended) {
        return;
    }
    std::vector<Excursion>& all = family_.excursions;
    if (!all.empty() && all.back().least == ended->least && all.back().ratio == ended->ratio &&
        all.back().weight == ended->weight) {
        ++all.back().count;
    } else {
        all.push_back(*ended);
    }
}

}  // namespace headway
