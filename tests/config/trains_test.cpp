#include "reading.hpp"

namespace headway::testing {
namespace {

/// The train is in line 7.
std::string at_station(const std::string& keys) {
    return station + ("trains: [{name: A, type: regional, " + keys + "}]\n");
}

/// The second train is in line 8.
std::string two_at_station(const std::string& first, const std::string& second) {
    return station + ("trains: [{name: A, type: regional, " + first + "},\n {name: B, type: regional, " +
                      second + "}]");
}

Timetable timetable_of(const std::string& text, const Settings& settings = {}) {
    return read(text, settings).trains.at(0).timetable;
}

TEST_CASE("a train at a boundary comes in 30 s before it departs, and runs out") {
    const Timetable early = timetable_of(plain, {"trains.A.depart=10 s"});
    CHECK((early.start == 0_m && early.enter == Time{} && early.ending == Ending::runs_out &&
           early.calls.empty()));
    CHECK(timetable_of(plain, {"trains.A.depart=100 s"}).enter == Time{70_s});
    CHECK(timetable_of(plain, {"trains.A.enter=40 s"}).departure == Time{40_s});
    CHECK(!timetable_of(plain, {"trains.A.start=1 km"}).enter);
    CHECK(timetable_of(plain, {"trains.A.ending=leaves"}).calls.at(0).position == 10000_m);
}

TEST_CASE("positions and stops are turned into distances along the route") {
    const Timetable down =
        timetable_of(plain, {"trains.A={name: A, type: regional, direction: down, start: 9 km}",
                             "trains.A.calls=[{at: Alpha}, {at: 1 km}]"});
    CHECK(
        (down.start == 1000_m && down.calls.at(0).position == 6000_m && down.calls.at(1).position == 9000_m));
    CHECK(timetable_of(at_station("route: [west, main], calls: [{at: Town}]")).calls.at(0).position ==
          3500_m);
    CHECK(timetable_of(at_station("route: [west, loop], calls: [{at: Town}]")).calls.at(0).position ==
          3600_m);
    const Timetable back =
        timetable_of(at_station("route: [east, loop, west], calls: [{at: 100 m, track: loop}]"));
    CHECK((back.start == 100_m && !back.enter && back.calls.at(0).position == 3800_m));
}

TEST_CASE("a train keeps clear of the points at both ends of its route") {
    const Timetable plan = timetable_of(at_station("route: [loop]"));
    CHECK((plan.start == 151_m && plan.ending == Ending::stays && plan.calls.at(0).position == 850_m));
}

TEST_CASE("trains on the same tracks in the same direction share a route") {
    CHECK(read(two_at_station("route: [west, main]", "route: [west, main], direction: up")).routes.size() ==
          1);
    CHECK(read(two_at_station("route: [west]", "route: [west], direction: down")).routes.size() == 2);
}

TEST_CASE("a network that cannot be") {
    const std::string text = at_station("route: [west, loop, east], calls: [{at: Shed}]");
    const auto refused = [&](const std::string& setting, const std::string& words) {
        check_only_error(text, {setting}, "--set " + setting, words);
    };
    refused("points.P1.toe=wset.end", "did you mean 'west'?");
    refused("points.P1.toe=west", "write 'west.begin' or 'west.end'");
    refused("points.P2.reverse=loop.begin", "already connected, in points.P1.reverse");
    refused("points.P2.name=P1", "already named");
    refused("tracks.west.end=buffer_stop", "neither a boundary nor a buffer stop");
    refused("tracks.loop.name=a.b", "has a dot");
    refused("tracks.loop.name=main", "already named");
    refused("tracks.loop.length=900", "no unit");
    refused("tracks.loop.stops.Shed=1 km", "not on track 'loop'");
    refused("tracks.loop.stops.end=1 m", "another name");
    refused("line={length: 1 km, speed_limit: 80 km/h}", "either 'line' or 'tracks'");
    check_only_error(text, {"points.P1.fouling_distance=850 m"}, "s.yaml:5", "track 'main' is 800 m long");
}

TEST_CASE("routes and calls that cannot be") {
    check_only_error(at_station("depart: 0 s"), 7, "'route' is missing");
    check_only_error(at_station("route: []"), 7, "at least one track");
    check_only_error(at_station("route: [west, east], calls: [{at: Town}]"), 7, "leads to 'main' or 'loop'");
    check_only_error(at_station("route: [west, lop]"), 7, "did you mean 'loop'?");
    check_only_error(at_station("route: [west, main], calls: [{at: Shed}]"), 7, "is on track 'loop'");
    check_only_error(at_station("route: [west, main], calls: [{at: 1 km}]"), 7, "add 'track'");
    check_only_error(at_station("route: [west], calls: [{at: 1 m, track: main}]"), 7, "does not pass 'main'");
    check_only_error(at_station("route: [west, main], calls: [{at: 790 m, track: main}]"), 7, "fouling mark");
    check_only_error(at_station("route: [west], start: 2 km, calls: [{at: 1 km}]"), 7,
                     "beyond the train's start");
    check_only_error(at_station("route: [west], calls: [{at: 2 km}, {at: 1 km}]"), 7,
                     "beyond the call before");
    check_only_error(at_station("route: [west, main, east], ending: runs_out"), 7, "no boundary");
    check_only_error(at_station("route: [east, main], start: 2950 m"), 7, "50 m further on");
    check_only_error(at_station("route: [west], start: 3 km"), 7, "starts at the end");
    check_only_error(at_station("route: [west], enter: 9 s, depart: 5 s"), 7, "enter after its departure");
    check_only_error(at_station("route: [west], start: 1 km, entry_speed: 9 km/h"), 7, "add 'enter'");
    check_only_error(at_station("route: [west], entry_speed: 170 km/h"), 7, "max_speed of 160 km/h");
    check_only_error(at_station("route: [west], depart: never, calls: [{at: end}]"), 7, "never departs");
}

TEST_CASE("standing trains may not touch, nor stand on a point that lies against them") {
    const std::string first = "route: [west, main], start: 1000 m";
    CHECK(problems_in(two_at_station(first, "route: [west, loop], start: 899 m")).empty());
    check_only_error(two_at_station(first, "route: [west, loop], start: 900 m"), 8, "touches 'A'");
    check_only_error(two_at_station(first, "route: [west], direction: down, start: 850 m"), 8, "touches 'A'");
    CHECK(problems_in(two_at_station(first, first + ", enter: 60 s")).empty());
    CHECK(problems_in(at_station("route: [main, east], start: 120 m")).empty());
    check_only_error(at_station("route: [loop, east], start: 120 m"), 7, "give the point 'lie: reverse'");

    const std::vector<Problem> fouling =
        problems_in(two_at_station("route: [loop, east], start: 120 m", "route: [main, east], start: 120 m"));
    REQUIRE(fouling.size() == 2);
    CHECK(fouling.back().message.find("touches 'A'") != std::string::npos);
}

TEST_CASE("types start from presets and from each other") {
    const Scenario scenario = read(
        plain +
        std::string(
            "train_types: {regional: {preset: short, mass: 90 t}, short: {preset: freight, length: 80 m}}"));
    const TrainSpec& train = scenario.trains.at(0);
    CHECK((train.vehicle.length == 80_m && train.vehicle.mass == Mass{90e3} &&
           train.vehicle.max_speed == 100_kmh));
    // SUBSET-026 A.3.7 and A.3.8 for 80 % in freight P.
    CHECK(train.vehicle.emergency_brake.deceleration.at(0_mps).si == doctest::Approx(0.676));
    CHECK(train.vehicle.emergency_brake.build_up.si == doctest::Approx(5.02));
    CHECK(*train.train_data.rotating_mass == doctest::Approx(0.04));
    CHECK(read(plain, {"train_types.regional={preset: regional, length: 5 m}"}).trains.at(0).vehicle.length ==
          5_m);
}

TEST_CASE("types that cannot be") {
    check_refused("trains.A.type={presett: regional, brakes: {k_wet: 1}}", "did you mean 'preset'?");
    check_refused("trains.A.type={preset: regionl, brakes: {k_wet: 1}}", "did you mean 'regional'?");
    check_refused("trains.A.type={preset: regional, file: a.yaml}", "not both");
    check_refused("trains.A.type=[regional]", "write the name of a type");
    check_refused("train_types={a: a}", "starts from itself");
    check_refused("train_types={regional: {preset: freight, mass: 0 t}}", "too low");
    check_refused("train_types.a={length: 9 m, mass: 9 t, max_speed: 9 m/s, brakes: {lambda: 99 %}}",
                  "'tractive_effort' is missing");
    check_refused("trains.A.type.brakes.lambda=29 %", "at least 30 %");
    check_refused("trains.A.type.brakes.lambda=251 %", "at most 250 %");
    check_refused("trains.A.type.brakes.lambda=150", "such as '150 %'");
    check_refused("trains.A.type.brakes={lambda: 150 %, k_wet: 0.9}", "not both");
    check_refused("trains.A.type={preset: regional, max_speed: 201 km/h}", "holds up to 200 km/h");
    check_refused("trains.A.type={preset: regional, length: 901 m}", "holds up to 900 m");
    check_refused("trains.A.type={preset: freight, length: 1501 m}", "holds up to 1500 m");
}

TEST_CASE("a descent that the assumed brakes cannot hold is refused, in that direction only") {
    // At 150 %, the weakest safe deceleration is 0.63 * 0.863 m/s2, which holds 59.9 per mille at 8 %
    // rotating mass.
    const auto descent = [](const std::string& slope) {
        return "line.gradient=[[0 km, 0 %], [2 km, " + slope + "]]";
    };
    CHECK(problems_in(plain, {descent("-59 permille")}).empty());
    check_only_error(plain, {descent("-61 permille")}, "s.yaml:2", "descent at 2000 m on 'line'");
    CHECK(problems_in(plain, {descent("-61 permille"), "trains.A.direction=down"}).empty());
}

}  // namespace
}  // namespace headway::testing
