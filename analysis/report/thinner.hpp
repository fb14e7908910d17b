#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <vector>

namespace headway::report {

/// One cycle of one train, in SI units.
struct Sample {
    enum class Body : std::uint8_t { off_track, on_track, wrecked };

    std::int64_t time_us = 0;
    double front = 0;
    double speed = 0;
    double acceleration = 0;
    double believed_speed = 0;
    /// The true, the min safe and the max safe front, each less the believed one.
    double error = 0;
    double behind = 0;
    double ahead = 0;
    Body body = Body::off_track;
    std::uint8_t mode = 0;
    std::uint8_t intervention = 0;
    /// The largest tolerance at which it must stay.
    float weight = 0;
};

/// A closed stretch of time.
struct Period {
    std::int64_t from_us = 0;
    std::int64_t to_us = 0;
};

/// Drops as few cycles as it takes to fit a budget, in one pass over a mission.
///
/// Straight lines between those that stay are within the tolerance of all that went. Whatever the budget, it
/// keeps both sides of every change of state, the periods that were asked for, and in every 600 cycles the
/// extremes of speed, of position error and of its distance to the interval.
class Thinner {
public:
    /// How far before the newest cycle a period may begin.
    static constexpr std::int64_t reach_back_us = 60'000'000;
    /// A speed may be off by this many metres a second for each metre of tolerance.
    static constexpr double speed_per_metre = 2 / 3.6;

    Thinner(std::size_t trains, std::size_t budget) : trains_(trains), budget_(budget) {}

    void add(std::size_t train, const Sample& sample);
    void keep_all(std::size_t train, Period period);
    void finish();

    [[nodiscard]] const std::vector<Sample>& kept(std::size_t train) const { return trains_.at(train).kept; }
    [[nodiscard]] std::size_t kept_count() const { return kept_count_; }
    /// In metres. At zero, every cycle is kept.
    [[nodiscard]] double tolerance() const;

private:
    struct Train {
        std::deque<Sample> pending;
        std::vector<Period> periods;
        std::vector<Sample> kept;
    };

    void settle(Train& train, std::size_t last);
    void fit_budget();

    std::vector<Train> trains_;
    std::size_t budget_;
    std::size_t kept_count_ = 0;
    std::size_t level_ = 0;
};

}  // namespace headway::report
