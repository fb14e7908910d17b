#include "analysis/stpa/starter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "config/scenario.hpp"
#include "config/text/yaml.hpp"
#include "mission/observer.hpp"

namespace headway::stpa {
namespace {

struct Flow {
    std::string from;
    std::string to;
    std::string text;
};

/// Notes what passes between the actors, by identifier.
class Eavesdropper final : public Observer {
public:
    std::map<std::string, Flow> actions;
    std::map<std::string, Flow> feedback;

    Eavesdropper() {
        note(actions, "driver", "train", "accelerate");
        note(actions, "driver", "train", "brake");
        note(actions, "onboard_unit", "train", "intervention");
        note(feedback, "train", "onboard_unit", "sensor readings");
        note(feedback, "onboard_unit", "driver", "display");
    }

    void on_uplink(Time /*time*/, const Uplink& message, Fate /*fate*/) override {
        note(feedback, "onboard_unit", "rbc",
             std::visit([](const auto& body) { return body.name; }, message.body));
    }
    void on_downlink(Time /*time*/, const Downlink& message, Fate /*fate*/) override {
        note(actions, "rbc", "onboard_unit",
             std::visit([](const auto& body) { return body.name; }, message.body));
    }
    void on_lock(Time /*time*/, PointId /*point*/, TrainId /*train*/, LockStep step) override {
        if (step == LockStep::granted) {
            note(feedback, "interlocking", "rbc", "point granted");
        } else {
            note(actions, "rbc", "interlocking",
                 step == LockStep::requested ? "request point" : "release point");
        }
    }
    void on_point(Time /*time*/, PointId /*point*/, Lie /*lie*/, bool locked) override {
        if (locked) {
            note(feedback, "points", "interlocking", "point locked");
        } else {
            note(actions, "interlocking", "points", "throw point");
        }
    }
    void on_occupancy(Time /*time*/, Relay /*relay*/, const Occupancy& /*report*/) override {
        note(feedback, "detection", "interlocking", "occupancy");
        note(feedback, "interlocking", "rbc", "relayed occupancy");
    }
    void on_deed(const Deed& deed) override {
        if (deed.act == Act::report) {
            note(feedback, "driver", "dispatcher", "call");
        } else if (is_dispatchers(deed.act)) {
            note(actions, "dispatcher", deed.act == Act::written_order ? "driver" : "rbc", name_of(deed.act));
            note(feedback, "rbc", "dispatcher", "picture of the trains");
        } else {
            const bool is_for_train = deed.act <= Act::stop || deed.act == Act::couple;
            note(actions, "driver", is_for_train ? "train" : "onboard_unit", name_of(deed.act));
        }
    }

private:
    static void note(std::map<std::string, Flow>& flows, const char* from, const char* to,
                     std::string_view name) {
        std::string id(name);
        std::string text(name);
        std::ranges::replace(id, ' ', '_');
        std::ranges::replace(text, '_', ' ');
        flows.try_emplace(id, Flow{from, to, text});
    }
};

std::string elements_text(const Eavesdropper& heard) {
    const std::vector<std::pair<std::string, const char*>> actors{
        {"dispatcher", "Dispatcher"},      {"rbc", "Radio block centre"},
        {"interlocking", "Interlocking"},  {"points", "Point machines"},
        {"detection", "Train detection"},  {"driver", "Driver"},
        {"onboard_unit", "On-board unit"}, {"train", "Train"}};
    std::string text;
    for (const auto& actor : actors) {
        const auto has_it = [&](const auto& flow) {
            return flow.second.from == actor.first || flow.second.to == actor.first;
        };
        if (std::ranges::any_of(heard.actions, has_it) || std::ranges::any_of(heard.feedback, has_it)) {
            text += fmt::format("  {}: {{text: {}}}\n", actor.first, actor.second);
        }
    }
    return text;
}

std::string flows_text(const std::map<std::string, Flow>& flows) {
    std::string text;
    for (const auto& [id, flow] : flows) {
        text += fmt::format("  {}: {{text: {}, from: {}, to: {}}}\n", id, flow.text, flow.from, flow.to);
    }
    return text;
}

}  // namespace

std::string starter_for(const std::shared_ptr<const Plan>& plan, const std::string& scenario_path) {
    Eavesdropper heard;
    Mission(plan, 1, 0).run(fastest_engine(*plan), &heard);
    return fmt::format(
        R"(# The control structure is what one mission showed. Add the actions that only trouble calls for.
format: 1
scenario: {}

# A proposal. For a loss of service, write {{text: ..., delay_over: 3 min}}.
losses:
  L-1: {{text: A train collides or is derailed, monitors: [overlap, point_incorrect]}}
hazards:
  H-1: {{text: A train runs onto track that is not safe for it, losses: [L-1]}}

elements:
{}control_actions:
{}feedback:
{}
# Each control action needs, for not_provided, provided, wrong_timing and wrong_duration, either an entry
# here or a reason under its own `not_unsafe`. For example:
#   UCA-1: {{text: The driver does not brake though the train is too fast, action: brake, hazards: [H-1],
#           guide_words: [not_provided], when: speed > permitted_speed + 5 km/h and demand >= 0 m/s2}}
unsafe_control_actions: {{}}
#   C-1: {{text: The driver brakes whenever the train is too fast, prevents: [UCA-1]}}
constraints: {{}}
#   LS-1: {{text: The driver is distracted, uca: UCA-1, probability: 0.001, basis: An assumption,
#          errors: [{{who: driver, action: brake, error: omitted, at: 0 s}}]}}
loss_scenarios: {{}}
)",
        config::yaml_line(config::scalar(scenario_path, {})), elements_text(heard), flows_text(heard.actions),
        flows_text(heard.feedback));
}

}  // namespace headway::stpa
