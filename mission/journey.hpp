#pragma once

#include <span>

#include "mission/result.hpp"
#include "onboard/decision.hpp"
#include "onboard/driver_parameters.hpp"
#include "sim/core/memory_hints.hpp"
#include "sim/core/motion_step.hpp"

namespace headway {

/// Keeps one train's figures for the result. Nothing in the mission depends on them.
class Journey {
public:
    /// `boundary` is where the front arrives by running out; infinite for a route that has none.
    Journey(const Timetable& timetable, Metres boundary);

    void follow(const MotionStep& step, Time cycle) {
        if (step.end_front <= step.front) {
            return;
        }
        result_.moving += cycle;
        result_.max_speed = max(result_.max_speed, step.speed);
        if (is_yet_to_depart_ || step.end_speed <= 0_mps || step.end_front >= boundary_) [[unlikely]] {
            note_milestone(step);
        }
    }
    /// For a body that comes into being under way.
    void start_from(Metres front) { start_ = front; }
    void enter(Time now) {
        result_.entry = now;
        ++result_.laps;
    }
    void clear(Time now) { result_.cleared = now; }
    /// For a new journey of a train whose lap ended with these figures at `now`. Its exposure is kept exact
    /// up to each of the instants in `marks`.
    void carry_on(TrainResult before, Time now, std::span<const Time> marks);
    /// The driver has made the last call, and the train stands.
    void arrive(Time now, Metres front);
    /// `error` is how far beyond its place the front truly stands.
    void note_call(std::size_t call, Time now, Metres error);
    void count(const Decision& decision);
    void recover() { tripped_ = false; }
    /// A train that slides out of the area has not recovered, unless it had arrived before the trip.
    void leave() { tripped_ = tripped_ && !was_there_when_tripped_; }
    void count_sent() { ++result_.messages; }
    void count_lost() { ++result_.messages_lost; }

    [[nodiscard]] bool has_moved() const { return result_.first_movement.has_value(); }
    /// Since when a train that stands has done so.
    [[nodiscard]] Time stopped_at() const { return stopped_at_; }
    [[nodiscard]] TrainResult result(const MotionStep& last, bool wrecked) const;
    void warm_up() const {
        prefetch(&boundary_);
        prefetch_first<16>(&result_.max_speed);
    }

private:
    void note_milestone(const MotionStep& step);

    Metres start_;
    Metres boundary_;
    Time stopped_at_;
    bool tripped_ = false;
    bool was_there_when_tripped_ = false;
    bool is_yet_to_depart_ = true;  ///< From its start, or from the latest call that was noted.
    std::optional<std::size_t> latest_call_;
    TrainResult result_;
    Metres earlier_distance_;
};

}  // namespace headway
