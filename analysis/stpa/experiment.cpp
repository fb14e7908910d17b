#include "analysis/stpa/experiment.hpp"

#include <algorithm>

#include "config/load.hpp"
#include "config/text/yaml.hpp"
#include "mission/service/meter.hpp"
#include "sim/world/promises/promise.hpp"

namespace headway::stpa {
namespace {

using config::quote;

/// It leaves as many to the scenario's own promises.
constexpr std::size_t most_monitors = most_promises / 2;

std::string promise_name(const UnsafeAction& unsafe) {
    constexpr std::size_t longest = 60;
    std::string name = ("not-" + unsafe.id).substr(0, longest);
    std::ranges::replace(name, '.', '_');
    return name;
}

/// An unsafe control action is watched as its controller's promise that it does not occur.
std::string monitor_setting(const UnsafeAction& unsafe, const Analysis& analysis) {
    using config::Node;
    const Arrow& action = *find(analysis.control_actions, unsafe.action);
    Node promise{Node::Kind::map};
    promise.add("from", config::scalar(action.from, {}));
    promise.add("to", config::scalar(action.to, {}));
    promise.add("body", config::scalar("always not (" + unsafe.when + ")", {}));
    promise.add("taken", config::scalar("true", {}));
    if (!unsafe.trains.empty()) {
        Node& trains = promise.add("trains", {Node::Kind::list});
        for (const std::string& train : unsafe.trains) {
            trains.children.push_back(config::scalar(train, {}));
        }
    }
    return "promises." + promise_name(unsafe) + "=" + config::yaml_line(promise);
}

const UnsafeAction* monitor_of(const LossScenario& one, const Analysis& analysis) {
    const UnsafeAction* unsafe = find(analysis.unsafe_actions, one.uca);
    return unsafe != nullptr && !unsafe->when.empty() ? unsafe : nullptr;
}

class Preparation {
public:
    explicit Preparation(const Analysis& analysis) : all_{&analysis} {}

    void add(const LossScenario& one, const Injection& injection) {
        const UnsafeAction* unsafe = monitor_of(one, *all_.analysis);
        const std::size_t without = arm_for(injection, injection.settings_without, unsafe, std::nullopt);
        all_.cases.push_back(
            {&one, {arm_for(injection, injection.settings_with, unsafe, without)}, {without}});
    }

    Experiment finish() && {
        for (std::size_t index = 0; index < all_.arms.size(); ++index) {
            try {
                load(index);
            } catch (const InputError& error) {
                for (const Problem& problem : error.problems()) {
                    blame_for(problem, index);
                }
            }
        }
        for (Case& one : all_.cases) {
            if (all_.arms[one.with.arm].plan != nullptr) {
                complete(one);
            }
        }
        if (!problems_.empty()) {
            throw InputError(problems_);
        }
        return std::move(all_);
    }

private:
    std::size_t arm_for(const Injection& injection, const Ids& settings, const UnsafeAction* unsafe,
                        std::optional<std::size_t> without) {
        std::vector<Arm>& arms = all_.arms;
        const auto watches = [&](const Arm& arm) {
            return unsafe == nullptr || std::ranges::count(arm.watched, unsafe) > 0;
        };
        const auto takes = [&](const Arm& arm) {
            return arm.watched.size() < most_monitors &&
                   std::ranges::none_of(arm.watched, [&](const UnsafeAction* other) {
                       return promise_name(*other) == promise_name(*unsafe);
                   });
        };
        std::size_t index = 0;
        while (index < arms.size() &&
               !(arms[index].file == injection.file && arms[index].settings == settings &&
                 arms[index].without == without.value_or(index) &&
                 (watches(arms[index]) || takes(arms[index])))) {
            ++index;
        }
        if (index == arms.size()) {
            arms.push_back({injection.file, settings, {}, without.value_or(index)});
            injections_.push_back(&injection);
        }
        if (!watches(arms[index])) {
            arms[index].watched.push_back(unsafe);
        }
        return index;
    }

    /// A fault in a setting is told where the analysis has it, since the user never saw that setting.
    void blame_for(const Problem& problem, std::size_t arm) {
        std::map<std::string, Problem> places = injections_[arm]->places;
        for (const UnsafeAction* unsafe : all_.arms[arm].watched) {
            places[monitor_setting(*unsafe, *all_.analysis)] = unsafe->written_at;
        }
        for (const auto& [setting, place] : places) {
            if (problem.file == config::printable("--set " + setting)) {
                blame(place, "in " + quote(all_.arms[arm].file) + ", " + problem.message);
                return;
            }
        }
        blame(injections_[arm]->written_at, InputError({problem}).what());
    }

    void blame(Problem place, const std::string& cause) {
        place.message += ": " + cause;
        if (std::ranges::count(problems_, place.message, &Problem::message) == 0) {
            problems_.push_back(std::move(place));
        }
    }

    void load(std::size_t index) {
        Arm& arm = all_.arms[index];
        const Arm& without = all_.arms[arm.without];
        if (arm.without != index && without.plan == nullptr) {
            return;
        }
        Ids settings = arm.settings;
        for (const UnsafeAction* unsafe : arm.watched) {
            settings.push_back(monitor_setting(*unsafe, *all_.analysis));
        }
        const std::shared_ptr<const Plan> plan = make_plan(load_scenario(arm.file, settings));
        const Scenario& scenario = scenario_of(*plan);
        if (arm.without != index) {
            check_alike(scenario, scenario_of(*without.plan));
            arm.meter = without.meter;
        } else if (std::optional<ServiceParameters> service = scenario.service) {
            service->knock_on = false;
            arm.meter = std::make_shared<const ServiceMeter>(scenario, *service);
        }
        arm.plan = plan;
        for (const std::string& warning : scenario.warnings) {
            if (const std::string line = arm.file + ": " + warning;
                std::ranges::count(all_.warnings, line) == 0) {
                all_.warnings.push_back(line);
            }
        }
    }

    static void check_alike(const Scenario& with, const Scenario& without) {
        const auto is_same_train = [&](TrainId one, TrainId other) {
            return one == other && with.trains[one.index].name == without.trains[one.index].name &&
                   with.trains[one.index].timetable.calls.size() ==
                       without.trains[one.index].timetable.calls.size();
        };
        const std::string& file = with.sources.files.front().path;
        if (!std::ranges::equal(hazards_of(with), hazards_of(without), {}, &HazardInfo::name,
                                &HazardInfo::name)) {
            throw InputError(file, 0,
                             "it declares other hazards with the fault than without; move that to 'set'");
        }
        if (without.service &&
            !(with.service &&
              std::ranges::equal(running_trains(with), running_trains(without), is_same_train))) {
            throw InputError(
                file, 0,
                "it has another service, other trains or other calls with the fault than without, so "
                "their delays cannot be compared; move that to 'set'");
        }
    }

    void complete(Case& one) {
        if (const UnsafeAction* unsafe = monitor_of(*one.written, *all_.analysis)) {
            for (Case::Side* side : {&one.with, &one.without}) {
                const std::vector<Promise>& promises =
                    scenario_of(*all_.arms[side->arm].plan).promises->promises;
                side->monitor =
                    std::ranges::find(promises, promise_name(*unsafe), &Promise::name) - promises.begin();
            }
        }
        const Arm& arm = all_.arms[one.with.arm];
        config::Names names;
        for (const HazardInfo& kind : hazards_of(scenario_of(*arm.plan))) {
            names.emplace_back(kind.name);
        }
        for (const std::string& id : one.written->losses) {
            const Loss& loss = *find(all_.analysis->losses, id);
            LossTest& test = one.losses.emplace_back(LossTest{&loss});
            if (loss.delay_over && arm.meter == nullptr) {
                blame(loss.written_at, quote(arm.file) + " measures no delay; write 'service: true' in it");
            }
            for (const std::string& name : loss.monitors) {
                const auto found = std::ranges::find(names, name);
                test.monitors.push_back(static_cast<Hazard>(found - names.begin()));
                if (found == names.end()) {
                    blame(loss.written_at, quote(arm.file) + " has no monitor " + quote(name) + "; " +
                                               config::advice(name, names));
                }
            }
        }
    }

    Experiment all_;
    std::vector<const Injection*> injections_;  ///< By arm.
    std::vector<Problem> problems_;
};

}  // namespace

Experiment prepare(const Analysis& analysis, const Ids& only) {
    Preparation preparation(analysis);
    for (const LossScenario& one : analysis.loss_scenarios) {
        if (one.injection && (only.empty() || std::ranges::count(only, one.id) > 0)) {
            preparation.add(one, *one.injection);
        }
    }
    return std::move(preparation).finish();
}

Ids settings_to_repeat(const Experiment& experiment, const Case& one) {
    Ids settings = experiment.arms[one.with.arm].settings;
    if (const UnsafeAction* unsafe = monitor_of(*one.written, *experiment.analysis)) {
        settings.push_back(monitor_setting(*unsafe, *experiment.analysis));
    }
    return settings;
}

}  // namespace headway::stpa
