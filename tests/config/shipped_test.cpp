#include <filesystem>

#include "config/presets.hpp"
#include "config/text/files.hpp"
#include "onboard/braking/braking_model.hpp"
#include "reading.hpp"
#include "support/files.hpp"

namespace headway::testing {
namespace {

TEST_CASE("every shipped scenario loads, and opens with its question") {
    int scenarios = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(source_file("scenarios"))) {
        if (entry.is_regular_file() && entry.path().parent_path().filename() != "railtoolkit" &&
            entry.path().stem() != "stpa") {
            const std::string file = entry.path();
            const std::string text = config::read_file(file);
            INFO(file);
            CHECK(load_scenario(file).name == entry.path().stem().string());
            CHECK((text.starts_with("# ") && text.find('?') < text.find('\n')));
            ++scenarios;
        }
    }
    CHECK(scenarios >= 6);
}

TEST_CASE("every preset loads, and is in the manual") {
    const std::string manual = config::read_file(source_file("docs/scenarios.md"));
    for (const std::string kind : {"trains", "radio", "national_values", "sensors"}) {
        const config::Names names = config::preset_names(kind);
        CHECK(names.size() >= 2);
        for (const std::string& name : names) {
            INFO(kind, " ", name);
            CHECK(
                problems_in(plain,
                            {std::string(kind == "trains" ? "trains.A.type" : kind).append("=").append(name)})
                    .empty());
            CHECK(manual.find("`" + name + "`") != std::string::npos);
        }
    }
}

TEST_CASE("the manual's first example loads") {
    const std::string manual = config::read_file(source_file("docs/scenarios.md"));
    const std::size_t start = manual.find("```yaml") + 7;
    CHECK(read(manual.substr(start, manual.find("```", start) - start)).trains.size() == 2);
}

TEST_CASE("the true brakes of a preset vary, but are never worse than its unit assumes") {
    for (const std::string& name : config::preset_names("trains")) {
        INFO(name);
        const Scenario scenario = read(plain, {"trains.A.type=" + name});
        const Vehicle& truth = scenario.trains.at(0).vehicle;
        const BrakingModel model =
            make_braking_model(scenario.trains.at(0).train_data, scenario.national_values, Profile<double>{});
        const auto strength = std::get<distribution::Uniform>(truth.brake_strength);
        CHECK(strength.min < strength.max);
        for (Speed speed; speed <= truth.max_speed; speed += 5_kmh) {
            CHECK(strength.min * truth.emergency_brake.deceleration.at(speed) >= model.safe.at(speed));
        }
        CHECK(std::get<distribution::Uniform>(truth.build_up_factor).max * truth.emergency_brake.build_up <=
              model.until_braking);
    }
}

}  // namespace
}  // namespace headway::testing
