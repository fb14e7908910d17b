#include "sim/core/crossing.hpp"

namespace headway {
namespace {

Separation when_following(const Crossing& crossing, Extent first, Extent second) {
    const Extent other{second.rear + crossing.offset, second.front + crossing.offset};
    // The first place that neither has left behind.
    const Metres meeting = max(crossing.first.rear, max(first.rear, other.rear));
    const Metres first_to_go = meeting - first.front;
    const Metres second_to_go = meeting - other.front;
    if (first_to_go <= 0_m && second_to_go <= 0_m) {
        return {meeting - min(crossing.first.front, min(first.front, other.front)),
                first.front <= other.front, other.front <= first.front};
    }
    return {max(first_to_go, 0_m) + max(second_to_go, 0_m), first_to_go > 0_m, second_to_go > 0_m};
}

Separation when_opposing(const Crossing& crossing, Extent first, Extent second) {
    const Metres other_front = crossing.offset - second.front;
    const Metres low = max(crossing.first.rear, first.rear);
    const Metres high = min(crossing.first.front, crossing.offset - second.rear);
    if (low > high) {
        return {};
    }
    const Metres meeting = clamp(first.front, low, high);
    const Metres gap = max(meeting - first.front, 0_m) + max(other_front - meeting, 0_m);
    return {gap > 0_m ? gap : max(low, other_front) - meeting, true, true};
}

Separation when_fouling(const Crossing& crossing, Extent first, Extent second) {
    const Metres first_to_go = crossing.first.rear - first.front;
    const Metres second_to_go = crossing.second.rear - second.front;
    if (first_to_go <= 0_m && second_to_go <= 0_m) {
        return {max(first_to_go, second_to_go), first_to_go >= second_to_go, second_to_go >= first_to_go};
    }
    return {max(first_to_go, 0_m) + max(second_to_go, 0_m), first_to_go > 0_m, second_to_go > 0_m};
}

/// Joins a shared track to the stretch before it, if it continues that stretch on both routes.
bool extend(Crossing& stretch, const Crossing& next) {
    if (stretch.kind != next.kind || stretch.first.front != next.first.rear) {
        return false;
    }
    if (next.kind == Crossing::Kind::following && stretch.second.front == next.second.rear) {
        stretch.second.front = next.second.front;
    } else if (next.kind == Crossing::Kind::opposing && stretch.second.rear == next.second.front) {
        stretch.second.rear = next.second.rear;
    } else {
        return false;
    }
    stretch.first.front = next.first.front;
    return true;
}

}  // namespace

std::vector<Crossing> find_crossings(const Route& first, const Route& second) {
    std::vector<Crossing> crossings;
    for (const Leg& mine : first.legs) {
        const Leg* theirs = second.leg_on(mine.track);
        if (theirs == nullptr) {
            continue;
        }
        const Crossing shared =
            mine.direction == theirs->direction
                ? Crossing{Crossing::Kind::following, mine.reach, theirs->reach, mine.from - theirs->from}
                : Crossing{Crossing::Kind::opposing, mine.reach, theirs->reach, mine.from + theirs->to};
        if (crossings.empty() || !extend(crossings.back(), shared)) {
            crossings.push_back(shared);
        }
    }
    for (const Passage& mine : first.passages) {
        for (const Passage& theirs : second.passages) {
            if (mine.point == theirs.point && mine.lie != theirs.lie) {
                crossings.push_back({Crossing::Kind::fouling, mine.zone, theirs.zone});
            }
        }
    }
    return crossings;
}

Separation separation(const Crossing& crossing, Extent first, Extent second) {
    if (first.rear > crossing.first.front || second.rear > crossing.second.front) {
        return {};
    }
    switch (crossing.kind) {
        case Crossing::Kind::following:
            return when_following(crossing, first, second);
        case Crossing::Kind::opposing:
            return when_opposing(crossing, first, second);
        case Crossing::Kind::fouling:
            break;
    }
    return when_fouling(crossing, first, second);
}

Separation separation(const std::vector<Crossing>& crossings, Extent first, Extent second) {
    Separation least;
    for (const Crossing& crossing : crossings) {
        const Separation here = separation(crossing, first, second);
        if (here.gap < least.gap) {
            least = here;
        }
    }
    return least;
}

}  // namespace headway
