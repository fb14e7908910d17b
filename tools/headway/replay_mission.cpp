#include "tools/headway/replay_mission.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "config/load.hpp"
#include "mission/log/header.hpp"
#include "mission/log/reader.hpp"
#include "mission/log/recorded_run.hpp"
#include "mission/output_file.hpp"
#include "mission/replay/controller.hpp"
#include "tools/headway/changes.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/json.hpp"
#include "tools/headway/realtime.hpp"
#include "tools/headway/summary.hpp"
#include "tools/headway/text.hpp"
#include "tools/headway/trace.hpp"

namespace headway::cli {
namespace {

Purpose purpose_of(const LogReader& log) {
    return log.header().simulation().course().has_trace() ? Purpose::exploring : Purpose::playing;
}

/// Ends a mission where its log was interrupted, and until then leaves it to `other`, if there is one.
class AsLogged final : public Pace {
public:
    AsLogged(std::function<bool(Time)> has_ended_by, Pace* other)
        : has_ended_by_(std::move(has_ended_by)), other_(other) {}

    bool reach(Time time) override {
        return (other_ == nullptr || other_->reach(time)) && !has_ended_by_(time);
    }

private:
    std::function<bool(Time)> has_ended_by_;
    Pace* other_;
};

RunOrder paced(RunOrder order, Pace& pace) {
    order.pace = &pace;
    return order;
}

/// A logged mission, ready to be played as it was and with the new settings.
class Replay {
public:
    Replay(LogReader& log, const Arguments& arguments)
        : log_(log),
          arguments_(arguments),
          sources_(sources_of(log.header())),
          original_{make_plan(reload_scenario(sources_, {}, purpose_of(log))),
                    log.header().simulation().seed(), log.header().simulation().run(), engine_of(arguments),
                    course_of(log.header())},
          changed_(original_) {
        if (arguments.has("--set")) {
            changed_.plan = make_plan(reload_scenario(sources_, arguments.all("--set"), purpose_of(log)));
        }
        check_engine(*original_.plan, original_.engine);
        check_engine(*changed_.plan, changed_.engine);
        tell_warnings(scenario());
        request_ = {{{arguments.program, log.path(), scenario().sources.settings, arguments.has("--json")},
                     original_.seed,
                     original_.run,
                     original_.engine},
                    arguments.all("--set")};
    }

    Exit whole() {
        RealTime real_time(arguments_, scenario());
        say(heading(""));
        const auto trace = arguments_.has("--verbose") ? make_trace(scenario()) : nullptr;
        Announcer announcer(scenario());
        Observers observers({real_time.board(), trace.get(), request_.run.input.json ? nullptr : &announcer});
        const auto [result, agreement] = play_original(&observers, real_time.pace());
        const std::optional<PacingReport> pacing = real_time.finish();
        print(request_.run.input.json ? replay_json(request_, scenario(), result, agreement, pacing)
                                      : fmt::format("{}{}\n{}", summary(scenario(), result),
                                                    pacing_text(pacing), agreement.verdict("The replay")));
        return exit_after(pacing, agreement.exit());
    }

    // The original is played again too, so that a change of the model cannot pass for one of the settings.
    Exit what_if() {
        const std::optional<std::string> file = arguments_.text("--log");
        if (file) {
            refuse_to_overwrite(*file, {log_.path()});
        }
        const auto [original, agreement] = play_original(nullptr, nullptr);
        const Played before{scenario_of(*original_.plan), original};
        const Time end = original.end == MissionEnd::interrupted ? original.duration : Time::never();
        RealTime real_time(arguments_, scenario());
        AsLogged pace([end](Time time) { return time >= end; }, real_time.pace());
        const auto trace = arguments_.has("--verbose") ? make_trace(scenario()) : nullptr;
        Observers observers({real_time.board(), trace.get()});
        const Played after{scenario(), play_logged(paced(changed_, pace), file, observers.unless_empty())};
        const std::optional<PacingReport> pacing = real_time.finish();
        if (request_.run.input.json) {
            print(what_if_json(request_, before, after, agreement, pacing));
        } else {
            print(fmt::format("{}{}{}\n{}{}", heading(""), agreement.verdict("With no change, the replay"),
                              agreement.divergence ? "So 'before' is that replay, and not the log.\n" : "",
                              changes(before, after), pacing_text(pacing)));
        }
        return exit_after(pacing, agreement.exit());
    }

    Exit controller() {
        std::optional<TrainId> train;
        if (const std::optional<std::string> name = arguments_.text("--onboard")) {
            train = choose_train(*name, scenario());
        }
        const std::string name =
            train ? "on-board unit of " + config::quote(scenario().trains[train->index].name) : "RBC";
        const Agreement agreement =
            agreement_of(log_, train ? replay_unit(log_, *original_.plan, *changed_.plan, *train)
                                     : replay_rbc(log_, *changed_.plan));
        print(request_.run.input.json
                  ? controller_json(request_, scenario(), train, agreement)
                  : heading(fmt::format(", the {} alone", printable(name))) +
                        agreement.verdict("On its recorded inputs, it") +
                        (agreement.divergence ? fmt::format("{} of {} differ.\n", agreement.differing,
                                                            counted(agreement.records, "record"))
                                              : ""));
        return agreement.exit();
    }

private:
    [[nodiscard]] const Scenario& scenario() const { return scenario_of(*changed_.plan); }

    std::pair<MissionResult, Agreement> play_original(Observer* observer, Pace* real_time) {
        LogComparer comparer(log_);
        AsLogged pace([&](Time time) { return comparer.is_interrupted_by(time); }, real_time);
        MissionResult result = play_recorded(paced(original_, pace), comparer, observer);
        Agreement agreement = agreement_of(log_, comparer.finish());
        agreement.is_abandoned = comparer.is_abandoned();
        return {std::move(result), std::move(agreement)};
    }

    void say(const std::string& text) const {
        if (!request_.run.input.json) {
            print(text);
        }
    }

    [[nodiscard]] std::string heading(const std::string& part) const {
        const auto settings = [](const char* title, const std::vector<std::string>& list) {
            std::string line;
            for (const std::string& setting : list) {
                line += " --set " + shell_word(setting);
            }
            return list.empty() ? line : title + line + "\n";
        };
        return fmt::format("{}: {}, seed {}, {}run {}, from {}{}\n{}{}", printable(scenario().name),
                           counted(scenario().trains.size(), "train"), original_.seed,
                           log_.header().simulation().course().has_trace() ? "a trace of chosen draws as "
                           : log_.header().simulation().has_course()       ? "a rare-event witness from "
                                                                           : "",
                           original_.run, printable(log_.path()), part,
                           settings("Logged with", sources_.settings),
                           settings("Changed by", request_.changes));
    }

    LogReader& log_;
    const Arguments& arguments_;
    Sources sources_;
    RunOrder original_;
    RunOrder changed_;
    ReplayRequest request_;
};

}  // namespace

std::vector<Flag> mission_flags() {
    std::vector<Flag> flags{
        {"--set", "NAME=VALUE", "What-if: meet the same disturbances with this change; may be repeated",
         Flag::Count::any},
        {"--rbc", "", "Feed the RBC alone its recorded inputs, and compare its outputs"},
        {"--onboard", "TRAIN", "The same for this train's on-board unit"},
        engine_flag(),
        verbose_flag()};
    std::ranges::copy(realtime_flags(), std::back_inserter(flags));
    return flags;
}

Exit replay_mission(LogReader& log, const Arguments& arguments) {
    const bool alone = arguments.has("--rbc") || arguments.has("--onboard");
    if (arguments.has("--rbc") && arguments.has("--onboard")) {
        throw UsageError("give --rbc or --onboard, not both");
    }
    const bool is_paced = pacing_of(arguments).has_value();
    if (alone &&
        (is_paced || arguments.has("--verbose") || arguments.has("--engine") || arguments.has("--log"))) {
        throw UsageError(
            "a controller alone plays no mission, so leave out -v, --engine, --log and --realtime");
    }
    if (arguments.has("--log") && !arguments.has("--set")) {
        throw UsageError("--log records a what-if, and with no --set it would only copy the log");
    }
    Replay replay(log, arguments);
    if (alone) {
        return replay.controller();
    }
    return arguments.has("--set") ? replay.what_if() : replay.whole();
}

}  // namespace headway::cli
