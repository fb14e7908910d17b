#include "config/recording/polyline.hpp"

#include <GeographicLib/Geodesic.hpp>
#include <GeographicLib/GeodesicLine.hpp>
#include <algorithm>
#include <limits>

namespace headway::recording {
namespace {

using GeographicLib::Geodesic;
using GeographicLib::GeodesicLine;

/// A chord this long lies within 0.2 mm of its geodesic.
constexpr double longest_segment = 100;
/// A pass of the line that is further from a fix than the nearest by more than this is not in question.
constexpr double reach = 40;
constexpr std::size_t most_feet = 6;
constexpr double closing_gap = 1;

GeodesicLine geodesic(Coordinate from, Coordinate to) {
    return Geodesic::WGS84().InverseLine(from.latitude, from.longitude, to.latitude, to.longitude);
}

}  // namespace

struct Polyline::Search {
    Vector fix;
    double nearest = std::numeric_limits<double>::infinity();
    std::vector<Foot> feet;
};

Polyline::Polyline(const std::vector<Coordinate>& points) {
    vertices_.push_back({0_m, points.front()});
    nodes_.push_back({points.front(), in_space(points.front())});
    for (std::size_t place = 1; place < points.size(); ++place) {
        const GeodesicLine line = geodesic(points[place - 1], points[place]);
        const double start = nodes_.back().along;
        const int parts = static_cast<int>(std::ceil(settled(line.Distance()).si / longest_segment));
        for (int part = 1; part <= parts; ++part) {
            const double way = line.Distance() * part / parts;
            Coordinate between = points[place];
            if (part < parts) {
                line.Position(way, between.latitude, between.longitude);
            }
            nodes_.push_back({between, in_space(between), start + way});
        }
        vertices_.push_back({settled(nodes_.back().along), points[place]});
    }
    is_closed_ = norm(nodes_.back().point - nodes_.front().point) < closing_gap && length().si > 4 * reach;
    balls_.resize(4 * nodes_.size());
    enclose(1, 0, nodes_.size() - 1);
}

void Polyline::enclose(std::size_t ball, std::size_t first, std::size_t end) {
    const Vector centre = (nodes_[first].point + nodes_[end].point) * 0.5;
    double radius = 0;
    for (std::size_t node = first; node <= end; ++node) {
        radius = std::max(radius, norm(nodes_[node].point - centre));
    }
    balls_[ball] = {centre, radius};
    if (end - first > 1) {
        enclose(2 * ball, first, (first + end) / 2);
        enclose(2 * ball + 1, (first + end) / 2, end);
    }
}

double Polyline::share_of(std::size_t segment, Vector fix) const {
    const Vector way = nodes_[segment + 1].point - nodes_[segment].point;
    return dot(fix - nodes_[segment].point, way) / dot(way, way);
}

void Polyline::search(std::size_t ball, std::size_t first, std::size_t end, Search& state) const {
    const auto least_distance = [&](std::size_t one) {
        return norm(state.fix - balls_[one].centre) - balls_[one].radius;
    };
    if (least_distance(ball) > state.nearest + reach) {
        return;
    }
    if (end - first > 1) {
        const std::size_t middle = (first + end) / 2;
        const bool later_is_nearer = least_distance(2 * ball + 1) < least_distance(2 * ball);
        for (const bool later : {later_is_nearer, !later_is_nearer}) {
            search(2 * ball + (later ? 1 : 0), later ? middle : first, later ? end : middle, state);
        }
        return;
    }
    const double share = share_of(first, state.fix);
    const double inside = std::clamp(share, 0.0, 1.0);
    const Node& from = nodes_[first];
    const Node& to = nodes_[end];
    const double distance = norm(state.fix - (from.point + (to.point - from.point) * inside));
    state.nearest = std::min(state.nearest, distance);
    // A corner is a foot only if the distance grows on both sides. It counts for the segment before it.
    const bool is_first = first == 0;
    const bool is_last = end + 1 == nodes_.size();
    if ((share < 0 && !is_first) || (share > 1 && !is_last && share_of(end, state.fix) >= 0)) {
        return;
    }
    const bool goes_on = !is_closed_ && ((share < 0 && is_first) || (share > 1 && is_last));
    const double taken = goes_on ? share : inside;
    state.feet.push_back(
        {first, taken, settled(from.along + (to.along - from.along) * taken), settled(distance)});
}

std::vector<Foot> Polyline::feet(Vector fix) const {
    Search state{fix};
    search(1, 0, nodes_.size() - 1, state);
    std::vector<Foot>& feet = state.feet;
    std::ranges::sort(feet, {}, [](const Foot& foot) { return std::pair{foot.distance.si, foot.segment}; });
    std::vector<Foot> passes;
    for (const Foot& foot : feet) {
        // Inside a bend, two segments in a row may each have a foot.
        const bool is_new = std::ranges::none_of(
            passes, [&](const Foot& other) { return abs(other.along - foot.along) <= other.distance; });
        if (is_new && passes.size() < most_feet && foot.distance.si <= feet[0].distance.si + reach) {
            passes.push_back(foot);
        }
    }
    return passes;
}

Metres Polyline::across(const Foot& foot, Coordinate fix) const {
    const GeodesicLine line = geodesic(nodes_[foot.segment].place, nodes_[foot.segment + 1].place);
    Coordinate place;
    double heading = 0;
    line.Position(line.Distance() * foot.share, place.latitude, place.longitude, heading);
    const GeodesicLine sideways = geodesic(place, fix);
    const bool to_the_right = GeographicLib::Math::AngDiff(heading, sideways.Azimuth()) > 0;
    return settled(to_the_right ? -sideways.Distance() : sideways.Distance());
}

}  // namespace headway::recording
