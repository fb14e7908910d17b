#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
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
    /// A margin above this is no violation, ends none, and is not the least so far.
    [[nodiscard]] double uneventful_above() const { return uneventful_above_; }

private:
    friend class HazardLog;
    static constexpr std::size_t none = std::numeric_limits<std::size_t>::max();
    std::size_t event_ = none;
    double uneventful_above_ = std::numeric_limits<double>::infinity();
};

/// The events and the least margins of a mission.
class HazardLog {
public:
    /// Margins that are not below `known` are not looked for.
    explicit HazardLog(const Margins& known) : least_(known) {}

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
            episode.uneventful_above_ = std::max(least(hazard), -hazard_resolution);
            return;
        }
        violate(hazard, episode, -margin, describe);
    }

    /// For a monitor that finds the verdict itself.
    template <class Describe>
    void violate(Hazard hazard, Episode& episode, double excess, Describe describe) {
        if (!episode.open()) {
            open(hazard, episode, describe());
        }
        double& worst = events_[episode.event_].excess;
        worst = std::max(worst, excess);
    }

    void end(Episode& episode, Time time) {
        if (episode.open()) {
            events_[episode.event_].end = time;
            episode.close();
        }
    }

    /// An event that is over at once.
    void record(HazardEvent event) {
        note_margin(event.hazard, 0.0 - event.excess);
        events_.push_back(std::move(event));
    }

    [[nodiscard]] double least(Hazard hazard) const { return least_[index_of(hazard)]; }
    [[nodiscard]] const Margins& least_margins() const { return least_; }
    [[nodiscard]] const std::vector<HazardEvent>& events() const { return events_; }

private:
    [[gnu::cold, gnu::noinline]] void open(Hazard hazard, Episode& episode, HazardEvent event) {
        episode = {};
        episode.event_ = events_.size();
        event.hazard = hazard;
        events_.push_back(std::move(event));
    }

    Margins least_;
    std::vector<HazardEvent> events_;
};

/// The open episodes of a hazard that concerns two trains.
class PairEpisodes {
public:
    template <class Describe>
    void judge(HazardLog& log, Hazard hazard, TrainId first, TrainId second, double margin,
               Describe describe) {
        if (margin < -hazard_resolution) [[unlikely]] {
            log.judge(hazard, open_[{first.index, second.index}], margin, describe);
            return;
        }
        log.note_margin(hazard, margin);
        if (!open_.empty()) {
            open_.erase({first.index, second.index});
        }
    }

    /// For two trains that are no longer judged against each other, in either order.
    void close(TrainId one, TrainId other) {
        open_.erase({one.index, other.index});
        open_.erase({other.index, one.index});
    }

private:
    std::map<std::pair<std::uint32_t, std::uint32_t>, Episode> open_;
};

}  // namespace headway
