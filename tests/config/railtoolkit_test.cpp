#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "config/text/files.hpp"
#include "reading.hpp"
#include "support/files.hpp"

namespace headway::testing {
namespace {

using doctest::Approx;

double resistance_at(const Vehicle& vehicle, Speed speed) {
    const Resistance& terms = vehicle.resistance;
    return (terms.constant + terms.linear * speed + terms.quadratic * speed * speed).si;
}

/// One of the shipped railtoolkit files with one change, in a file that lasts as long as this does.
class Edited {
public:
    Edited(const std::string& name, const std::string& from, const std::string& to)
        : path_(std::filesystem::temp_directory_path() /
                ("headway-" + std::to_string(getpid()) + "-" + name)) {
        std::string text = config::read_file(source_file("scenarios/railtoolkit/" + name));
        std::ofstream(path_) << text.replace(text.find(from), from.size(), to);
    }
    Edited(const Edited&) = delete;
    Edited& operator=(const Edited&) = delete;
    ~Edited() {
        std::error_code ignored;
        std::filesystem::remove(path_, ignored);
    }
    [[nodiscard]] const std::string& path() const { return path_; }

private:
    std::string path_;
};

TEST_CASE("the public trains have the figures that TrainRuns.jl gives them") {
    struct Case {
        std::string name;
        double length, tonnes, rotating, braking, at_rest, at_15;
    };
    for (const Case& one : {Case{"freight", 204.72, 920, 1.04455, 0.225, 13435.1, 26361.9},
                            Case{"local", 41.70, 88, 1.08, 0.4253, 1703.4, 2883.1},
                            Case{"longdistance", 153.37, 443, 1.06743, 0.375, 9505.5, 18926.3}}) {
        const auto file = shared_file("data/railtoolkit/trains/" + one.name + ".yaml");
        if (!file) {
            return;
        }
        INFO(one.name);
        const TrainSpec train = read(plain, {"trains.A.type=" + *file}).trains.at(0);
        CHECK(train.vehicle.length.si == one.length);
        CHECK(train.vehicle.mass.si == Approx(1000 * one.tonnes));
        CHECK(std::fabs(train.vehicle.rotating_mass_factor - one.rotating) < 1e-5);
        CHECK(train.driver.braking.si == one.braking);
        CHECK(std::fabs(resistance_at(train.vehicle, 0_mps) - one.at_rest) < 0.06);
        CHECK(std::fabs(resistance_at(train.vehicle, 15_mps) - one.at_15) < 0.06);
    }
}

TEST_CASE("the public line is read, and the public invalid files are refused") {
    const auto folder = shared_file("data/railtoolkit");
    if (!folder) {
        return;
    }
    const Track line = read(plain, {"line=" + *folder + "/lines/realworld.yaml"}).network.tracks.at(0);
    CHECK(line.length == 101800_m);
    CHECK((line.features.gradient.at(867_m) == 0.0053 && line.features.gradient.at(868_m) == 0.020));
    CHECK(
        (line.features.speed_limit.at(1799_m) == 40_kmh && line.features.speed_limit.at(1800_m) == 110_kmh));
    const std::string invalid = *folder + "/invalid/";
    check_only_error(plain, {"line=" + invalid + "broken.yaml"}, invalid + "broken.yaml:6", "write a list");
    check_only_error(plain, {"line=" + invalid + "missing_path.yml"}, invalid + "missing_path.yml:3",
                     "'paths'");
    check_only_error(plain, {"line=" + invalid + "missing_schema.yml"}, invalid + "missing_schema.yml:3",
                     "schema");
}

TEST_CASE("a key beside the file overrides that value alone") {
    const std::string folder = source_file("scenarios/railtoolkit/");
    const Scenario scenario =
        read(plain, {"trains.A.type=" + folder + "railcar.yaml", "trains.A.type.mass=90 t",
                     "line=" + folder + "hill-line.yaml", "line.speed_limit=50 km/h"});
    const Vehicle& vehicle = scenario.trains.at(0).vehicle;
    CHECK((vehicle.mass == Mass{90e3} && vehicle.length == 52_m && vehicle.driven_share == 0.36));
    // At 85 km/h the air meets the train at the reference speed: kilograms times per mille, by hand.
    CHECK(resistance_at(vehicle, 85_kmh) ==
          Approx(9.80665 * (2.8 * 36 + 1.5 * 16 + 4.5 * 52 + 40 * (1.8 + 0.6 * 0.85 + 3))));
    const Features& along = scenario.network.tracks.at(0).features;
    CHECK((along.speed_limit.at(5000_m) == 50_kmh && along.gradient.at(5000_m) == 0.009));
}

TEST_CASE("a path counts from its first position") {
    const Edited file("hill-line.yaml", "[0, 60, 0]", "[-200.1, 60, 0]");
    const Track line = read(plain, {"line=" + file.path()}).network.tracks.at(0);
    CHECK((line.origin == -200.1_m && line.length.si == Approx(24200.1)));
    CHECK(line.features.speed_limit.from(1).si == Approx(1000.1));
}

TEST_CASE("a path in a file is relative to that file, and one in --set to the working folder") {
    const std::string scenario = source_file("scenarios/running-time.yaml");
    const std::string from_here =
        std::filesystem::relative(source_file("scenarios/railtoolkit/railcar.yaml"));
    CHECK(load_scenario(scenario).trains.at(0).vehicle.length == 52_m);
    CHECK(load_scenario(scenario, {"train=" + from_here}).trains.at(0).vehicle.length == 52_m);
    CHECK_THROWS_WITH_AS(
        load_scenario(scenario, {"line=nowhere/line.yaml"}),
        "--set line=nowhere/line.yaml: line.file: cannot read 'nowhere/line.yaml': no such file", InputError);
}

TEST_CASE("a mistake in a railtoolkit file is reported at its line there") {
    const auto in_train = [](const std::string& from, const std::string& to, int line,
                             const std::string& words) {
        const Edited file("railcar.yaml", from, to);
        check_only_error(plain, {"trains.A.type=" + file.path()}, file.path() + ":" + std::to_string(line),
                         words);
    };
    in_train("rolling-stock", "running-path", 2, "no railtoolkit rolling-stock file");
    in_train("2022.05", "2099.01", 3, "only version 2022.05");
    in_train("[motor, trailer]", "[motor, trailr]", 5, "did you mean 'trailer'?");
    in_train("[motor, trailer]", "[trailer]", 5, "to move it");
    in_train("mass: 52", "mass: -52", 12, "above 0");
    in_train("mass_traction: 36", "mass_traction: 53", 14, "driven axles");
    in_train("air_resistance: 4.5", "air_resistence: 4.5", 20, "did you mean 'air_resistance'?");
    in_train("[30, 84000]", "[60, 84000]", 21, "rising order");
    const auto in_line = [](const std::string& from, const std::string& to, int line,
                            const std::string& words) {
        const Edited file("hill-line.yaml", from, to);
        check_only_error(plain, {"line=" + file.path()}, file.path() + ":" + std::to_string(line), words);
    };
    in_line("[800, 120, 2]", "[800, 120]", 10, "3 values");
    in_line("[800, 120, 2]", "[800, 0, 2]", 10, "above 0");
    in_line("[800, 120, 2]", "[800, 120, .nan]", 10, "not a finite number");
    in_line("[4000, 120, 9]", "[700, 120, 9]", 11, "rising order");
}

TEST_CASE("a file of several paths needs an id") {
    const Edited file("hill-line.yaml", "paths:\n",
                      "paths:\n  - {id: flat, characteristic_sections: [[0, 80, 0], [900, 80, 0]]}\n");
    check_refused("line=" + file.path(), "add 'id' with one of flat or hill-line");
    check_refused("line={file: " + file.path() + ", id: flt}", "did you mean 'flat'?");
    CHECK(read(plain, {"line=" + file.path(), "line.id=flat"}).network.tracks.at(0).length == 900_m);
}

}  // namespace
}  // namespace headway::testing
