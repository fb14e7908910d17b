#pragma once

#include <cstddef>
#include <vector>

#include "config/recording/geodesy.hpp"

namespace headway::recording {

/// The point of a line that is nearest to a fix, among the points around it.
struct Foot {
    std::size_t segment = 0;
    /// Of the segment. Beyond the ends of an open line it lies outside 0 to 1.
    double share = 0;
    Metres along;
    Metres distance;  ///< From the fix, to the line as far as it is drawn.
};

/// Geodesics from point to point, with an index to find those near a fix.
class Polyline {
public:
    explicit Polyline(const std::vector<Coordinate>& points);

    /// The points that were given.
    [[nodiscard]] const std::vector<Vertex>& vertices() const { return vertices_; }
    [[nodiscard]] Metres length() const { return vertices_.back().along; }
    /// Whether it ends where it begins.
    [[nodiscard]] bool is_closed() const { return is_closed_; }

    /// One for each pass of the line that comes nearly as near as the nearest, nearest first.
    [[nodiscard]] std::vector<Foot> feet(Vector fix) const;
    /// Positive to the left.
    [[nodiscard]] Metres across(const Foot& foot, Coordinate fix) const;

private:
    struct Node {
        Coordinate place;
        Vector point;
        double along = 0;
    };
    /// Holds the segments of one range. That of number k is halved into those of 2k and 2k + 1.
    struct Ball {
        Vector centre;
        double radius = 0;
    };
    struct Search;

    void enclose(std::size_t ball, std::size_t first, std::size_t end);
    void search(std::size_t ball, std::size_t first, std::size_t end, Search& state) const;
    [[nodiscard]] double share_of(std::size_t segment, Vector fix) const;

    std::vector<Vertex> vertices_;
    std::vector<Node> nodes_;
    std::vector<Ball> balls_;
    bool is_closed_ = false;
};

}  // namespace headway::recording
