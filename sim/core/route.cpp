#include "sim/core/route.hpp"

#include <algorithm>
#include <set>

#include "sim/core/route_builder.hpp"

namespace headway {
namespace {

using Connection = RouteBuilder::Connection;

TrackEnd exit_of(const Leg& leg) {
    return {leg.track, leg.direction == Direction::up ? Side::end : Side::begin};
}

TrackEnd entry_of(const Leg& leg) {
    return {leg.track, leg.direction == Direction::up ? Side::begin : Side::end};
}

bool is_boundary(const RouteBuilder& builder, TrackEnd end) {
    const Track& track = builder.network().tracks[end.track.index];
    return (end.side == Side::begin ? track.at_begin : track.at_end) == Terminus::boundary &&
           builder.connections_at(end).empty();
}

void add_leg(const Network& network, TrackEnd entry, Route& route) {
    const Metres from = route.legs.empty() ? 0_m : route.legs.back().to;
    const Metres to = from + network.tracks[entry.track.index].length;
    route.legs.push_back(
        {entry.track, entry.side == Side::begin ? Direction::up : Direction::down, from, to, {from, to}});
}

void add_passage(const Network& network, PointId point, Lie lie, bool facing, Metres toe, Route& route) {
    const Metres fouling = network.points[point.index].fouling_distance;
    route.passages.push_back(
        {point, lie, toe, facing ? Extent{toe, toe + fouling} : Extent{toe - fouling, toe}});
}

void pass(const Network& network, const Connection& way, Route& route) {
    if (way.point) {
        add_passage(network, *way.point, way.lie, way.facing, route.legs.back().to, route);
    }
}

[[noreturn]] void refuse_step(const RouteBuilder& builder, const Leg& last, TrackId wanted,
                              std::size_t step) {
    const Network& network = builder.network();
    const auto quoted = [&](TrackId track) { return "'" + network.tracks[track.index].name + "'"; };
    std::string choices;
    for (const Connection& way : builder.connections_at(exit_of(last))) {
        choices += (choices.empty() ? "" : " or ") + quoted(way.next.track);
    }
    throw RouteError(step, "track " + quoted(last.track) + " does not lead to " + quoted(wanted) + "; its " +
                               (exit_of(last).side == Side::end ? "end" : "begin") + " leads to " +
                               (choices.empty() ? "no other track" : choices));
}

Route walk(const RouteBuilder& builder, const std::vector<TrackId>& tracks, Direction direction) {
    const Network& network = builder.network();
    Route route;
    const TrackEnd entry{tracks.front(), direction == Direction::up ? Side::begin : Side::end};
    // A route that starts on a leg of a point starts inside its fouling zone.
    for (const Connection& behind : builder.connections_at(entry)) {
        if (behind.point && !behind.facing) {
            add_passage(network, *behind.point, behind.lie, true, 0_m, route);
        }
    }
    add_leg(network, entry, route);
    std::set<std::uint32_t> passed{tracks.front().index};
    for (std::size_t step = 1; step < tracks.size(); ++step) {
        if (!passed.insert(tracks[step].index).second) {
            throw RouteError(step, "track '" + network.tracks[tracks[step].index].name +
                                       "' is in the route twice; a route passes each track once");
        }
        const auto& ways = builder.connections_at(exit_of(route.legs.back()));
        const auto way =
            std::ranges::find_if(ways, [&](const Connection& one) { return one.next.track == tracks[step]; });
        if (way == ways.end()) {
            refuse_step(builder, route.legs.back(), tracks[step], step);
        }
        pass(network, *way, route);
        add_leg(network, way->next, route);
    }
    route.length = route.legs.back().to;
    return route;
}

/// Follows the rails beyond the last track, over the normal leg of facing points.
void add_run_out(const RouteBuilder& builder, Route& route) {
    const Network& network = builder.network();
    std::set<std::uint32_t> passed;
    for (const Leg& leg : route.legs) {
        passed.insert(leg.track.index);
    }
    while (true) {
        const auto& ways = builder.connections_at(exit_of(route.legs.back()));
        if (ways.empty()) {
            return;
        }
        pass(network, ways.front(), route);
        if (!passed.insert(ways.front().next.track.index).second) {
            return;
        }
        add_leg(network, ways.front().next, route);
    }
}

void set_ends(const RouteBuilder& builder, Route& route) {
    if (is_boundary(builder, entry_of(route.legs.front()))) {
        route.legs.front().reach.rear = -Metres::infinite();
    }
    if (is_boundary(builder, exit_of(route.legs.back()))) {
        route.legs.back().reach.front = Metres::infinite();
    }
    route.begin = route.legs.front().reach.rear;
    route.end_of_rails = route.legs.back().reach.front;
    route.authority_limit = route.legs.back().to == route.length ? route.end_of_rails : route.length;
    for (const Passage& passage : route.passages) {
        if (passage.toe >= route.length) {
            route.authority_limit = min(route.authority_limit, passage.zone.rear);
        }
    }
}

/// Appends a track's profile to the route's. The first leg's first value reaches back without end.
template <class Value, class Convert>
void append(const Profile<Value>& track, const Leg& leg, Profile<Value>& route, Convert convert) {
    const Metres length = leg.to - leg.from;
    const bool up = leg.direction == Direction::up;
    for (std::size_t count = 0; count < track.size(); ++count) {
        const std::size_t step = up ? count : track.size() - 1 - count;
        if (track.to(step) <= 0_m || track.from(step) >= length) {
            continue;
        }
        const Metres from = leg.on_route(clamp(up ? track.from(step) : track.to(step), 0_m, length));
        route.assign_from(from <= 0_m ? -Metres::infinite() : from, convert(track.value(step)));
    }
}

void append(const std::vector<Metres>& track, const Leg& leg, std::vector<Metres>& route) {
    for (const Metres position : track) {
        route.push_back(leg.on_route(position));
    }
}

void put_in_order(Features& route) {
    for (std::vector<Metres>* marks : {&route.balises, &route.cell_borders}) {
        std::ranges::sort(*marks, {}, &Metres::si);
        marks->erase(std::unique(marks->begin(), marks->end()), marks->end());
    }
    std::ranges::stable_sort(route.stops, {}, [](const Stop& stop) { return stop.position.si; });
}

void append(const Features& track, const Leg& leg, Features& route) {
    const auto same = [](auto value) { return value; };
    append(track.gradient, leg, route.gradient,
           [&](double rise) { return leg.direction == Direction::up ? rise : 0.0 - rise; });
    append(track.speed_limit, leg, route.speed_limit, same);
    append(track.surroundings, leg, route.surroundings, same);
    append(track.cover, leg, route.cover, same);
    append(track.radio, leg, route.radio, same);
    append(track.announced_adhesion, leg, route.announced_adhesion, same);
    append(track.balises, leg, route.balises);
    append(track.cell_borders, leg, route.cell_borders);
    for (const Stop& stop : track.stops) {
        route.stops.push_back({stop.name, leg.on_route(stop.position)});
    }
}

Route walk_either_way(const RouteBuilder& builder, const std::vector<TrackId>& tracks) {
    try {
        return walk(builder, tracks, Direction::up);
    } catch (const RouteError& going_up) {
        try {
            return walk(builder, tracks, Direction::down);
        } catch (const RouteError& going_down) {
            const RouteError& furthest = going_down.step > going_up.step ? going_down : going_up;
            throw RouteError(furthest.step, furthest.what());
        }
    }
}

}  // namespace

const Leg* Route::leg_on(TrackId track) const {
    const auto leg = std::ranges::find(legs, track, &Leg::track);
    return leg == legs.end() ? nullptr : &*leg;
}

Location Route::locate(Metres position) const {
    const auto leg =
        std::partition_point(legs.begin(), legs.end() - 1, [&](const Leg& one) { return position > one.to; });
    return {leg->track, leg->on_track(position)};
}

RouteBuilder::RouteBuilder(const Network& network)
    : network_(&network), connections_(2 * network.tracks.size()) {
    for (const Joint& joint : network.joints) {
        connections_[place_of(joint.first)].push_back({joint.second});
        connections_[place_of(joint.second)].push_back({joint.first});
    }
    for (std::size_t index = 0; index < network.points.size(); ++index) {
        const Point& point = network.points[index];
        for (const Lie lie : {Lie::normal, Lie::reverse}) {
            const TrackEnd leg = lie == Lie::normal ? point.normal : point.reverse;
            connections_[place_of(point.toe)].push_back({leg, PointId{index}, lie, true});
            connections_[place_of(leg)].push_back({point.toe, PointId{index}, lie, false});
        }
    }
}

Route RouteBuilder::build(const std::vector<TrackId>& tracks, std::optional<Direction> direction) const {
    if (tracks.empty()) {
        throw RouteError(0, "a route needs at least one track");
    }
    Route route = direction ? walk(*this, tracks, *direction) : walk_either_way(*this, tracks);
    add_run_out(*this, route);
    set_ends(*this, route);
    for (const Leg& leg : route.legs) {
        append(network_->tracks[leg.track.index].features, leg, route.features);
    }
    put_in_order(route.features);
    return route;
}

Route build_route(const Network& network, const std::vector<TrackId>& tracks,
                  std::optional<Direction> direction) {
    return RouteBuilder(network).build(tracks, direction);
}

}  // namespace headway
