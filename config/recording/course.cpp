#include "config/recording/course.hpp"

#include <algorithm>
#include <cstdint>

#include "config/recording/polyline.hpp"

namespace headway::recording {
namespace {

/// A vehicle has reversed once it is this far back from the furthest that it came.
constexpr Metres least_reversal = 50_m;

// The costs of a choice of feet, in metres by which the way along the line differs from that between the
// fixes.
/// For each metre run against the line's direction.
constexpr double backwards_cost = 0.5;
/// For each metre run at one metre from the line. It goes by the way run, so that a long stand counts little.
constexpr double distance_cost = 0.05;
constexpr double longest_weighed_step = 20;

/// From one position to another; on a closed line, the shorter way round.
Metres way_between(Metres from, Metres to, const Polyline& line) {
    return line.is_closed() ? Metres{std::remainder((to - from).si, line.length().si)} : to - from;
}

/// The cheapest sequence of feet, by Viterbi's algorithm.
std::vector<Foot> matched_feet(const Polyline& line, const std::vector<Step>& steps) {
    struct Choice {
        Foot foot;
        double cost = 0;
        std::size_t before = 0;
    };
    std::vector<std::vector<Choice>> choices(steps.size());
    for (std::size_t place = 0; place < steps.size(); ++place) {
        const double moved = place == 0 ? 1 : settled(norm(steps[place].point - steps[place - 1].point)).si;
        for (const Foot& foot : line.feet(steps[place].point)) {
            Choice choice{foot};
            for (std::size_t before = 0; place > 0 && before < choices[place - 1].size(); ++before) {
                const Choice& last = choices[place - 1][before];
                const double way = way_between(last.foot.along, foot.along, line).si;
                const double cost =
                    last.cost + std::fabs(std::fabs(way) - moved) + backwards_cost * std::max(-way, 0.0);
                if (before == 0 || cost < choice.cost) {
                    choice = {foot, cost, before};
                }
            }
            choice.cost += distance_cost * foot.distance.si * std::min(moved, longest_weighed_step);
            choices[place].push_back(choice);
        }
    }
    std::vector<Foot> feet(steps.size());
    const Choice* choice = &*std::ranges::min_element(choices.back(), {}, &Choice::cost);
    for (std::size_t place = steps.size() - 1; place > 0; --place) {
        feet[place] = choice->foot;
        choice = &choices[place - 1][choice->before];
    }
    feet[0] = choice->foot;
    return feet;
}

std::vector<Placement> placements_on(const Polyline& line, const std::vector<Step>& steps,
                                     const Recording& recording) {
    const std::vector<Foot> feet = matched_feet(line, steps);
    std::vector<Placement> placements;
    Metres last = line.length() / 2 - least_reversal;
    for (std::size_t place = 0; place < steps.size(); ++place) {
        const Foot& foot = feet[place];
        const Metres along =
            line.is_closed() ? settled((last + way_between(last, foot.along, line)).si) : foot.along;
        placements.push_back({along,
                              line.across(foot, recording.rows[steps[place].row].fix.value_or(Coordinate{})),
                              foot.share < 0 || foot.share > 1});
        last = steps[place].is_stray && place > 0 ? last : along;
    }
    return placements;
}

/// The way along the line up to each fix, with the jumps left out.
std::vector<Metres> progress_of(const std::vector<Placement>& placements, const std::vector<Step>& steps) {
    std::vector<Metres> progress{0_m};
    for (std::size_t place = 1; place < steps.size(); ++place) {
        const Metres way = placements[place].along - placements[place - 1].along;
        // Far from a bend, a short step of the fix may be a long one of its foot.
        const Metres moved = settled(norm(steps[place].point - steps[place - 1].point));
        progress.push_back(progress.back() + (steps[place].is_jump ? 0_m : clamp(way, -moved, moved)));
    }
    return progress;
}

std::vector<Leg> legs_of(const std::vector<Metres>& progress, const std::vector<Step>& steps) {
    const auto sets_off =
        std::ranges::find_if(progress, [](Metres way) { return abs(way) > least_reversal; });
    std::vector<Leg> legs{{0, (sets_off == progress.end() ? progress.back() : *sets_off) < 0_m}};
    std::size_t furthest = 0;
    for (std::size_t place = 1; place < steps.size(); ++place) {
        const Metres gain = (progress[place] - progress[furthest]) * (legs.back().backwards ? -1 : 1);
        if (gain < -least_reversal) {
            legs.push_back({steps[furthest].row, !legs.back().backwards});
        }
        furthest = gain > 0_m || gain < -least_reversal ? place : furthest;
    }
    return legs;
}

}  // namespace

Course course_on(const Centreline& centreline, const std::vector<Step>& steps, const Recording& recording) {
    Course course;
    const auto lay_out = [&](const std::vector<Coordinate>& points, bool turned) {
        const Polyline line(points);
        course = {true, line.vertices(), turned, placements_on(line, steps, recording)};
        const std::vector<Metres> progress = progress_of(course.placements, steps);
        course.legs = legs_of(progress, steps);
        return progress.back();
    };
    if (lay_out(centreline.points, false) < -least_reversal) {
        lay_out({centreline.points.rbegin(), centreline.points.rend()}, true);
    }
    return course;
}

Metres standing_spread(const Assumptions& assumed) {
    return 7 * sqrt(assumed.slow_sigma * assumed.slow_sigma + assumed.white_sigma * assumed.white_sigma);
}

Course course_travelled(const std::vector<Step>& steps, const Recording& recording,
                        const Assumptions& assumed) {
    const Metres spacing = standing_spread(assumed);
    const auto place_of = [&](std::size_t step) {
        return recording.rows[steps[step].row].fix.value_or(Coordinate{});
    };
    Course course{.line = {{0_m, place_of(0)}}, .placements = {Placement{}}};
    std::size_t corner = 0;
    for (std::size_t next = 1; next < steps.size(); ++next) {
        const Vector way = steps[next].mended - steps[corner].mended;
        const Metres length = settled(norm(way));
        if (next + 1 < steps.size() && (length < spacing || steps[next].is_stray)) {
            continue;
        }
        const Metres start = course.line.back().along;
        for (std::size_t step = corner + 1; step <= next; ++step) {
            const double ahead =
                length > 0_m ? dot(steps[step].mended - steps[corner].mended, way) / length.si : 0;
            course.placements.push_back({settled(start.si + ahead)});
        }
        course.line.push_back({settled((start + length).si), place_of(next)});
        corner = next;
    }
    return course;
}

}  // namespace headway::recording
