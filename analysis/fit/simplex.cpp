#include "analysis/fit/simplex.hpp"

#include <algorithm>

namespace headway::fit {
namespace {

using Place = std::vector<double>;

constexpr int most_steps = 2000;

/// `share` of the way from one to the other.
Place between(Place from, const Place& to, double share) {
    for (std::size_t axis = 0; axis < from.size(); ++axis) {
        from[axis] += share * (to[axis] - from[axis]);
    }
    return from;
}

}  // namespace

Summit climb(const std::function<double(const Place&)>& height, const Place& start, double stride,
             double tolerance) {
    const auto at = [&](const Place& place) { return Summit{place, height(place)}; };
    std::vector<Summit> corners{at(start)};
    for (std::size_t axis = 0; axis < start.size(); ++axis) {
        Place place = start;
        place[axis] += stride;
        corners.push_back(at(place));
    }
    // Corners on either side of a summit may agree once by chance.
    for (int step = 0, agreements = 0;; ++step) {
        std::ranges::stable_sort(corners, std::greater{}, &Summit::height);
        Summit& worst = corners.back();
        agreements = corners.front().height - worst.height <= tolerance ? agreements + 1 : 0;
        if (agreements == 2 || step == most_steps) {
            return corners.front();
        }
        Place centre = corners[0].place;
        for (std::size_t corner = 1; corner < start.size(); ++corner) {
            centre = between(centre, corners[corner].place, 1 / static_cast<double>(corner + 1));
        }
        const Summit mirrored = at(between(centre, worst.place, -1));
        if (mirrored.height > corners.front().height) {
            worst = std::ranges::max(mirrored, at(between(centre, worst.place, -2)), {}, &Summit::height);
        } else if (mirrored.height > corners[start.size() - 1].height) {
            worst = mirrored;
        } else if (const Summit nearer =
                       at(between(centre, worst.place, mirrored.height > worst.height ? -0.5 : 0.5));
                   nearer.height > std::max(worst.height, mirrored.height)) {
            worst = nearer;
        } else {
            for (std::size_t corner = 1; corner < corners.size(); ++corner) {
                corners[corner] = at(between(corners[0].place, corners[corner].place, 0.5));
            }
        }
    }
}

}  // namespace headway::fit
