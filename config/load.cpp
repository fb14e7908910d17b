#include "config/load.hpp"

#include <algorithm>
#include <filesystem>

#include "config/cell_capacity.hpp"
#include "config/faults.hpp"
#include "config/hazards.hpp"
#include "config/operations.hpp"
#include "config/presets.hpp"
#include "config/promises/promises.hpp"
#include "config/sections.hpp"
#include "config/service.hpp"
#include "config/signalling.hpp"
#include "config/text/files.hpp"
#include "config/text/settings.hpp"
#include "config/text/yaml.hpp"
#include "config/traffic.hpp"
#include "config/trains.hpp"
#include "config/warnings.hpp"

namespace headway {
namespace config {
namespace {

constexpr std::size_t newest_format = 1;

const Names& top_keys() {
    static const Names keys{"format",      "name",      "parameters", "variants",        "horizon",
                            "cycle",       "line",      "tracks",     "joints",          "points",
                            "train_types", "trains",    "signalling", "national_values", "monitors",
                            "onboard",     "driver",    "radio",      "position",        "sensors",
                            "hazards",     "detection", "faults",     "service",         "cell_capacity",
                            "dispatcher",  "orders",    "errors",     "handover",        "clear_wrecks_after",
                            "explore",     "promises"};
    return keys;
}

/// In a file of another kind or a newer version, every further message would mislead.
void check_kind_of_file(const Node& document, Reading& reading) {
    const Field root(reading, &document, "");
    if (document.kind == Node::Kind::empty) {
        reading.give_up(document.place, "the file is empty; a scenario needs at least 'line' and 'trains'");
    }
    if (!root.expect(Node::Kind::map, "a scenario, with keys such as 'line' and 'trains'")) {
        reading.throw_if_faulty();
    }
    if (const Node* schema = document.find("schema");
        schema != nullptr && schema->text.find("railtoolkit") != std::string::npos) {
        reading.give_up(schema->place,
                        "this is a railtoolkit file, not a scenario; name it in one, as its 'line' or as a "
                        "train's 'type'");
    }
    if (const Node* losses = document.find("losses");
        losses != nullptr && document.find("trains") == nullptr) {
        reading.give_up(losses->key_place, "this is an analysis, not a scenario; give it to `headway stpa`");
    }
    const Field format = root.below(document.find("format"), "format");
    if (format.whole_number({1}).value_or(newest_format) > newest_format) {
        reading.give_up(format.node().place,
                        "format: this file is for a newer Headway; this one reads format 1");
    }
}

Scenario read_scenario(const Field& root, const std::string& file) {
    const Section top(root, top_keys());
    Scenario scenario;
    static_cast<void>(top["format"].whole_number({1, newest_format}));
    scenario.name = top["name"].name().value_or(printable(std::filesystem::path(file).stem().string()));
    if (!top["horizon"].is("never")) {
        top["horizon"].read(scenario.horizon, a_period);
    }
    top["cycle"].read(scenario.cycle, {a_period.low, 10});
    scenario.monitors = read_monitors(top["monitors"]);

    const Soundness national_is_sound(root.reading());
    const Node national = layered(top["national_values"], "national_values", {Node::Kind::map});
    scenario.national_values = read_national_values(top["national_values"].with(national));
    const NationalValues* sound_national = national_is_sound ? &scenario.national_values : nullptr;

    const Soundness trains_are_sound(root.reading());
    Layout layout = read_layout(top);
    read_cells(top["cell_capacity"], layout, scenario.message_sizes);
    read_trains(top, layout, sound_national, scenario);
    const bool has_sound_trains = static_cast<bool>(trains_are_sound);
    read_signalling(top, layout, scenario);
    read_handover(top["handover"], layout, scenario);
    if (trains_are_sound) {
        read_people(top, layout, scenario);
        read_faults(top["faults"], layout, scenario);
    }
    scenario.monitors.declared = read_hazards(top["hazards"], layout, scenario, has_sound_trains);
    if (has_sound_trains) {
        read_promises(top["promises"], scenario);
    }
    read_service(top["service"], scenario);
    const Section explore(top["explore"], {"faults"});
    scenario.fault_budget =
        static_cast<std::uint32_t>(explore["faults"].whole_number({0, 100}).value_or(scenario.fault_budget));
    read_wreck_clearing(top["clear_wrecks_after"], scenario);
    if (trains_are_sound) {
        check_traffic(top, layout, scenario);
    }
    scenario.network = std::move(layout.network);
    return scenario;
}

Scenario parse(const SourceFile& file, const std::vector<std::string>& settings, const Sources* kept,
               Purpose purpose) {
    Reading reading(kept);
    reading.set_for_exploring(purpose == Purpose::exploring);
    Node document = reading.scenario(file.path, file.content);
    check_kind_of_file(document, reading);
    document = resolve(std::move(document), settings, top_keys(), reading);
    Scenario scenario = read_scenario({reading, &document, ""}, file.path);
    reading.throw_if_faulty();
    scenario.warnings = reading.warnings();
    std::ranges::move(idle_settings(scenario), std::back_inserter(scenario.warnings));
    std::ranges::move(idle_hazards(scenario), std::back_inserter(scenario.warnings));
    scenario.sources = reading.take_sources();
    return scenario;
}

}  // namespace
}  // namespace config

Scenario parse_scenario(const std::string& text, const std::string& file,
                        const std::vector<std::string>& settings, Purpose purpose) {
    return config::parse({file, text}, settings, nullptr, purpose);
}

Scenario reload_scenario(const Sources& kept, const std::vector<std::string>& more_settings,
                         Purpose purpose) {
    std::vector<std::string> settings = kept.settings;
    settings.insert(settings.end(), more_settings.begin(), more_settings.end());
    return config::parse(kept.files.at(0), settings, &kept, purpose);
}

Scenario load_scenario(const std::string& file, const std::vector<std::string>& settings, Purpose purpose) {
    try {
        return parse_scenario(config::read_file(file), file, settings, purpose);
    } catch (const config::FileError& failure) {
        throw InputError(file, 0, std::string("cannot read it: ") + failure.what());
    }
}

std::string resolved_text(const Sources& sources) {
    if (sources.files.empty()) {
        return {};
    }
    config::Reading reading(&sources);
    config::Node document = reading.scenario(sources.files.front().path, sources.files.front().content);
    return config::yaml_text(resolve(std::move(document), sources.settings, config::top_keys(), reading));
}

}  // namespace headway
