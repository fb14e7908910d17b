#include "config/recording/geodesy.hpp"

#include <GeographicLib/Geocentric.hpp>
#include <GeographicLib/Geodesic.hpp>

namespace headway::recording {

Vector in_space(Coordinate place) {
    Vector point;
    GeographicLib::Geocentric::WGS84().Forward(place.latitude, place.longitude, 0, point.x, point.y, point.z);
    return point;
}

Metres distance_between(Coordinate from, Coordinate to) {
    double metres = 0;
    GeographicLib::Geodesic::WGS84().Inverse(from.latitude, from.longitude, to.latitude, to.longitude,
                                             metres);
    return settled(metres);
}

}  // namespace headway::recording
