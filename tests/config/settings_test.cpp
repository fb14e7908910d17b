#include "reading.hpp"

namespace headway::testing {
namespace {

constexpr const char* fleet = R"(parameters: {trains: 3, spacing_s: 90, margins: etcs}
line: {length: 10 km, speed_limit: 160 km/h}
trains:
  - repeat: ${trains}
    item: {name: T${index + 1}, type: regional, depart: ${index * spacing_s} s}
radio: gsm-r
variants:
  margins:
    etcs: {}
    none: {signalling.margin: 0 m, signalling.overlap: 0 m, spacing_s: 10}
)";

Metres calculated(const std::string& expression) {
    return read(plain + ("parameters: {a: 7}\nname: ${a}\nsignalling: {margin: ${" + expression + "} m}"))
        .rbc.margin;
}

TEST_CASE("a repeat unrolls with its index, and a parameter takes any unit that converts") {
    CHECK(read(fleet).trains.at(2).name == "T3");
    CHECK(read(fleet).trains.at(2).timetable.departure == Time{180_s});
    CHECK(read(fleet, {"trains=20"}).trains.size() == 20);
    CHECK(read(fleet, {"parameters.trains=4"}).trains.size() == 4);
    CHECK(read(fleet, {"spacing_s=2 min"}).trains.at(2).timetable.departure == Time{240_s});
    CHECK(read(fleet, {"spacing_s=1", "spacing_s=2"}).trains.at(2).timetable.departure == Time{4_s});
}

TEST_CASE("a map that is set is merged, and what starts afresh says what it discards") {
    const Scenario merged =
        read(fleet, {"margins=none", "signalling={overlap: 7 m}", "radio={uplink: {loss: 0.5}}"});
    CHECK(merged.rbc.margin == 0_m);
    CHECK(merged.rbc.overlap == 7_m);
    CHECK(merged.trains[0].radio.uplink.loss == 0.5);
    CHECK(merged.trains[0].radio.downlink.loss == 0.001);
    CHECK(read(fleet, {"position.interval=none", "position=odometer"}).trains[0].localiser.interval.kind ==
          IntervalKind::absent);

    const Scenario afresh = read(fleet, {"radio.uplink.loss=0.5", "radio=perfect"});
    CHECK(afresh.trains[0].radio.uplink.loss == 0);
    CHECK(afresh.warnings ==
          std::vector<std::string>{
              "setting 'radio' as a whole discards 'radio.uplink.loss'; to keep that, set it afterwards"});
    CHECK(read(fleet, {"radio=perfect", "radio.uplink.loss=0.5"}).warnings.empty());
    CHECK(!read(fleet, {"horizon=1 h", "horizon=never"}).horizon);
}

TEST_CASE("a setting that cannot take effect gets a warning") {
    struct Case {
        const char* idle;
        const char* remedy;
    };
    for (const Case& one :
         {Case{"sensors=typical", "position=fused"}, Case{"position=odometer", "line.balises={every: 1 km}"},
          Case{"radio=gsm-r", "line.cell_borders=[1 km]"},
          Case{"national_values.release_speed=20 km/h", "signalling.release_speed=national"},
          Case{"national_values.contact_reaction=trip", "national_values.contact_time=20 s"},
          Case{"horizon=180 s", "spacing_s=80"}}) {
        CAPTURE(one.idle);
        CHECK(read(fleet, {"radio=perfect", one.idle}).warnings.size() == 1);
        CHECK(read(fleet, {"radio=perfect", one.idle, one.remedy}).warnings.empty());
    }
}

TEST_CASE("calculations follow the usual order") {
    CHECK(calculated("1 + 2 * a") == 15_m);
    CHECK(calculated("(1 + 2) * a") == 21_m);
    CHECK(calculated("20 - a - 3") == 10_m);
    CHECK(calculated("56 / a / 2") == 4_m);
    CHECK(calculated("a % 4 - -1") == 4_m);
    CHECK(calculated("0.1 * 3") == 0.3_m);
}

TEST_CASE("repeats nest, and build tracks, joints, routes and keys") {
    const Scenario scenario = read(R"(
parameters: {stretches: 4}
tracks:
  - repeat: ${stretches}
    index: n
    item:
      name: s${n}
      length: 1 km
      speed_limit: 80 km/h
      stops: {Stop${n}: 900 m}
      balises: [{repeat: ${n}, items: [${100 * index + 10} m, ${100 * index + 20} m]}]
joints: [{repeat: ${stretches - 1}, item: [s${index}.end, s${index + 1}.begin]}]
trains: [{name: A, type: regional, route: [{repeat: ${stretches}, item: s${index}}], calls: [{at: Stop2}]}]
)");
    CHECK(scenario.routes.at(0).length == 4000_m);
    CHECK(scenario.network.tracks.at(2).features.balises == std::vector{10_m, 20_m, 110_m, 120_m});
    CHECK(scenario.trains.at(0).timetable.calls.at(0).position == 2900_m);
}

TEST_CASE("a parameter may be a map, and may use an earlier one") {
    const std::string text =
        plain + std::string("parameters: {p: 5, link: {uplink: {loss: ${p} %}}}\nradio: ${link}");
    CHECK(read(text).trains.at(0).radio.uplink.loss == 0.05);
    CHECK(read(text, {"p=7"}).trains.at(0).radio.uplink.loss == 0.07);
}

TEST_CASE("a variant wins over the file, and --set over both") {
    CHECK(read(fleet).rbc.margin == 20_m);
    const Scenario bare = read(fleet, {"signalling.overlap=5 m", "margins=none"});
    CHECK((bare.rbc.margin == 0_m && bare.rbc.overlap == 5_m));
    CHECK(bare.trains.at(1).timetable.departure == Time{10_s});
    CHECK(read(fleet, {"spacing_s=30", "margins=none"}).trains.at(1).timetable.departure == Time{30_s});
}

TEST_CASE("--set reaches list items, and keys that only a preset supplies") {
    const Scenario scenario =
        read(fleet, {"trains.T2.depart=5 min", "trains.0.type=freight", "trains.2.type.length=50 m",
                     "radio.uplink.loss=0.1", "radio.downlink.delay.bands.2.2=9 s",
                     "radio.burst_duration.uniform=[1 s, 2 s]"});
    CHECK(scenario.trains.at(1).timetable.departure == Time{300_s});
    CHECK(scenario.trains.at(0).vehicle.length == 600_m);
    CHECK(
        (scenario.trains.at(2).vehicle.length == 50_m && scenario.trains.at(2).vehicle.mass == Mass{200e3}));
    const RadioParameters& radio = scenario.trains.at(0).radio;
    CHECK((radio.uplink.loss == 0.1 && radio.downlink.loss == 0.001));
    CHECK(std::get<distribution::Bands>(radio.downlink.delay).bands.at(2).max == 9);
    CHECK(std::get<distribution::Bands>(radio.uplink.delay).bands.at(2).max == 2.4);
    CHECK(std::get<distribution::Uniform>(radio.burst_duration).max == 2);
}

TEST_CASE("--set changes the form of a distribution or of brakes, or one value in it") {
    const std::string text = plain + std::string("driver: {reaction_time: {exponential: 2 s}}");
    const auto reaction = [&](const std::string& setting) {
        return read(text, {"driver.reaction_time." + setting}).trains.at(0).driver.reaction_time;
    };
    CHECK(std::get<distribution::Uniform>(reaction("uniform=[1 s, 3 s]")).max == 3);
    const auto shifted = std::get<distribution::Exponential>(reaction("exponential.min=1 s"));
    CHECK((shifted.mean == 2 && shifted.min == 1));
    const Scenario slowed = read(plain, {"trains.A.type=high-speed", "trains.A.type.brakes.lambda=120 %",
                                         "trains.A.type.max_speed=200 km/h"});
    CHECK(std::get<LambdaBrakes>(slowed.trains.at(0).train_data.brakes).percentage == 120);
    const Scenario longer =
        read(plain, {"trains.A.radio=gsm-r", "trains.A.radio.burst_duration.exponential.min=0.1 s"});
    CHECK(std::get<distribution::Exponential>(longer.trains.at(0).radio.burst_duration).mean == 0.267);
}

TEST_CASE("a train's section merges over the scenario's, unless it names a preset") {
    const Scenario scenario = read(fleet, {"radio.uplink.loss=0.2", "trains.T1.radio={downlink: {loss: 0.3}}",
                                           "trains.T2.radio={preset: perfect, downlink: {loss: 0.4}}",
                                           "position=odometer", "trains.T1.position.interval=9 m"});
    const auto losses = [&](std::size_t train) {
        return std::pair{scenario.trains.at(train).radio.uplink.loss,
                         scenario.trains.at(train).radio.downlink.loss};
    };
    CHECK(losses(0) == std::pair{0.2, 0.3});
    CHECK(losses(1) == std::pair{0.0, 0.4});
    CHECK(losses(2) == std::pair{0.2, 0.001});
    const LocaliserParameters& first = scenario.trains.at(0).localiser;
    CHECK((first.source == PositionSource::odometer && first.interval.kind == IntervalKind::fixed));
    CHECK(first.interval.half_width == 9_m);
}

TEST_CASE("surroundings merge over the preset's, whatever their names") {
    const Scenario scenario =
        read(plain +
             std::string(
                 "sensors: {preset: typical, gnss: {surroundings: {normal: {}, open: {white_sigma: 1 m}}}}"));
    const GnssSurroundings& open = scenario.trains.at(0).sensors.gnss.surroundings.at(0);
    CHECK((open.white_sigma == 1_m && open.along_sigma == 1.5_m));
}

TEST_CASE("a mistake in --set is laid at its door") {
    check_refused("horizon", "write NAME=VALUE");
    check_refused("horizon=", "missing");
    check_refused("horizon=[", "not valid YAML");
    check_refused("horizon=600", "has no unit");
    check_refused("radio.uplink.los=0.1", "did you mean 'loss'?");
    check_refused("radio..loss=0.1", "empty step");
    check_refused("trains.B.depart=1 s", "no item 'B'");
    check_refused("trains.1.depart=1 s", "it has 1, counted from 0");
    check_refused("trains.A.depart.time=1 s", "a map does not fit here");
    check_only_error(fleet, {"spacing=60"}, "--set spacing=60", "did you mean 'spacing_s'?");
    check_only_error(fleet, {"spacing_s=1 km"}, "--set spacing_s=1 km", "a time in s, ms, min or h");
    check_only_error(fleet, {"margins=non"}, "--set margins=non", "did you mean 'none'?");
    check_only_error(fleet, {"trains=2.5"}, "--set trains=2.5", "not a whole number");
    check_only_error(fleet, {"trains=-1"}, "--set trains=-1", "at least 0");
    check_only_error(fleet, {"trains=0"}, "s.yaml:4", "at least one train (with --set trains=0)");
    check_only_error(fleet, {"spacing_s=-5"}, "s.yaml:5", "at least 0 s (with --set spacing_s=-5)");
}

TEST_CASE("mistakes in parameters and repeats") {
    const std::string base = plain;
    check_only_error(base + "parameters: {gap_m: 5}\nsignalling: {margin: ${gap} m}", 4,
                     "did you mean 'gap_m'?");
    check_only_error(base + "parameters: {gap_m: 5}", 3, "never used");
    check_only_error(base + "paramters: {a: 5}\nname: ${a}", 3, "did you mean 'parameters'?");
    check_only_error(base + "parameters: {a: 5 s}\nhorizon: ${2 * a}", 4, "needs a bare number");
    check_only_error(base + "parameters: {a: [1]}\nhorizon: ${a} s", 4, "must stand alone");
    check_only_error(base + "parameters: {a: x}\nvariants: {b: {x: {}}}\nname: ${a}", 4,
                     "unknown parameter 'b'");
    check_only_error(base + "horizon: ${1 / 0} s", 3, "divides by zero");
    check_only_error(base + "horizon: ${1e300 * 1e300} s", 3, "too large");
    check_only_error(base + "horizon: ${(1 + 2} s", 3, "closing bracket");
    check_only_error(base + "horizon: ${5 s}", 3, "a unit belongs after");
    check_only_error(base + "horizon: ${5 s", 3, "closing brace");
    check_only_error(base + "joints: [{repeat: 2}]", 3, "either 'item' or 'items'");
    check_only_error(base + "joints: [{repaet: 0, item: x}]", 3, "did you mean 'repeat'?");
    check_refused("trains=[{repeat: 9, item: {name: T, type: regional}}]", "already named 'T'");
    check_refused("trains=[{repeat: 9, item: {name: T${index}, type: regional, depart: ${index}}}]",
                  "no unit");
}

}  // namespace
}  // namespace headway::testing
