#pragma once

#include <cmath>

#include "config/recording/recording.hpp"

namespace headway::recording {

/// From the centre of the Earth, in metres. Unlike a map's plane, it has no distortion, pole or date line.
struct Vector {
    double x = 0;
    double y = 0;
    double z = 0;

    friend Vector operator+(Vector a, Vector b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
    friend Vector operator-(Vector a, Vector b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
    friend Vector operator*(Vector a, double b) { return {a.x * b, a.y * b, a.z * b}; }
    friend double dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
    friend double norm(Vector a) { return std::sqrt(dot(a, a)); }
};

/// On the surface of WGS 84.
Vector in_space(Coordinate place);

/// Along the geodesic, and `settled`.
Metres distance_between(Coordinate from, Coordinate to);

/// To 0.1 mm. GeographicLib's sines come from the C library, whose last bit depends on the processor; this
/// keeps that bit out of a mission.
inline Metres settled(double metres) {
    return Metres{std::round(metres * 1e4) / 1e4 + 0.0};
}

/// A place on the centreline, or on the path travelled.
struct Vertex {
    Metres along;
    Coordinate place;
};

}  // namespace headway::recording
