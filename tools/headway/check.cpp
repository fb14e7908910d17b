#include <fmt/core.h>

#include "tools/headway/commands.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/input.hpp"
#include "tools/headway/json.hpp"
#include "tools/headway/promises.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

// A scenario with errors leaves by the same way as in every other command.
Exit execute(const Arguments& arguments) {
    const Input input = input_of(arguments);
    const auto plan = make_plan(load(input));
    const Scenario& scenario = scenario_of(*plan);
    if (input.json) {
        print(check_json(input, scenario));
        return Exit::done;
    }
    print(fmt::format(
        "{} is valid: {}, {}, {}\n", printable(input.file), counted(scenario.network.tracks.size(), "track"),
        counted(scenario.network.points.size(), "point"), counted(train_count(scenario), "train")));
    for (const HazardInfo& kind : hazards_of(scenario)) {
        if (is_declared(kind.hazard)) {
            print(fmt::format("  {} ({}, margin in {}): {}\n", kind.name, name_of(kind.hazard_class),
                              unit_of(kind).symbol, printable(kind.meaning)));
        }
    }
    print(promises_text(scenario));
    return Exit::done;
}

}  // namespace

Command check_command() {
    return {"check", "List all the errors of a scenario, and run nothing",
            "scenarios/three-trains.yaml --set radio.uplink.loss=0.1", scenario_flags(), execute};
}

}  // namespace headway::cli
