#include "sim/world/monitors/approach.hpp"

#include "sim/world/monitors/hazard_log.hpp"

namespace headway {
namespace {

constexpr Metres touching{-hazard_resolution};
constexpr Seconds moment{1e-9};

/// The last instant at which the body's rear is not beyond `position`, if that is in this cycle.
Seconds before_rear_passes(const Sweep& body, Metres position) {
    const Metres front = position + body.length;
    return front > body.step.front && front < body.step.end_front ? body.step.time_to(front) - moment : 0_s;
}

/// The next instant at which the gap at `crossing` may turn from falling to rising. Looks are also so close
/// that neither body can pass through the other in between.
Seconds next_look(const Crossing& crossing, const Sweep& first, const Sweep& second, Seconds after,
                  Seconds cycle) {
    Seconds next = cycle;
    const auto consider = [&](Seconds instant) {
        if (instant > after) {
            next = min(next, instant);
        }
    };
    const MotionStep& one = first.step;
    const MotionStep& other = second.step;
    if (!(one.acceleration == other.acceleration)) {
        consider((other.speed - one.speed) / (one.acceleration - other.acceleration));
    }
    consider(before_rear_passes(first, crossing.first.front));
    consider(before_rear_passes(second, crossing.second.front));
    // The gap to a converging train is a sum, until one of the two is on the shared stretch.
    consider(before_rear_passes(first, crossing.first.rear));
    consider(before_rear_passes(second, crossing.second.rear));
    const Speed closing = max(one.speed, one.end_speed) + max(other.speed, other.end_speed);
    if (closing > 0_mps) {
        consider(after + min(first.length, second.length) / closing);
    }
    return next;
}

Approach approach_at(const Crossing& crossing, const Sweep& first, const Sweep& second, Seconds cycle,
                     Metres at_start) {
    const auto gap = [&](Seconds time) { return separation(crossing, first.at(time), second.at(time)).gap; };
    Approach found{at_start};
    Seconds clear = 0_s;
    Seconds look = 0_s;
    while (found.least_gap >= touching && look < cycle) {
        clear = look;
        look = next_look(crossing, first, second, clear, cycle);
        found.left = gap(look);
        found.least_gap = min(found.least_gap, found.left);
    }
    if (found.least_gap < touching) {
        while (look - clear > moment) {
            const Seconds middle = (clear + look) / 2;
            (gap(middle) < touching ? look : clear) = middle;
        }
        found.contact = clear;
    }
    return found;
}

}  // namespace

Approach closest_approach(const std::vector<Crossing>& crossings, const Sweep& first, const Sweep& second,
                          Seconds cycle, Metres of_interest) {
    const Extent one{first.step.front - first.length, first.step.front};
    const Extent other{second.step.front - second.length, second.step.front};
    const Metres travel = (first.step.end_front - one.front) + (second.step.end_front - other.front);
    Approach closest;
    for (const Crossing& crossing : not_passed(crossings, one.rear)) {
        if (crossing.way_from(one.front) - travel > max(max(of_interest, closest.left), 0_m)) {
            break;
        }
        const Metres at_start = separation(crossing, one, other).gap;
        if (at_start - travel > of_interest || !is_finite(at_start)) {
            closest.left = min(closest.left, at_start - travel);
            continue;
        }
        const Approach here = approach_at(crossing, first, second, cycle, at_start);
        closest.least_gap = min(closest.least_gap, here.least_gap);
        closest.left = min(closest.left, here.left);
        if (here.contact && (!closest.contact || *here.contact < *closest.contact)) {
            closest.contact = here.contact;
        }
    }
    return closest;
}

}  // namespace headway
