#pragma once

#include <vector>

#include "config/text/field.hpp"
#include "sim/core/route.hpp"

namespace headway::config {

/// A train that stands on the line at 0 s.
struct Standing {
    std::string name;
    RouteId route;
    Extent body;
    Field blamed;
};

/// Refuses trains that touch each other, or stand on a point that lies against their route.
void check_standing(const std::vector<Standing>& trains, const std::vector<Route>& routes,
                    const Network& network);

}  // namespace headway::config
