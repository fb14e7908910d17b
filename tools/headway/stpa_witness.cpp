#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "analysis/report/report.hpp"
#include "config/load.hpp"
#include "mission/log/recorded_run.hpp"
#include "mission/observer.hpp"
#include "mission/output_file.hpp"
#include "mission/promises/explanation.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/stpa_result.hpp"

namespace headway::cli {
namespace {

using Story = std::vector<ShownMission::Line>;

constexpr std::ptrdiff_t lines_of_each_kind = 8;

void tell_of(Story& story, Time time, const char* kind, std::string text) {
    if (std::ranges::count(story, kind, &ShownMission::Line::kind) < lines_of_each_kind) {
        story.push_back({time, kind, std::move(text)});
    }
}

class FaultTeller final : public Observer {
public:
    FaultTeller(const Scenario& scenario, Story& story) : scenario_(&scenario), story_(&story) {}

    void on_fault(Time time, std::size_t fault, Health health) override {
        const bool was_down = down_.erase(fault) > 0;
        const char* change = was_down ? "is detected" : "begins";
        tell_of(*story_, time, "fault",
                fmt::format("the fault {}: {}", health == Health::ok ? "is over" : change,
                            scenario_->faults[fault].meaning));
        if (health != Health::ok) {
            down_.insert(fault);
        }
    }

private:
    const Scenario* scenario_;
    Story* story_;
    std::set<std::size_t> down_;
};

Story story_of(const stpa::Arm& arm, const stpa::Case& one, std::uint64_t seed, std::uint64_t run) {
    const Scenario& scenario = scenario_of(*arm.plan);
    Story story;
    FaultTeller teller(scenario, story);
    const MissionResult result = play_arm(arm, seed, run, &teller);
    for (const Deed& deed : result.errors) {
        tell_of(story, deed.time, "error", in_words(scenario, deed));
    }
    for (const Breach& breach : result.promises.value_or(PromiseResult{}).breaches) {
        if (breach.promise == one.with.monitor) {
            tell_of(story, breach.began, "uca",
                    fmt::format("{} occurs for {}, until {}", one.written->uca, subject_of(scenario, breach),
                                breach.ended ? seconds(*breach.ended) : "the end"));
        }
    }
    // The safety class first, since there is room for few.
    std::vector<HazardEvent> events = result.events;
    std::ranges::stable_sort(
        events, {}, [&](const HazardEvent& event) { return info(scenario, event.hazard).hazard_class; });
    for (const HazardEvent& event : events) {
        tell_of(story, event.time, "hazard", onset(scenario, event));
    }
    for (const TrainDelay& train : result.service.value_or(ServiceResult{}).trains) {
        if (train.delay > Time{} || !train.arrived) {
            tell_of(
                story, result.trains[train.train.index].arrival.value_or(result.duration), "delay",
                fmt::format("{} {} {:.1f} min late", scenario.trains[train.train.index].name,
                            train.arrived ? "arrives" : "has not arrived, and is", in_minutes(train.delay)));
        }
    }
    std::ranges::stable_sort(story, {}, &ShownMission::Line::time);
    return story;
}

/// Faults and errors have no part in planned times. Other settings may.
bool may_plan_other_times(const stpa::Arm& arm, const stpa::Arm& without) {
    stpa::Ids settings = arm.settings;
    std::erase_if(settings, [](const std::string& one) {
        return one.starts_with("faults.+=") || one.starts_with("errors.+=");
    });
    return arm.meter != nullptr && settings != without.settings;
}

}  // namespace

ShownMission show(const StpaResult& result, std::size_t index, std::uint64_t run,
                  const std::optional<std::string>& folder) {
    const stpa::Case& one = result.experiment.cases[index];
    const stpa::Arm& arm = result.experiment.arms[one.with.arm];
    const Input input{result.input.program, arm.file, settings_to_repeat(result.experiment, one)};
    const std::uint64_t seed = result.effort.seed;
    ShownMission shown{run, repeat_command(input, seed, run), story_of(arm, one, seed, run)};
    if (may_plan_other_times(arm, result.experiment.arms[arm.without]) && !shown.story.empty()) {
        shown.story.push_back(
            {shown.story.back().time, "delay",
             "times that are not written are planned here without the injected settings; the command "
             "and the log plan them with those, and may show less delay"});
    }
    if (folder) {
        const std::string stem = (std::filesystem::path(*folder) / one.written->id).string();
        const std::shared_ptr<const Plan> plan = make_plan(load_scenario(input.file, input.settings));
        shown.log = stem + ".hwlog";
        play_logged({plan, seed, run, fastest_engine(*plan)}, shown.log);
        shown.page = stem + ".html";
        OutputFile page(stem + ".html");
        page.write(report::page_of(report::read_content(stem + ".hwlog")));
        page.finish();
    }
    return shown;
}

}  // namespace headway::cli
