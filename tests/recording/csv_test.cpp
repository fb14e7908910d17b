#include <fmt/core.h>
#include <zlib.h>

#include "recording/samples.hpp"

namespace headway::testing {
namespace {

using recording::Coordinate;
using recording::Recording;

const std::string plain =
    "time,lat,lon\n2024-02-01T09:30:00Z,50.5,-4.25\n2024-02-01T09:30:02.5Z,50.5001,-4.25\n";

void check_is_plain(const std::string& text, const Keys& keys = {}) {
    INFO(text);
    const Recording read_back = read(text, keys);
    REQUIRE(read_back.rows.size() == 2);
    CHECK(read_back.bad.count == 0);
    CHECK(read_back.rows[0].fix == Coordinate{50.5, -4.25});
    CHECK(read_back.rows[1].fix.value().latitude == doctest::Approx(50.5001).epsilon(1e-12));
    CHECK(read_back.rows[1].time == Time{2.5_s});
}

std::string with_times(const std::string& first, const std::string& second,
                       const std::string& name = "time") {
    return fmt::format("{};lat;lon\n{};50.5;-4.25\n{};50.5001;-4.25\n", name, first, second);
}

std::string gzipped(std::string text) {
    z_stream stream{};
    deflateInit2(&stream, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
    std::string packed(deflateBound(&stream, text.size()), '\0');
    stream.next_in = reinterpret_cast<Bytef*>(text.data());
    stream.avail_in = static_cast<uInt>(text.size());
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = static_cast<uInt>(packed.size());
    deflate(&stream, Z_FINISH);
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    return packed;
}

/// A minute at 20 m/s, with one more column that holds `per_second` times the time plus `constant`.
std::string run_with(const std::string& column, double constant, double per_second = 0, double speed = 20) {
    std::string text = "time_s,lat,lon," + column + "\n";
    for (int second = 0; second < 60; ++second) {
        text += fmt::format("{},0,{},{}\n", second, on_equator(speed * second, 0).longitude,
                            constant + per_second * second);
    }
    return text;
}

}  // namespace

TEST_CASE("CSV is read as people and programs save it") {
    check_is_plain(plain);
    check_is_plain(
        "\xef\xbb\xbfLongitude (\u00b0),GPS Latitude,TIME_MS\r\n-4.25,50.5,1000\r\n\r\n-4.25,50.5001,3500");
    check_is_plain("sep=;\nA title\nt [s];Lat;Lng;\r0;50,5;-4,25;\r2,5;50,5001;-4,25;\r;;;\r");
    check_is_plain(
        "# made by a logger\ntime_s\tlat\tlon\n0\t50.5 N\t4.25W\n# a remark\n2.5\t 50.5001 \t-4.25\n");
    check_is_plain(
        "note,time_s,lat,lon\n\"a, \"\"b\"\"\nc\",0,\"50,5\",\"-4,25\"\n\"stray,2.5,\"50,5001\",-4.25\n");
    check_is_plain("time_s,lat,lon\n0,50\u00b030'00\"N,4\u00b015'W\ntime_s,lat,lon\n2.5,50.5001,-4.25\n");
    check_is_plain(
        "date,time,lat,lon\n2024-12-31,23:59:59,50.5,-4.25\n2025-01-01,00:00:01.5,50.5001,-4.25\n");
    check_is_plain("Zeit_s,Breite,Laenge\n0,50.5,-4.25\n2.5,50.5001,-4.25\n",
                   {{"time_column", "zeit s"}, {"latitude_column", "Breite"}, {"longitude_column", "2"}});
    check_is_plain(
        "x;-4,25;50,5;0\nx;-4,25;50,5001;2500\n",
        {{"time_column", "3"}, {"latitude_column", "2"}, {"longitude_column", "1"}, {"time_unit", "ms"}});
    std::string wide = "\xff\xfe";
    for (const char letter : plain) {
        wide += {letter, '\0'};
    }
    check_is_plain(wide);
}

TEST_CASE("gzip is found by content, in one stream or several, and is refused if damaged or vast") {
    const std::string packed = gzipped(plain);
    check_is_plain(packed);
    check_is_plain(gzipped(plain.substr(0, 30)) + gzipped(plain.substr(30)));
    check_refused(packed.substr(0, packed.size() - 12), {}, "gzipped, but cut short");
    std::string damaged = packed;
    damaged[damaged.size() - 6] ^= 1;
    check_refused(damaged, {}, "gzipped, but damaged");
    const std::string megabyte = gzipped(std::string(1'000'000, '0'));
    std::string vast;
    for (int copy = 0; copy < 201; ++copy) {
        vast += megabyte;
    }
    check_refused(vast, {}, "larger than the limit");
}

TEST_CASE("times are read in their usual forms") {
    for (const auto& [first, second] : Keys{{"2024-03-31T01:59:59+01:00", "2024-03-31T03:00:01.5+02:00"},
                                            {"2024-02-29 23:59:59 UTC", "2024-02-29 19:00:01,5-0500"},
                                            {"20240229T235959Z", "20240301T000001.500000000Z"},
                                            {"01.02.2024 23:59:59", "02.02.2024 00:00:01.5"},
                                            {"31/01/2024 23:59:59", "01/02/2024 00:00:01.5"},
                                            {"1/31/24 11:59:59 PM", "2/1/24 12:00:01.5 AM"},
                                            {"Wed, 31 Jan 2024 23:59:59 GMT", "Feb 1, 2024 00:00:01.5Z"},
                                            {"23:59:59", "00:00:01.5"},
                                            {"1706779800", "1706779802.5"},
                                            {"1706779800000", "1706779802500"},
                                            {"1706779800000000000", "1706779802500000000"}}) {
        check_is_plain(with_times(first, second));
    }
    check_is_plain(with_times("01/02/2024 23:59:59", "02/02/2024 00:00:01.5"), {{"date_order", "dmy"}});
    check_is_plain(with_times("02/01/2024 23:59:59", "02/02/2024 00:00:01.5"), {{"date_order", "mdy"}});
}

TEST_CASE("what is ambiguous is refused with the option that settles it") {
    check_refused(with_times("01/02/2024 23:59:59", "02/02/2024 00:00:01"), {},
                  "r:2: the date in '01/02/2024 23:59:59'");
    check_refused(with_times("13/02/2024 23:59:59", "02/14/2024 00:00:01"), {}, "--date-order dmy");
    check_refused(with_times("0", "400"), {}, "r:2: the time '0' is a bare number");
    check_refused("time,timestamp,lat,lon\n", {},
                  "'time' (0) and 'timestamp' (1) could each be the time; choose with --time-column");
    check_refused("0,50.5,4\n1,50.6,4\n", {}, "no header, so give --time-column");
    check_refused("time,y,x\n0,50.5,4\n", {}, "name it with --latitude-column");
    check_refused(plain, {{"speed_column", "pace"}}, "--speed-column names no column 'pace'");
    check_refused(plain, {{"speed_column", "lat"}}, "both the latitude and the speed");
    check_refused(plain, {{"speed_unit", "kn"}}, "name it with --speed-column");
    check_refused(run_with("speed", 0.1, 0, 0), {},
                  "moves too little for the positions to show it; settle it with --speed-unit");
    check_refused(run_with("speed", 30), {}, "agrees with the positions in none");

    recording::Options in_a_scenario{.prefix = "recording."};
    check_refused(
        [&] {
            read_recording({"r", with_times("0", "400")}, in_a_scenario);
        },
        "recording.time_unit: s");
}

TEST_CASE("a unit comes from the option, the name or the positions, and is held against those") {
    for (const auto& [name, value] : std::vector<std::pair<std::string, double>>{{"speed", 20},
                                                                                 {"speed", 72},
                                                                                 {"speed", 44.7387},
                                                                                 {"speed", 38.8769},
                                                                                 {"Speed (km/h)", 72},
                                                                                 {"sog_kn", 38.8769}}) {
        const Recording read_back = read(run_with(name, value));
        CHECK(read_back.rows[5].speed.value().si == doctest::Approx(20).epsilon(1e-5));
        CHECK(mentions(read_back.notes, "has no unit") == (name == "speed"));
    }
    CHECK(read(run_with("odo", 7, 0.02)).rows[50].odometer.value().si == doctest::Approx(8000));
    CHECK(read(run_with("speed", 1, 0, 0), {{"speed_unit", "km/h"}}).rows[5].speed == 1_kmh);
    CHECK_FALSE(read(run_with("speed", 30), {{"speed_column", "none"}}).rows[5].speed);

    const Recording mislabelled = read(run_with("speed_mps", 72));
    CHECK_FALSE(mislabelled.rows[5].speed);
    CHECK(mentions(mislabelled.notes,
                   "in m/s it gives 3.6 times the way between the fixes, and would agree in km/h"));
}

TEST_CASE("bad rows are counted and shown, and rows are ordered and freed of repeats") {
    const Recording read_back =
        read(run_with("speed_mps", 20) +
             "3,0,10.0005389891705,20\n"  // Line 62.
             "60,95,10,20\n61,0\n62,0,10,fast\nnoon,0,10,20\n63,1e999,10,20\n64,0.1,,20\n"
             "65,,,NaN\n66,0,0,-1\n9999999,0,10,20\n");
    CHECK(read_back.bad.count == 7);
    REQUIRE(read_back.bad.first.size() == 5);
    CHECK(read_back.bad.first[0].line == 63);
    CHECK(read_back.bad.first[0].message == "'95' is not a latitude in degrees");
    CHECK(read_back.bad.first[1].message == "the row has 2 cells instead of 4");
    CHECK(read_back.repeats == 1);
    CHECK(read_back.out_of_order == 1);
    REQUIRE(read_back.rows.size() == 62);
    CHECK(std::ranges::is_sorted(read_back.rows, {}, &recording::Row::time));
    CHECK_FALSE(read_back.rows[60].fix);
    CHECK_FALSE(read_back.rows[61].fix);
    CHECK_FALSE(read_back.rows[61].speed);
    check_refused(plain + "x,1,1\ny,1,1\nz,1,1\n", {}, "2 usable fixes and 3 bad rows");
    check_refused(plain + "2024-02-30T09:30:00Z,1,1\n2024-02-01T09:30:00,1,1\n09:30:00Z,1,1\n", {},
                  "no day 30 in month 2");
}

TEST_CASE("several vehicles are never blended") {
    const auto two = [](const std::string& column, double apart, double lag) {
        std::string text = "time_s,lat,lon," + column + "\n";
        for (int second = 0; second < 60; ++second) {
            text += fmt::format("{},0,{},a\n{},0,{},b\n", second, on_equator(20 * second, 0).longitude,
                                second + lag, on_equator(20 * second + apart, 0).longitude);
        }
        return text;
    };
    check_refused(two("Vehicle ID", 5, 0.5), {}, "holds 'a', 'b'; choose one with --where Vehicle ID=a");
    check_refused(two("who", 300, 0.5), {}, "choose one with --where who=a");
    check_refused(two("who", 30, 0), {}, "choose one with --where who=a");
    check_refused(two("who", 300, 0.5), {{"where", "who=c"}},
                  "no row meets --where; column who holds 'a', 'b'");
    const Recording chosen = read(two("who", 300, 0.5), {{"where", "who=b"}});
    CHECK(chosen.rows.size() == 60);
    CHECK(chosen.unselected == 60);
    CHECK(chosen.start_time == "0.5");
}

TEST_CASE("a file of another kind is named as such") {
    check_refused(" \n", {}, "it is empty");
    check_refused("# A question?\nline: {length: 1 km, speed_limit: 80 km/h}\n", {},
                  "YAML, such as a scenario");
    check_refused("{\n  \"format\": 1,\n", {}, "JSON, such as a saved result");
    check_refused(R"({"type": "LineString", "coordinates": []})", {}, "a centreline goes after --line");
    check_refused("PK\x03\x04", {}, "spreadsheet");
    check_refused(
        "\x7f"
        "ELF\x02\x01\x01",
        {}, "binary data");
    check_refused("<html><body></body></html>", {}, "with the root 'html'");
    check_refused("Dear reader\nthis is prose\n", {}, "text with no columns");
}

}  // namespace headway::testing
