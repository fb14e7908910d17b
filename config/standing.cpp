#include "config/standing.hpp"

#include <algorithm>
#include <map>

#include "sim/core/crossing_table.hpp"
#include "sim/core/patches.hpp"

namespace headway::config {
namespace {

void check_points(const Standing& train, const Route& route, const Network& network) {
    for (const Passage& passage : passages_within(route, train.body)) {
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

}  // namespace

void check_standing(const std::vector<Standing>& trains, const std::vector<Route>& routes,
                    const Network& network) {
    const Patches patches(network);
    const CrossingTable crossings(routes);
    std::map<std::size_t, std::vector<const Standing*>> standing_on;
    for (const Standing& train : trains) {
        const Route& route = routes[train.route.index];
        check_points(train, route, network);
        const auto touches = [&](const Standing* other) {
            return other != &train &&
                   separation(crossings.between(train.route, other->route), train.body, other->body).gap <=
                       0_m;
        };
        bool refused = false;
        patches.under(route, train.body, [&](std::size_t patch) {
            std::vector<const Standing*>& others = standing_on[patch];
            const auto other = refused ? others.end() : std::ranges::find_if(others, touches);
            if (other != others.end()) {
                train.blamed.refuse("at 0 s the train touches " + quote((*other)->name) +
                                    "; give it another 'start', or an 'enter' time");
                refused = true;
            }
            if (!refused) {
                others.push_back(&train);
            }
        });
    }
}

}  // namespace headway::config
