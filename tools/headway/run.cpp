#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "mission/log/recorded_run.hpp"
#include "tools/headway/commands.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/json.hpp"
#include "tools/headway/realtime.hpp"
#include "tools/headway/summary.hpp"
#include "tools/headway/text.hpp"
#include "tools/headway/trace.hpp"

namespace headway::cli {
namespace {

Exit execute(const Arguments& arguments) {
    const RunRequest request{
        input_of(arguments), seed_of(arguments),
        arguments.whole_number("--run", 0, std::numeric_limits<std::uint64_t>::max()).value_or(0),
        engine_of(arguments)};
    const bool json = request.input.json;
    const auto plan = make_plan(load(request.input));
    check_engine(*plan, request.engine);
    const Scenario& scenario = scenario_of(*plan);
    RealTime real_time(arguments, scenario);
    if (!json) {
        print(fmt::format("{}: {}, seed {}, run {}, on the {} engine\n", printable(scenario.name),
                          counted(scenario.trains.size(), "train"), request.seed, request.run,
                          label_of(request.engine)));
    }
    const std::unique_ptr<Observer> trace = arguments.has("--verbose") ? make_trace(scenario) : nullptr;
    Announcer announcer(scenario);
    Observers observers({real_time.board(), trace.get(), json ? nullptr : &announcer});
    const MissionResult result =
        play_logged({plan, request.seed, request.run, request.engine, {}, real_time.pace()},
                    arguments.text("--log"), observers.unless_empty());
    const std::optional<PacingReport> pacing = real_time.finish();
    print(json ? run_json(request, scenario, result, pacing)
               : summary(scenario, result) + pacing_text(pacing));
    return exit_after(pacing);
}

}  // namespace

Command run_command() {
    std::vector<Flag> flags{seed_flag(),
                            {"--run", "K", "Which run of that seed, as estimate numbers them (default 0)"},
                            engine_flag(),
                            {"--log", "FILE", "Record the mission, for replay, report and export"},
                            verbose_flag()};
    std::ranges::copy(realtime_flags(), std::back_inserter(flags));
    return {"run", "Play one mission, and show its hazards and its trains",
            "scenarios/three-trains.yaml --seed 1 --run 17 --log run17.hwlog", scenario_flags(flags),
            execute};
}

}  // namespace headway::cli
