#include "config/recording/odometry.hpp"

#include <algorithm>

#include "config/recording/plausible.hpp"
#include "config/recording/quantile.hpp"

namespace headway::recording {
namespace {

std::vector<double> directions_of(const std::vector<Leg>& legs, std::size_t rows) {
    std::vector<double> directions;
    for (std::size_t leg = 0; leg < legs.size(); ++leg) {
        directions.resize(leg + 1 < legs.size() ? legs[leg + 1].first_row : rows,
                          legs[leg].backwards ? -1 : 1);
    }
    return directions;
}

void screen_speeds(const std::vector<Row>& rows, const std::vector<double>& directions, Motion& motion) {
    constexpr std::size_t neighbours = 3;
    constexpr Speed noise = 2_mps;
    std::vector<std::size_t> places;
    std::vector<double> speeds;
    for (std::size_t place = 0; place < rows.size(); ++place) {
        if (const std::optional<Speed> speed = rows[place].speed) {
            places.push_back(place);
            speeds.push_back(speed->si);
        }
    }
    for (std::size_t one = 0; one < places.size(); ++one) {
        const std::size_t first = std::max(one, neighbours) - neighbours;
        const std::size_t last = std::min(one + neighbours, places.size() - 1);
        const Speed usual{median({&speeds[first], &speeds[last] + 1})};
        const Seconds spacing = (rows[places[last]].time - rows[places[first]].time).seconds() /
                                static_cast<double>(std::max<std::size_t>(last - first, 1));
        const Speed speed{speeds[one]};
        if (speed <= fastest_train && abs(speed - usual) <= noise + greatest_acceleration * spacing) {
            motion.speeds[places[one]] = speed * directions[places[one]];
        } else {
            ++motion.implausible_speeds;
        }
    }
}

struct Count {
    std::size_t row = 0;
    Time time;
    Metres shown;
    Metres by_fixes;  ///< The way between the fixes up to here.
    Metres total;
};

std::vector<Count> counts_of(const std::vector<Row>& rows, const std::vector<Step>& steps) {
    std::vector<Count> counts;
    std::size_t step = 1;
    Metres by_fixes;
    for (std::size_t place = 0; place < rows.size(); ++place) {
        for (; step < steps.size() && steps[step].row <= place; ++step) {
            by_fixes += settled(norm(steps[step].mended - steps[step - 1].mended));
        }
        if (const std::optional<Metres> shown = rows[place].odometer) {
            counts.push_back({place, rows[place].time, *shown, by_fixes});
        }
    }
    return counts;
}

/// A fine odometer moves by ever less as the vehicle stops. A coarse one goes from a whole step to none.
Metres step_of(const std::vector<Count>& counts) {
    std::vector<double> beside_a_rest;
    for (std::size_t place = 2; place < counts.size(); ++place) {
        const Metres before = counts[place - 1].shown - counts[place - 2].shown;
        const Metres after = counts[place].shown - counts[place - 1].shown;
        if (min(before, after) == 0_m && max(before, after) > 0_m) {
            beside_a_rest.push_back(max(before, after).si);
        }
    }
    return beside_a_rest.size() < 3 ? 0_m : Metres{median(beside_a_rest)};
}

/// The median over the steps around the one that leads to `place`.
Speed usual_rate(const std::vector<Count>& counts, std::size_t place) {
    // Each wrong reading spoils two steps.
    constexpr std::size_t neighbours = 7;
    std::vector<double> rates;
    for (std::size_t one = std::max(place, neighbours + 1) - neighbours;
         one <= place + neighbours && one < counts.size(); ++one) {
        rates.push_back((abs(counts[one].shown - counts[one - 1].shown) /
                         (counts[one].time - counts[one - 1].time).seconds())
                            .si);
    }
    return min(Speed{median(rates)}, fastest_train);
}

/// Where the odometer restarts or leaps, its steps nearby say how far the vehicle went; over a gap, the
/// fixes.
void add_up(std::vector<Count>& counts, const std::vector<double>& directions, Motion& motion) {
    constexpr Metres jitter = 5_m;
    constexpr Seconds longest_steady_time = 3_s;
    Metres counted;
    for (std::size_t place = 1; place < counts.size(); ++place) {
        const Count& last = counts[place - 1];
        Count& count = counts[place];
        const Seconds elapsed = (count.time - last.time).seconds();
        const Speed rate = usual_rate(counts, place);
        const Speed fastest = min(1.5 * rate + greatest_acceleration * elapsed, fastest_train);
        const double direction = directions[count.row];
        // Some count down while the vehicle runs backwards.
        Metres way = direction < 0 ? abs(count.shown - last.shown) : count.shown - last.shown;
        if (way < -jitter || way > jitter + 2 * motion.step + fastest * elapsed) {
            motion.restarts.push_back(count.row);
            way = elapsed <= longest_steady_time ? rate * elapsed : count.by_fixes - last.by_fixes;
        }
        counted += way;
        count.total = last.total + way * direction;
    }
    motion.counted = counted;
}

/// Of the least-squares line through two or more.
Speed slope(std::span<const Count> counts) {
    Seconds middle;
    for (const Count& count : counts) {
        middle += (count.time - counts[0].time).seconds() / static_cast<double>(counts.size());
    }
    double products = 0;
    double squares = 0;
    for (const Count& count : counts) {
        const double elapsed = ((count.time - counts[0].time).seconds() - middle).si;
        products += elapsed * (count.total - counts[0].total).si;
        squares += elapsed * elapsed;
    }
    return Speed{products / squares};
}

/// Over a window around the reading that is long beside the odometer's step.
Speed counted_speed(const std::vector<Count>& counts, std::size_t place, Metres step) {
    constexpr Time shortest_window{1_s};
    constexpr Time longest_window{12_s};
    constexpr double steps_wanted = 20;
    std::size_t first = place;
    std::size_t last = place;
    const auto window = [&] { return counts[last].time - counts[first].time; };
    do {
        first -= first > 0 ? 1 : 0;
        last += last + 1 < counts.size() ? 1U : 0U;
    } while (
        (first > 0 || last + 1 < counts.size()) && last - first < 200 && window() < longest_window &&
        (window() < shortest_window || abs(counts[last].total - counts[first].total) < steps_wanted * step));
    return slope({&counts[first], last - first + 1});
}

/// The filter takes a count to be exact at its instant. So between a coarse odometer's steps the speed
/// carries the count on, and the readings pull it back over a few steps.
void smooth(const std::vector<Count>& counts, Motion& motion) {
    constexpr double steps_to_settle = 4;
    OdometerReading reading;
    for (std::size_t place = 0; place < counts.size(); ++place) {
        const Count& count = counts[place];
        const std::optional<Speed> measured = motion.speeds[count.row];
        const Speed speed = measured ? *measured : counted_speed(counts, place, motion.step);
        Metres distance = count.total;
        if (place > 0 && motion.step > 0_m) {
            const Metres run = (reading.speed + speed) / 2 * (count.time - reading.time).seconds();
            const Metres moved = max(abs(run), abs(count.total - counts[place - 1].total));
            const double pull = std::min(moved / (steps_to_settle * motion.step), 1.0);
            distance = reading.distance + run + pull * (count.total - reading.distance - run);
        }
        reading = {count.time, distance, speed};
        motion.readings[count.row] = reading;
    }
}

}  // namespace

Motion motion_of(const Recording& recording, const std::vector<Step>& steps, const std::vector<Leg>& legs) {
    const std::vector<Row>& rows = recording.rows;
    const std::vector<double> directions = directions_of(legs, rows.size());
    Motion motion;
    motion.speeds.resize(rows.size());
    motion.readings.resize(rows.size());
    screen_speeds(rows, directions, motion);
    if (std::vector<Count> counts = counts_of(rows, steps); counts.size() >= 2) {
        motion.step = step_of(counts);
        add_up(counts, directions, motion);
        smooth(counts, motion);
    }
    return motion;
}

}  // namespace headway::recording
