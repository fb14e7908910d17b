#include <fmt/core.h>

#include "tools/headway/commands.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/input.hpp"
#include "tools/headway/json.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {

// A scenario with errors leaves by the same way as in every other command.
Exit execute(const CheckCommand& command) {
    const auto plan = make_plan(load(command.input));
    const Scenario& scenario = scenario_of(*plan);
    if (command.input.json) {
        print(check_json(command, scenario));
        return Exit::done;
    }
    print(fmt::format("{} is valid: {}, {}, {}\n", printable(command.input.file),
                      counted(scenario.network.tracks.size(), "track"),
                      counted(scenario.network.points.size(), "point"),
                      counted(scenario.trains.size(), "train")));
    return Exit::done;
}

}  // namespace headway::cli
