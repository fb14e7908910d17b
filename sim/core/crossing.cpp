#include "sim/core/crossing.hpp"

#include <utility>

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

/// Calls `visit` with each of `first` in turn, and each of `second` that has the same id.
template <class Part, class Kind, class Visit>
void match(const std::vector<Part>& first, const std::vector<Part>& second, Id<Kind> Part::*id, Visit visit) {
    std::vector<std::pair<std::uint32_t, const Part*>> by_id;
    by_id.reserve(second.size());
    for (const Part& part : second) {
        by_id.emplace_back((part.*id).index, &part);
    }
    std::ranges::sort(by_id);
    for (const Part& mine : first) {
        const std::uint32_t wanted = (mine.*id).index;
        auto same = std::ranges::partition_point(by_id, [&](const auto& one) { return one.first < wanted; });
        for (; same != by_id.end() && same->first == wanted; ++same) {
            visit(mine, *same->second);
        }
    }
}

}  // namespace

std::vector<Crossing> find_crossings(const Route& first, const Route& second) {
    std::vector<Crossing> crossings;
    match(first.legs, second.legs, &Leg::track, [&](const Leg& mine, const Leg& theirs) {
        const Crossing shared =
            mine.direction == theirs.direction
                ? Crossing{Crossing::Kind::following, mine.reach, theirs.reach, mine.from - theirs.from}
                : Crossing{Crossing::Kind::opposing, mine.reach, theirs.reach, mine.from + theirs.to};
        if (crossings.empty() || !extend(crossings.back(), shared)) {
            crossings.push_back(shared);
        }
    });
    match(first.passages, second.passages, &Passage::point, [&](const Passage& mine, const Passage& theirs) {
        if (mine.lie != theirs.lie) {
            crossings.push_back({Crossing::Kind::fouling, mine.zone, theirs.zone});
        }
    });
    std::ranges::stable_sort(crossings, {}, [](const Crossing& one) { return one.first.rear.si; });
    Metres furthest = -Metres::infinite();
    for (Crossing& crossing : crossings) {
        crossing.passed_at = furthest = max(furthest, crossing.first.front);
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
    for (const Crossing& crossing : not_passed(crossings, first.rear)) {
        if (crossing.way_from(first.front) > max(least.gap, 0_m)) {
            break;
        }
        const Separation here = separation(crossing, first, second);
        if (here.gap < least.gap) {
            least = here;
        }
    }
    return least;
}

}  // namespace headway
