#include <fmt/core.h>

#include "recording/samples.hpp"

namespace headway::testing {
namespace {

using recording::Coordinate;
using recording::Recording;

std::string sentences(const std::vector<std::string>& bodies) {
    std::string text;
    for (const std::string& body : bodies) {
        unsigned sum = 0;
        for (const char letter : body) {
            sum ^= static_cast<unsigned char>(letter);
        }
        text += fmt::format("${}*{:02X}\r\n", body, sum);
    }
    return text;
}

std::string gpx(const std::string& tracks) {
    return "<?xml version=\"1.0\"?>\n<gpx xmlns=\"http://www.topografix.com/GPX/1/1\">\n" + tracks +
           "</gpx>\n";
}

const std::string track =
    "<trk><name>out</name><trkseg>\n"
    "<trkpt lat=\"-33.5\" lon=\"151.25\"><time>2024-02-01T09:30:00Z</time><speed>3</speed></trkpt>\n"
    "<trkpt lat=\"-33.5\" lon=\"151.25\"/>\n"
    "</trkseg><trkseg>\n"
    "<trkpt lat=\"-33.5001\" lon=\"151.25\"><time>2024-02-01T10:30:04+01:00</time>\n"
    "<extensions><x:more><x:speed>4.5</x:speed></x:more></extensions></trkpt>\n"
    "<trkpt lat=\"-33.6\" lon=\"151\"><time>2024-02-01T09:30:05Z</time><fix>none</fix></trkpt>\n"
    "</trkseg></trk>\n";

recording::Centreline line_of(const std::string& text) {
    return recording::read_centreline({"l", text});
}

std::string multi(const std::string& coordinates) {
    return R"({"type": "MultiLineString", "coordinates": [)" + coordinates + "]}";
}

}  // namespace

TEST_CASE("the sentences of one instant make one row, across midnight and with any talker") {
    const Recording read_back = read(sentences(
        {"GPRMC,120000,V,,,,,,,060180,,,N", "GPGGA,235959.5,3330.0000,S,15115.0000,E,1,08,1.0,5,M,,M,,",
         "GPVTG,,T,,M,3.6,N,6.7,K,A", "GLGSV,1,1,01,69,40,156,22",
         "GNRMC,000000.5,A,3330.0060,S,15115.0000,W,7.2,,010125,,,D",
         "GNGGA,000000.5,3330.0060,S,15115.0000,W,4,08,1.0,5,M,,M,,",
         "GAGLL,3330.0120,S,15115.0000,W,000002,A,A", "GPGGA,000003,3330.0180,S,15115.0000,W,6,00,,5,M,,M,,",
         "GPRMC,000004,V,3330.0180,S,15115.0000,W,9,,010125,,,N"}));
    REQUIRE(read_back.rows.size() == 5);
    CHECK(read_back.bad.count == 0);
    CHECK(read_back.rows[0].fix == Coordinate{-33.5, 151.25});
    CHECK(read_back.rows[0].speed.value().si == doctest::Approx(1.852));
    CHECK(read_back.rows[1].time == Time{1_s});
    CHECK(read_back.rows[1].fix.value().latitude == doctest::Approx(-33.5001).epsilon(1e-12));
    CHECK(read_back.rows[1].fix.value().longitude == -151.25);
    CHECK(read_back.rows[1].speed.value().si == doctest::Approx(3.704));
    CHECK(read_back.rows[2].time == Time{2.5_s});
    CHECK(read_back.rows[2].fix);
    CHECK_FALSE(read_back.rows[3].fix);
    CHECK_FALSE(read_back.rows[4].fix);
    CHECK_FALSE(read_back.rows[4].speed);
}

TEST_CASE("a damaged sentence is a bad row, and takes no sound one with it") {
    const auto fix = [](int second) {
        return sentences({fmt::format("GPGLL,5030.0,N,00415.0,W,12000{},A", second)});
    };
    std::string altered = fix(2);
    altered[8] = '1';
    const Recording read_back = read("\xb5\x62\x01 noise" + fix(0) + fix(9).substr(0, 20) + fix(1) + altered +
                                     sentences({"GPVTG,,T,,M,9,N,,K", "GPGLL,5075.0,N,00415.0,W,120003,A"}) +
                                     "junk\n" + fix(4).substr(0, 30));
    REQUIRE(read_back.rows.size() == 2);
    CHECK_FALSE(read_back.rows[1].speed);
    REQUIRE(read_back.bad.count == 5);
    CHECK(read_back.bad.first[0].line == 2);
    CHECK(read_back.bad.first[1].message.starts_with("the checksum is"));
    CHECK(read_back.bad.first[2].message.starts_with("'5075.0,N' is not degrees and minutes"));
    check_refused(fix(0) + fix(1), {{"time_unit", "s"}}, "this is NMEA, which --time-unit does not apply to");
}

TEST_CASE("GPX gives the points of one track") {
    const Recording read_back = read(gpx(track));
    REQUIRE(read_back.rows.size() == 3);
    CHECK(read_back.rows[0].fix == Coordinate{-33.5, 151.25});
    CHECK(read_back.rows[0].speed == 3_mps);
    CHECK(read_back.rows[1].time == Time{4_s});
    CHECK(read_back.rows[1].speed == 4.5_mps);
    CHECK_FALSE(read_back.rows[2].fix);
    REQUIRE(read_back.bad.count == 1);
    CHECK(read_back.bad.first[0].line == 5);

    const std::string two = gpx("<trk><name>back</name></trk>" + track);
    check_refused(two, {}, "it holds 2 tracks: 0 'back', 1 'out'");
    CHECK(read(two, {{"where", "track=1"}}).rows.size() == 3);
    CHECK(read(two, {{"where", "track=out"}}).rows.size() == 3);
    check_refused(gpx("<rte/>"), {}, "has no <trk>");
    check_refused(gpx(track).substr(0, 300), {}, "damaged or cut short");
}

TEST_CASE("the pieces of a centreline join in their order, whichever way each is drawn") {
    const std::vector<Coordinate> joined{{0, 1}, {0, 2}, {1, 2}, {1, 3}};
    CHECK(line_of(multi("[[1,0],[2,0]], [[2,0],[2,1]], [[2,1],[3,1]]")).points == joined);
    CHECK(line_of(multi("[[2,0],[1,0]], [[2,1],[2,0]], [[2,1,55],[3,1,56]]")).points == joined);
    const std::string collection = R"({"type": "FeatureCollection", "features": [
        {"type": "Feature", "geometry": {"type": "Point", "coordinates": [9, 9]}},
        {"type": "Feature", "geometry": null},
        {"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[1,0],[2,0],[2,0]]}},
        {"type": "Feature", "geometry": )" +
                                   multi("[[2,0],[2,1]], [[3,1],[2,1]]") + "}]}";
    CHECK(line_of(collection).points == joined);
    CHECK(line_of(collection).notes.empty());
    CHECK(mentions(line_of(multi("[[1,0],[2,0]], [[2.0001,0],[3,0]]")).notes, "1 gap of up to 11.13 m"));
}

TEST_CASE("a centreline that cannot be trusted is refused") {
    for (const auto& one : Keys{{multi("[[1,0],[2,0]], [[2.001,0],[3,0]]"), "111 m from the next"},
                                {multi("[[162004,175808],[162005,175809]]"), "convert the file to WGS 84"},
                                {multi("[[1,0],[1,0]]"), "has no length"},
                                {multi("[[1,0]]"), "fewer than two positions"},
                                {multi("[[1,0],[1,\"0\"]]"), "in numbers"},
                                {multi("[[1,0],[1,1e999]]"), "too large"},
                                {R"({"type": "Polygon", "coordinates": []})", "this has none"},
                                {"{\n\"type\": \n}", "l:3: a centreline must be GeoJSON"},
                                {R"({"type": "linestring"})", "'linestring' is no type"},
                                {"", "no valid JSON"},
                                {std::string(100'000, '['), "nested too deeply"}}) {
        check_refused([&] { line_of(one.first); }, one.second);
    }
}

}  // namespace headway::testing
