#include "config/text/files.hpp"
#include "reading.hpp"
#include "support/files.hpp"
#include "support/property.hpp"

namespace headway::testing {
namespace {

void check_third_line(const std::string& line, const std::string& words) {
    check_only_error(plain + line, 3, words);
}

TEST_CASE("all errors are listed at once, in the order of the file") {
    const std::string text = R"(trains:
  - {name: A, type: regonal, route: [west, east], depart: 90}
  - {name: B, type: regional, route: [west], calls: [{at: Alpah}]}
radio: {uplink: {loss: 2}}
tracks:
  - {name: west, length: 3 km, speed_limit: 100 kmh, stops: {Alpha: 2 km}}
  - {name: east, lenght: 3 km, speed_limit: 100 km/h}
)";
    CHECK(std::string(InputError(problems_in(text)).what()) ==
          R"(s.yaml:2: trains.A.type: unknown train type 'regonal'; did you mean 'regional'?
s.yaml:2: trains.A.route.1: track 'west' does not lead to 'east'; its end leads to no other track
s.yaml:2: trains.A.depart: '90' has no unit; write a time in s, ms, min or h, such as '90 s'
s.yaml:3: trains.B.calls.0.at: unknown stop 'Alpah'; did you mean 'Alpha'?
s.yaml:4: radio.uplink.loss: '2' is too high; it must be at most 1 (did you mean '2 %'?)
s.yaml:6: tracks.west.speed_limit: '100 kmh' has the wrong unit; write a speed in km/h or m/s (did you mean 'km/h'?)
s.yaml:7: tracks.east: unknown key 'lenght'; did you mean 'length'?)");
}

TEST_CASE("what is no scenario") {
    check_only_error("", 1, "empty");
    check_only_error("# nothing\n", 1, "empty");
    check_only_error("- a\n- b\n", 1, "write a scenario");
    check_only_error("format: 2\nwarp: 9\n", 1, "newer Headway");
    check_only_error("schema: https://railtoolkit.org/schema/running-path.json\n", 1,
                     "railtoolkit file, not a");
    check_only_error("trains: [{name: A, type: regional}]", 1, "add 'line' or 'tracks'");
    check_third_line("---\nhorizon: 1 s", "after the YAML document");
    check_third_line("radio: {uplink: ]}", "not valid YAML");
    check_only_error(plain + std::string("radio:\n\tuplink: {loss: 0}\n"), 4, "tab");
    check_third_line("name: caf\xE9", "UTF-8");
    check_third_line("name: a\x04z", "control character '\\x04'");
    check_third_line("horizon:\u00A01 s\ncycle: 1 s", "no-break space");
    check_third_line("name: !secret a", "tag");
    CHECK_THROWS_WITH_AS(load_scenario("/"), "/: cannot read it: it is a folder, not a file", InputError);
    CHECK_THROWS_WITH_AS(load_scenario(source_file("scenarios/three-train.yaml")),
                         doctest::Contains("three-trains.yaml'?"), InputError);
}

TEST_CASE("keys that are unknown, repeated or empty") {
    check_third_line("horizn: 1 s", "did you mean 'horizon'?");
    check_third_line("Horizon: 1 s", "did you mean 'horizon'?");
    check_third_line("signalling: {keep-alive: 1 s}", "did you mean 'keep_alive'?");
    check_third_line("signalling: {margin:1 m}", "space after the colon");
    check_third_line("line: {length: 1 km}", "'line' is repeated; it first stands in line 1");
    check_third_line("radio:\nhorizon: 1 s", "the value is missing");
    check_third_line("radio: gsmr", "did you mean 'gsm-r'?");
    check_third_line("radio: {prest: gsm-r, burst_rate: 1 /h}", "did you mean 'preset'?");
    check_third_line("onboard: {supervision: yes}", "false, true");
    check_only_error("line: {length: 1,5 km, speed_limit: 80 km/h}\ntrains: [{name: A, type: regional}]", 1,
                     "decimal mark");
    check_only_error("line: {length: 1 km, speed: 80 km/h}\ntrains: [{name: A, type: regional}]", 1,
                     "did you mean 'speed_limit'?");
}

TEST_CASE("numbers that cannot be") {
    for (const char* number : {".nan", "nan s", ".inf", "inf s", "-inf s", "1e999 s", "s"}) {
        check_third_line(std::string("horizon: ") + number, "not a finite number");
    }
    check_third_line("horizon: 1,5 s", "decimal mark");
    check_third_line("horizon: 10 m", "wrong unit");
    check_third_line("horizon: 2e9 s", "at most 1000000000 s");
    check_third_line("horizon: 1e308 h", "at most");
    check_third_line("signalling: {margin: 0}", "no unit");
    check_third_line("signalling: {margin: -1 m}", "at least 0 m");
    check_third_line("national_values: {contact_time: nevr}", "did you mean 'never'?");
    check_refused("line.speed_limit=0 km/h", "at least 1 km/h");
    check_refused("line.speed_limit=1001 km/h", "at most 1000 km/h");
    check_third_line("signalling: {release_speed: slow}", "or write a speed");
    check_refused("line.length=-1 km", "too low");
}

TEST_CASE("periods that would bring the simulation to a halt") {
    for (const char* key :
         {"cycle", "signalling.keep_alive", "onboard.report_interval", "onboard.integrity_interval",
          "sensors.gnss.interval", "national_values.contact_time"}) {
        check_refused(std::string(key) + "=0 s", "at least 0.001 s");
    }
    check_refused("radio.connection_loss_rate=1e9 /s", "at most 100 /s");
    check_refused("radio.reconnection_failure=1", "at most 0.999");
    check_refused("driver.braking=1e-9 m/s2", "at least 0.01 m/s2");
    check_refused("line.balises.every=0 m", "above 0 m");
}

TEST_CASE("distributions and tables that cannot be") {
    const std::string delay = "radio.uplink.delay=";
    check_refused(delay + "[1 s, 2 s]", "{uniform: [min, max]}");
    check_refused(delay + "{unifrom: [1 s, 2 s]}", "did you mean 'uniform'?");
    check_refused(delay + "{uniform: [2 s, 1 s]}", "the lower comes first");
    check_refused(delay + "{uniform: [1 s, 2 s], exponential: 1 s}", "exactly one");
    check_refused(delay + "{normal: {mean: 1 s, deviation: 0.1 s, min: 2 s}}", "less than 5 %");
    check_refused(delay + "{exponential: {mean: 1 s, min: 2 s}}", "above the minimum");
    check_refused(delay + "{bands: [[90 %, 0 s, 1 s], [5 %, 1 s, 2 s]]}", "add up to 95 %");
    check_refused("trains.A.type.true_brakes.strength={normal: {mean: 1, deviation: 0.1}}",
                  "'min' is missing");
    check_refused("radio.burst_rate=1 /h", "add 'burst_duration'");
    check_refused("line.speed_limit=[[1 km, 80 km/h]]", "the first row");
    check_refused("line.speed_limit=[[0 km, 80 km/h], [2 km, 60 km/h], [1 km, 80 km/h]]", "rising order");
    check_refused("line.speed_limit=[[0 km, 80 km/h], [11 km, 60 km/h]]", "from 0 m to 10000 m");
    check_refused("line.speed_limit=[0 km, 80 km/h]", "[[");
    check_refused("line.tunnels=[[2 km, 1 km]]", "must lie beyond");
}

TEST_CASE("position needs its sensors, and sensors their surroundings") {
    check_third_line("position: gnss\nsensors: {gnss: {fitted: false}}", "needs sensors.gnss");
    check_third_line("position: odometer\nsensors: {odometer: {fitted: false}}", "needs sensors.odometer");
    check_third_line("position: fused\nsensors: {gnss: {fitted: false}, odometer: {fitted: false}}",
                     "not fitted");
    CHECK(problems_in(plain, {"position=fused", "sensors.odometer.fitted=false"}).empty());
    check_only_error(plain, {"sensors=typical", "line.surroundings=urbn"}, "--set line.surroundings=urbn",
                     "did you mean 'urban'?");
    check_third_line("sensors: {gnss: {surroundings: {urban: {}}}}", "'open'");
}

TEST_CASE("input beyond the limits is refused before it takes the memory") {
    std::string laughs = "parameters:\n  a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n";
    for (int level = 1; level < 10; ++level) {
        const std::string below = "*a" + std::to_string(level - 1) + ", ";
        laughs += "  a" + std::to_string(level) + ": &a" + std::to_string(level) + " [";
        for (int copy = 0; copy < 10; ++copy) {
            laughs += below;
        }
        laughs += "x]\n";
    }
    check_only_error(laughs, 7, "1,000,000 values");
    check_third_line("name: &a [*a]", "inside the value");
    check_third_line("name: " + std::string(5000, '[') + std::string(5000, ']'), "64 deep");
    check_third_line("name: ${" + std::string(5000, '(') + "}", "64 deep");
    check_third_line("joints: [{repeat: 9999, item: {repeat: 9999, items: []}}]", "1,000,000 values");
    check_refused("trains=[{repeat: 10001, item: {name: T${index}, type: regional}}]", "limit of 10,000");
    check_refused("line.balises.every=1 mm", "1,000,000 balises");
    CHECK_THROWS_WITH_AS(load_scenario("/dev/zero"), doctest::Contains("16 MB"), InputError);
}

TEST_CASE("the user's text cannot steer a terminal") {
    check_third_line(R"("\e[2J": 1)", "unknown key '\\x1b[2J'");
    check_third_line(R"(name: "a\nb")", "'a\\x0ab' cannot be a name");
}

TEST_CASE("text is read as editors save it") {
    const std::string body =
        "line: {length: 10\u00A0km, speed_limit: 80km/h, gradient: \u22125 ‰}\r\n"
        "trains: [&a {name: Zürich, type: regional}, {<<: *a, name: B}]\r\n";
    const Scenario scenario = read("\xEF\xBB\xBF---\r\n" + body + "---\r\n");
    CHECK(scenario.network.tracks.at(0).length == 10000_m);
    CHECK(scenario.network.tracks.at(0).features.gradient.at(0_m) == -0.005);
    CHECK(scenario.trains.at(0).name == "Zürich");
    CHECK(scenario.trains.at(1).vehicle.length == 100_m);
}

TEST_CASE("a damaged file is read or refused with a reason, and nothing else") {
    const std::vector<std::string> originals{config::read_file(source_file("tests/config/every_key.yaml")),
                                             config::read_file(source_file("scenarios/three-trains.yaml"))};
    const std::vector<std::string> scraps{"",   "x",  "-",  "0", "[",   "}",  ",",
                                          ": ", "\n", "${", "*", "9e9", "[]", "#"};
    check_property(400, [&] {
        std::string text = *rc::gen::elementOf(originals);
        for (int cuts = any_whole(1, 3); cuts > 0; --cuts) {
            text.replace(static_cast<std::size_t>(any_whole(0, static_cast<int>(text.size()) - 1)),
                         static_cast<std::size_t>(any_whole(0, 12)), *rc::gen::elementOf(scraps));
        }
        try {
            RC_ASSERT(!read(text).trains.empty());
        } catch (const InputError& error) {
            RC_ASSERT(!error.problems().empty());
            RC_ASSERT(error.problems().front().line > 0);
        }
    });
}

}  // namespace
}  // namespace headway::testing
