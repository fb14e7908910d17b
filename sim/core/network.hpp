#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/core/cells.hpp"
#include "sim/core/ids.hpp"
#include "sim/core/steps.hpp"
#include "sim/core/time.hpp"

namespace headway {

/// `up` is the way of rising positions on a track.
enum class Direction : std::uint8_t { up, down };
enum class Side : std::uint8_t { begin, end };
enum class Lie : std::uint8_t { normal, reverse };
enum class Cover : std::uint8_t { open, tunnel };
enum class Adhesion : std::uint8_t { normal, low };
/// In an announced hole, the on-board unit pauses its contact timer.
enum class RadioCoverage : std::uint8_t { covered, hole, announced_hole };
/// What lies at a track end that connects to nothing. Beyond a boundary the line goes on unchanged.
enum class Terminus : std::uint8_t { boundary, buffer_stop };

/// Where a train's front stops.
struct Stop {
    std::string name;
    Metres position;
};

/// WGS 84, in degrees. Motion never depends on it.
struct Coordinate {
    Metres position;
    double latitude = 0;
    double longitude = 0;
};

/// What lies along a track, or along a route. Lists are in order of position.
struct Features {
    Profile<double> gradient;  ///< Rise over distance towards higher positions: 0.001 is one per mille.
    Profile<Speed> speed_limit;
    Profile<SurroundingsId> surroundings;
    Profile<Cover> cover;
    Profile<RadioCoverage> radio;
    Profile<Adhesion> announced_adhesion;  ///< What the trackside tells trains, whatever the rails are like.
    std::vector<Metres> balises;
    std::vector<Metres> cell_borders;
    std::vector<Stop> stops;
};

/// An edge of the graph, from 0 to `length`.
struct Track {
    std::string name;
    Metres length;
    Features features;
    Terminus at_begin = Terminus::boundary;
    Terminus at_end = Terminus::boundary;
    std::vector<Coordinate> coordinates;
    /// Added to a position on this track when users read or write it: the kilometre post at its begin.
    Metres origin;
};

struct TrackEnd {
    TrackId track;
    Side side = Side::begin;
    friend bool operator==(const TrackEnd&, const TrackEnd&) = default;
};

struct Joint {
    TrackEnd first;
    TrackEnd second;
};

struct Point {
    std::string name;
    TrackEnd toe;
    TrackEnd normal;
    TrackEnd reverse;
    /// Up to here from the toe, vehicles on the two legs touch. Neither leg's track is shorter.
    Metres fouling_distance = 50_m;
    Time throw_time{6_s};
    /// From the end of the throw until the lock is detected.
    Time locking_time{1_s};
    Lie initial_lie = Lie::normal;
};

/// The track graph. Each track end is in at most one joint or point.
struct Network {
    std::vector<Track> tracks;
    std::vector<Joint> joints;
    std::vector<Point> points;
    std::vector<std::string> surroundings;  ///< Names, by `SurroundingsId`.
    CellMap cells;
};

/// A position on a track, from its begin. Outside a boundary it is below 0 or above the length.
struct Location {
    TrackId track;
    Metres position;
};

}  // namespace headway
