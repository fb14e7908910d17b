#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

#include "sim/core/hazard.hpp"

namespace headway {

/// A violation smaller than this, in SI units, is the rounding of an exact touch.
constexpr double hazard_resolution = 1e-6;

/// Whether one violation is going on, and which event it is.
class Episode {
public:
    [[nodiscard]] bool open() const { return event_ != none; }
    void close() { event_ = none; }

private:
    friend class HazardLog;
    static constexpr std::size_t none = std::numeric_limits<std::size_t>::max();
    std::size_t event_ = none;
};

/// The events and the least margins of a mission.
class HazardLog {
public:
    HazardLog() { least_.fill(std::numeric_limits<double>::infinity()); }

    void note_margin(Hazard hazard, double margin) {
        double& least = least_[index_of(hazard)];
        least = std::min(least, margin);
    }

    /// A margin below zero opens an event, which `describe` makes, or keeps the open one going.
    template <class Describe>
    void judge(Hazard hazard, Episode& episode, double margin, Describe describe) {
        note_margin(hazard, margin);
        if (margin >= -hazard_resolution) [[likely]] {
            episode.close();
        } else {
            violate(hazard, episode, -margin, describe);
        }
    }

    /// An event that is over at once.
    void record(HazardEvent event) {
        note_margin(event.hazard, 0.0 - event.excess);
        events_.push_back(std::move(event));
    }

    [[nodiscard]] double least(Hazard hazard) const { return least_[index_of(hazard)]; }
    [[nodiscard]] const PerHazard<double>& least_margins() const { return least_; }
    [[nodiscard]] const std::vector<HazardEvent>& events() const { return events_; }

private:
    template <class Describe>
    [[gnu::cold, gnu::noinline]] void violate(Hazard hazard, Episode& episode, double excess,
                                              Describe describe) {
        if (!episode.open()) {
            episode.event_ = events_.size();
            events_.push_back(describe());
            events_.back().hazard = hazard;
        }
        double& worst = events_[episode.event_].excess;
        worst = std::max(worst, excess);
    }

    PerHazard<double> least_{};
    std::vector<HazardEvent> events_;
};

/// The open episodes of a hazard that concerns two trains.
class PairEpisodes {
public:
    template <class Describe>
    void judge(HazardLog& log, Hazard hazard, TrainId first, TrainId second, double margin,
               Describe describe) {
        const auto found = std::ranges::find_if(
            open_, [&](const Open& one) { return one.first == first && one.second == second; });
        Episode fresh;
        log.judge(hazard, found == open_.end() ? fresh : found->episode, margin, describe);
        if (fresh.open()) {
            open_.push_back({first, second, fresh});
        } else if (found != open_.end() && !found->episode.open()) {
            open_.erase(found);
        }
    }

private:
    struct Open {
        TrainId first;
        TrainId second;
        Episode episode;
    };
    std::vector<Open> open_;
};

}  // namespace headway
