#include <GeographicLib/Geodesic.hpp>
#include <GeographicLib/GeodesicLine.hpp>
#include <cmath>
#include <numbers>
#include <random>

#include "recording/samples.hpp"

namespace headway::testing {
namespace {

using recording::Centreline;
using recording::Coordinate;
using recording::Journey;
using recording::Row;

constexpr double pi = std::numbers::pi;

/// Standard normal values that are the same with every standard library.
class Noise {
public:
    double operator()() { return std::sqrt(-2 * std::log(uniform())) * std::cos(2 * pi * uniform()); }

private:
    double uniform() { return (static_cast<double>(bits_()) + 0.5) / 4294967296.0; }
    std::mt19937 bits_{7};
};

/// One row a second.
Journey followed(int seconds, const std::function<Row(double)>& row_at,
                 const std::vector<Coordinate>& line = {}) {
    recording::Recording rows;
    for (int second = 0; second <= seconds; ++second) {
        rows.rows.push_back(row_at(second));
        rows.rows.back().time = Time{1_s * second};
    }
    return follow(rows, line.empty() ? std::nullopt : std::optional{Centreline{"l", line}}, {});
}

Row fix_at(double east, double north) {
    return {.fix = on_equator(east, north)};
}

const std::vector<Coordinate> straight{on_equator(0, 0), on_equator(9000, 0)};

/// It speeds up to 30 m/s and stops again, within 200 s and 3000 m, and stands before and after.
double way_at(double time) {
    const double run = std::clamp(time - 20, 0.0, 200.0);
    return 15 * (run - std::sin(run * pi / 100) * 100 / pi);
}
double speed_at(double time) {
    return 15 * (1 - std::cos(std::clamp(time - 20, 0.0, 200.0) * pi / 100));
}

double along(const Journey& journey, std::size_t row) {
    return journey.samples.at(row).placement.value().along.si;
}

/// The worst error of the filtered position, after checking that the interval holds the truth throughout.
double worst_error(const Journey& journey, const std::function<double(double)>& truth) {
    double worst = 0;
    for (std::size_t row = 0; row < journey.samples.size(); ++row) {
        const recording::Belief& belief = journey.samples[row].belief.value();
        const double error = std::fabs(belief.front.si - truth(static_cast<double>(row)));
        CHECK_MESSAGE(error <= belief.half_width.si, "row ", row);
        worst = std::max(worst, belief.is_measured ? error : 0);
    }
    return worst;
}

}  // namespace

TEST_CASE("along and across agree with the closed forms on the equator, also beyond the ends") {
    const Journey journey = followed(
        100, [](double time) { return fix_at(100 * time - 500, 12 - 0.25 * time); }, straight);
    for (std::size_t row = 0; row <= 100; ++row) {
        const recording::Placement placement = journey.samples[row].placement.value();
        CHECK(std::fabs(placement.along.si - (100 * static_cast<double>(row) - 500)) < 1e-3);
        CHECK(std::fabs(placement.across.si - (12 - 0.25 * static_cast<double>(row))) < 1e-3);
    }
    CHECK(journey.samples[4].placement->is_beyond);
    CHECK_FALSE(journey.samples[6].placement->is_beyond);
    CHECK(journey.samples[96].placement->is_beyond);
    CHECK(journey.cross_track.value().median.si == doctest::Approx(6.25));
    CHECK(journey.cross_track.value().largest.si == doctest::Approx(13));
}

TEST_CASE("the quarter meridian has its known length") {
    const Journey journey = followed(9,
                                     [](double time) {
                                         return Row{.fix = Coordinate{45 + time * 1e-4, 7}};
                                     },
                                     {{0, 7}, {90, 7}});
    CHECK(std::fabs(journey.course.line.back().along.si - 10'001'965.729) < 1e-3);
    CHECK(std::fabs(along(journey, 0) - 4'984'944.378) < 1e-3);
}

TEST_CASE(
    "on one geodesic of 1000 km, over the date line and near the pole, the foot is right to a millimetre") {
    const GeographicLib::Geodesic& earth = GeographicLib::Geodesic::WGS84();
    for (const Coordinate start : {Coordinate{60, 175}, Coordinate{-86, 20}}) {
        const GeographicLib::GeodesicLine line = earth.Line(start.latitude, start.longitude, 150);
        Coordinate end;
        line.Position(1e6, end.latitude, end.longitude);
        const auto beside = [&](double time) {
            Coordinate foot;
            double heading = 0;
            line.Position(100 * time + 7, foot.latitude, foot.longitude, heading);
            earth.Direct(foot.latitude, foot.longitude, heading - 90, 20, foot.latitude, foot.longitude);
            return Row{.fix = foot};
        };
        const Journey journey = followed(9999, beside, {start, end});
        for (std::size_t row = 0; row < 10'000; row += 37) {
            CHECK(std::fabs(along(journey, row) - (100 * static_cast<double>(row) + 7)) < 1e-3);
            CHECK(std::fabs(journey.samples[row].placement->across.si - 20) < 1e-3);
        }
    }
}

TEST_CASE("on a hairpin, a fix stays on its own track though the other is nearer") {
    const std::vector<Coordinate> hairpin{on_equator(0, 0), on_equator(1000, 0), on_equator(1000, 4),
                                          on_equator(0, 4)};
    const auto biased = [](double time) {
        return time <= 100 ? fix_at(10 * time, 3) : fix_at(2004 - 10 * time, 1);
    };
    const Journey journey = followed(200, biased, hairpin);
    CHECK(along(journey, 30) == doctest::Approx(300));
    CHECK(along(journey, 170) == doctest::Approx(1700));
    CHECK(journey.distance.si == doctest::Approx(2000).epsilon(0.002));
    CHECK(journey.course.legs.size() == 1);
}

TEST_CASE("a line that crosses itself, and laps of a closed one, are followed") {
    std::vector<Coordinate> eight;
    std::vector<Coordinate> circle;
    const auto on_eight = [](double angle) {
        return on_equator(600 * std::sin(angle), 300 * std::sin(2 * angle));
    };
    const auto on_circle = [](double angle) {
        return on_equator(300 * std::cos(angle), 300 * std::sin(angle));
    };
    for (int degree = 0; degree <= 360; ++degree) {
        eight.push_back(on_eight((degree - 40) * pi / 190));
        circle.push_back(on_circle(degree * pi / 180));
    }
    const Journey crossing = followed(
        300, [&](double time) { return Row{.fix = on_eight((time - 30) * pi / 190)}; }, eight);
    for (std::size_t row = 1; row <= 300; ++row) {
        CHECK(std::fabs(along(crossing, row) - along(crossing, row - 1) - 10) < 5);
    }
    const Journey laps = followed(
        400, [&](double time) { return Row{.fix = on_circle(time / 20)}; }, circle);
    CHECK(laps.distance.si == doctest::Approx(6000).epsilon(0.001));
    CHECK(laps.rejected == 0);
}

TEST_CASE("a run against the line's order, and one that reverses, give the distance run") {
    const Journey against = followed(
        240, [](double time) { return fix_at(5000 - way_at(time), 2); }, straight);
    CHECK(against.course.is_turned);
    CHECK(along(against, 0) == doctest::Approx(4000));
    CHECK(against.samples[0].placement->across.si == doctest::Approx(-2));
    CHECK(against.distance.si == doctest::Approx(3000).epsilon(0.001));

    const auto truth = [](double time) { return 100 + way_at(time) - way_at(time - 240); };
    for (const bool has_odometer : {false, true}) {
        const auto row_at = [&](double time) {
            return Row{.fix = on_equator(truth(time), 0),
                       .speed = Speed{speed_at(time) + speed_at(time - 240)},
                       .odometer = has_odometer ? std::optional{Metres{way_at(time) + way_at(time - 240)}}
                                                : std::nullopt};
        };
        const Journey there_and_back = followed(480, row_at, straight);
        CHECK(there_and_back.distance.si == doctest::Approx(6000).epsilon(0.002));
        CHECK(there_and_back.rejected == 0);
        CHECK(worst_error(there_and_back, truth) < 3);
        CHECK(mentions(there_and_back.notes, "reverses 1 time"));
    }
}

TEST_CASE("spikes and lasting jumps reach neither the distance nor the speed") {
    Noise noise;
    const auto row_at = [&](double time) {
        const double spike = static_cast<int>(time) % 37 == 0 ? 80 : 0;
        const double lasting = time > 100 && time < 115 ? 150 : 0;
        return fix_at(500 + way_at(time) + spike + lasting + 0.5 * noise(), lasting + 0.5 * noise());
    };
    for (const std::vector<Coordinate>& line : {straight, {}}) {
        const Journey journey = followed(240, row_at, line);
        CHECK(journey.distance.si == doctest::Approx(3000).epsilon(0.004));
        CHECK(journey.max_speed.si == doctest::Approx(30).epsilon(0.05));
        CHECK(journey.rejected >= 7);
        CHECK(journey.rejected <= 22);
    }
}

TEST_CASE("with no line, an hour of standing adds no distance, and a curve loses none") {
    Noise noise;
    double east = 0;
    double north = 0;
    const Journey standing = followed(3600, [&](double) {
        east = 0.98 * east + 0.4 * noise();
        north = 0.98 * north + 0.4 * noise();
        return fix_at(east + noise(), north + noise());
    });
    CHECK(standing.distance < 10_m);
    CHECK(mentions(standing.notes, "may have stood"));
    CHECK_FALSE(standing.cross_track);

    const Journey curve = followed(240, [&](double time) {
        return fix_at(200 * std::cos(way_at(time) / 200) + noise(),
                      200 * std::sin(way_at(time) / 200) + noise());
    });
    CHECK(curve.distance.si == doctest::Approx(3000).epsilon(0.005));
}

TEST_CASE("fixes that scatter more than assumed are pointed out") {
    Noise noise;
    const auto notes_at = [&](double sigma) {
        return followed(
                   2000, [&](double time) { return fix_at(4 * time + sigma * noise(), 0); }, straight)
            .notes;
    };
    CHECK_FALSE(mentions(notes_at(1), "scatter"));
    CHECK(mentions(notes_at(3.5), "Try --gnss-white-sigma 3."));
}

TEST_CASE("a coarse odometer that is off in scale and restarts carries the position through a tunnel") {
    for (const bool has_speed : {false, true}) {
        Noise noise;
        const auto row_at = [&](double time) {
            const double counted = 0.96 * (way_at(time) - (time > 60 ? way_at(60) : -2000));
            Row row{.odometer = Metres{9 * std::floor(counted / 9)}};
            row.fix = time > 130 && time < 190 ? std::nullopt
                                               : std::optional{on_equator(way_at(time) + noise(), noise())};
            row.speed = has_speed ? std::optional{Speed{time == 90 ? 70 : speed_at(time)}} : std::nullopt;
            return row;
        };
        const Journey journey = followed(240, row_at, straight);
        CHECK(worst_error(journey, way_at) < 15);
        CHECK(journey.rejected == 0);
        CHECK(journey.max_speed.si == doctest::Approx(30).epsilon(0.03));
        CHECK(journey.odometer_distance.value().si == doctest::Approx(0.96 * 3000).epsilon(0.01));
        REQUIRE(journey.gaps.size() == 1);
        CHECK(journey.gaps[0].from == Time{130_s});
        CHECK(journey.gaps[0].to == Time{190_s});
        CHECK(mentions(journey.notes, "restarts or leaps 1 time"));
        CHECK(mentions(journey.notes, "steps of about 9 m"));
    }
}

TEST_CASE("a wrong odometer reading reaches neither the position nor the speed") {
    for (const double glitch : {-90.0, 90.0, 1e6}) {
        const auto row_at = [&](double time) {
            return Row{.fix = on_equator(way_at(time), 0),
                       .odometer = Metres{way_at(time) + (time == 80 ? glitch : 0)}};
        };
        const Journey journey = followed(240, row_at, straight);
        CHECK(worst_error(journey, way_at) < 1);
        CHECK(journey.max_speed.si == doctest::Approx(30).epsilon(0.01));
        CHECK(mentions(journey.notes, "restarts or leaps 2 times"));
    }
}

TEST_CASE("what the filter only guesses, after a gap or off the line, counts for nothing") {
    const auto tunnel = [](double time) { return time > 25 && time < 120 ? Row{} : fix_at(way_at(time), 0); };
    CHECK(followed(240, tunnel, straight).max_speed.si == doctest::Approx(30).epsilon(0.02));

    const auto branching_off = [](double time) { return fix_at(20 * time, std::max(time - 100, 0.0) * 5); };
    const Journey journey = followed(400, branching_off, straight);
    CHECK(journey.distance.si == doctest::Approx(2100).epsilon(0.002));
    CHECK(mentions(journey.notes, "cover only 0.0 s to 105.0 s"));
    CHECK_FALSE(journey.samples.back().belief);

    check_refused(
        [] {
            followed(
                50, [](double time) { return fix_at(20 * time, 500); }, straight);
        },
        "a median 500 m from the centreline");
}

}  // namespace headway::testing
