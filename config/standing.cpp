#include "config/standing.hpp"

#include <algorithm>

#include "sim/core/crossing.hpp"

namespace headway::config {
namespace {

bool meet(Extent a, Extent b) {
    return a.rear <= b.front && b.rear <= a.front;
}

void check_points(const Standing& train, const Route& route, const Network& network) {
    for (const Passage& passage : route.passages) {
        const Point& point = network.points[passage.point.index];
        const bool on_it = train.body.rear < passage.zone.front && passage.zone.rear < train.body.front;
        if (on_it && passage.lie != point.initial_lie) {
            train.blamed.refuse(
                "the train stands on point " + quote(point.name) +
                " or short of its fouling mark, and the point lies against its route; move the " +
                "train, or give the point 'lie: " + (passage.lie == Lie::normal ? "normal'" : "reverse'"));
        }
    }
}

/// The tracks and points under a body, each as a number of its own.
std::vector<std::size_t> things_under(Extent body, const Route& route) {
    std::vector<std::size_t> things;
    for (const Leg& leg : route.legs) {
        if (meet(body, leg.reach)) {
            things.push_back(2 * std::size_t{leg.track.index});
        }
    }
    for (const Passage& passage : route.passages) {
        if (meet(body, passage.zone)) {
            things.push_back(2 * std::size_t{passage.point.index} + 1);
        }
    }
    return things;
}

}  // namespace

void check_standing(const std::vector<Standing>& trains, const std::vector<Route>& routes,
                    const Network& network) {
    std::map<std::size_t, std::vector<const Standing*>> standing_on;
    std::map<std::pair<std::size_t, std::size_t>, std::vector<Crossing>> crossings;
    for (const Standing& train : trains) {
        const Route& route = routes[train.route.index];
        check_points(train, route, network);
        const auto touches = [&](const Standing* other) {
            const auto [between, is_new] = crossings.try_emplace({train.route.index, other->route.index});
            if (is_new) {
                between->second = find_crossings(route, routes[other->route.index]);
            }
            return other != &train && separation(between->second, train.body, other->body).gap <= 0_m;
        };
        for (const std::size_t thing : things_under(train.body, route)) {
            std::vector<const Standing*>& others = standing_on[thing];
            if (const auto other = std::ranges::find_if(others, touches); other != others.end()) {
                train.blamed.refuse("at 0 s the train touches " + quote((*other)->name) +
                                    "; give it another 'start', or an 'enter' time");
                break;
            }
            others.push_back(&train);
        }
    }
}

}  // namespace headway::config
