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

TrainId chosen_train(const CurvesCommand& command, const Scenario& scenario) {
    if (!command.train) {
        return TrainId{0};
    }
    std::vector<std::string> names;
    names.reserve(scenario.trains.size());
    for (const TrainSpec& train : scenario.trains) {
        names.push_back(train.name);
    }
    return TrainId{choose(*command.train, names, "train")};
}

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

}  // namespace

Exit execute(const CurvesCommand& command) {
    const Scenario scenario = load(command.input);
    const TrainId train = chosen_train(command, scenario);
    const TrainSpec& spec = scenario.trains.at(train.index);
    const Speed speed = from_kmh(command.speed_kmh);
    check_speed(speed, spec);
    const StopLimits limits = limits_for_first_stop(scenario, train, speed);
    if (limits.target - limits.indication < spec.timetable.start) {
        tell(
            "warning: some limits lie before the train's start; beyond the track, its first gradient is "
            "taken to hold");
    }
    if (command.input.json) {
        print(curves_json(command, scenario, train, limits));
        return Exit::done;
    }
    print(
        fmt::format("{}: train '{}' at a steady {} km/h, for its stop at {}\n"
                    "The end of authority and the supervised location are both taken to lie there.\n\n{}",
                    printable(scenario.name), printable(spec.name), command.speed_kmh,
                    printable(place(scenario, train, limits.target)), limit_table(scenario, train, limits)));
    return Exit::done;
}

}  // namespace headway::cli
