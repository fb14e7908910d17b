#include <fmt/core.h>

#include "tools/headway/commands.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/input.hpp"
#include "tools/headway/json.hpp"
#include "tools/headway/limits.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

constexpr double highest_speed_kmh = 1000;

void check_speed(Speed speed, const TrainSpec& train) {
    constexpr Speed highest_for_lambda = 200_kmh;
    if (std::holds_alternative<LambdaBrakes>(train.train_data.brakes) && speed > highest_for_lambda) {
        throw UsageError(
            fmt::format("train '{}' has lambda brakes, whose model holds up to {}; give a lower "
                        "--speed, or give the train brake tables",
                        train.name, kmh(highest_for_lambda)));
    }
    if (speed > train.train_data.max_speed) {
        tell(fmt::format("warning: {} is above the top speed of train '{}', {}", kmh(speed), train.name,
                         kmh(train.train_data.max_speed)));
    }
}

std::string limit_table(const Scenario& scenario, TrainId train, const StopLimits& limits) {
    Table table("lrrl");
    table.add({"limit", "before the stop", "at"});
    for (const LimitName& limit : limit_names) {
        const Metres distance = limits.*limit.distance;
        table.add({std::string(limit.name), fmt::format("{:.1f} m", distance.si),
                   place(scenario, train, limits.target - distance), std::string(limit.meaning)});
    }
    return table.text();
}

Exit execute(const Arguments& arguments) {
    const CurvesRequest request{input_of(arguments),
                                arguments.positive_number("--speed", highest_speed_kmh, "km/h").value()};
    const Scenario scenario = load(request.input);
    const std::optional<std::string> name = arguments.text("--train");
    const TrainId train = name ? choose_train(*name, scenario) : TrainId{0};
    const TrainSpec& spec = scenario.trains.at(train.index);
    const Speed speed = from_kmh(request.speed_kmh);
    check_speed(speed, spec);
    const StopLimits limits = limits_for_first_stop(scenario, train, speed);
    if (limits.target - limits.indication < spec.timetable.start) {
        tell(
            "warning: some limits lie before the train's start; beyond the track, its first gradient is "
            "taken to hold");
    }
    if (request.input.json) {
        print(curves_json(request, scenario, train, limits));
        return Exit::done;
    }
    print(
        fmt::format("{}: train '{}' at a steady {} km/h, for its stop at {}\n"
                    "The end of authority and the supervised location are both taken to lie there.\n\n{}",
                    printable(scenario.name), printable(spec.name), request.speed_kmh,
                    printable(place(scenario, train, limits.target)), limit_table(scenario, train, limits)));
    return Exit::done;
}

}  // namespace

Command curves_command() {
    return {"curves", "Show a train's supervision limits for its first stop",
            "scenarios/braking-curves.yaml --speed 120 --set lambda_pct=135",
            scenario_flags({{"--speed", "KMH", "The train's speed, in km/h", Flag::Count::one},
                            {"--train", "NAME", "Which train (default: the first)"}}),
            execute};
}

}  // namespace headway::cli
