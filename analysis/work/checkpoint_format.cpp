#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <sstream>

#include "analysis/work/checkpoint.hpp"
#include "analysis/work/packing.hpp"
#include "config/load.hpp"
#include "mission/mission.hpp"

namespace headway {
namespace {

constexpr std::string_view mark = "headway checkpoint ";
constexpr int format = 1;
constexpr std::array<std::string_view, 4> end_names{"completed", "enough", "budget_spent", "interrupted"};

unsigned long checksum(std::string_view bytes, unsigned long so_far = 0) {
    return crc32_z(so_far, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

std::string first_line(std::string_view body) {
    return fmt::format("{}{} {} {:08x}\n", mark, format, body.size(), checksum(body));
}

SavedStage loaded_stage(const Json& saved) {
    const auto* const end = std::ranges::find(end_names, saved.at("end").get<std::string>());
    if (end == end_names.end()) {
        throw std::invalid_argument("a stage has an unknown end");
    }
    return {bytes_of(saved.at("key")),   saved.at("pilot"),
            saved.at("units"),           static_cast<StageEnd>(end - end_names.begin()),
            saved.at("foreseen"),        bytes_of(saved.at("yield")),
            Seconds{saved.at("clock_s")}};
}

Checkpoint loaded(const Json& saved) {
    Checkpoint checkpoint{.version = saved.at("version"),
                          .model = saved.at("model"),
                          .command = saved.at("command"),
                          .seed = saved.at("seed"),
                          .settings = saved.at("settings"),
                          .shard = {saved.at("shard").get<std::uint64_t>() - 1, saved.at("shards")},
                          .spent = Seconds{saved.at("spent_s")},
                          .workers = saved.at("workers"),
                          .scenarios = loaded_scenarios(saved.at("scenarios"))};
    for (const auto& [flag, values] : saved.at("flags").items()) {
        values.get_to(checkpoint.flags[flag]);
    }
    std::ranges::transform(saved.at("stages"), std::back_inserter(checkpoint.stages), loaded_stage);
    if (checkpoint.shard.index >= checkpoint.shard.count || checkpoint.shard.count > Shard::most ||
        checkpoint.scenarios.empty()) {
        throw std::invalid_argument("it has no scenario, or no valid shard");
    }
    return checkpoint;
}

}  // namespace

std::string encode(const Checkpoint& checkpoint) {
    Json stages = Json::array();
    for (const SavedStage& stage : checkpoint.stages) {
        stages.push_back({{"key", as_bytes(stage.key)},
                          {"pilot", stage.is_pilot},
                          {"units", stage.units},
                          {"end", end_names.at(static_cast<std::size_t>(stage.end))},
                          {"foreseen", stage.foreseen},
                          {"clock_s", stage.clock.si},
                          {"yield", as_bytes(stage.yield)}});
    }
    const std::string body = pack({{"version", checkpoint.version},
                                   {"model", checkpoint.model},
                                   {"command", checkpoint.command},
                                   {"seed", checkpoint.seed},
                                   {"settings", checkpoint.settings},
                                   {"flags", checkpoint.flags},
                                   {"shard", checkpoint.shard.index + 1},
                                   {"shards", checkpoint.shard.count},
                                   {"spent_s", checkpoint.spent.si},
                                   {"workers", checkpoint.workers},
                                   {"scenarios", saved_scenarios(checkpoint.scenarios)},
                                   {"stages", std::move(stages)}});
    return first_line(body) + body;
}

bool starts_like_checkpoint(std::string_view bytes) {
    return bytes.starts_with(mark);
}

Checkpoint decode_checkpoint(std::string_view bytes, const std::string& file) {
    if (!starts_like_checkpoint(bytes)) {
        throw InputError(file, 0,
                         bytes.empty() ? "it is empty: nothing was saved in it"
                                       : "this is not a checkpoint, or its start is damaged; give a file "
                                         "that --checkpoint wrote");
    }
    const std::size_t start = std::min(bytes.find('\n'), bytes.size() - 1) + 1;
    const std::string_view body = bytes.substr(start);
    int its_format = 0;
    std::size_t length = 0;
    std::istringstream(std::string(bytes.substr(mark.size(), start - mark.size()))) >> its_format >> length;
    if (its_format > format) {
        throw InputError(
            file, 0,
            fmt::format("this checkpoint has format {}, of a newer Headway; this one reads format {}",
                        its_format, format));
    }
    if (bytes.substr(0, start) != first_line(body)) {
        throw InputError(
            file, 0,
            fmt::format("this checkpoint is damaged: {}; restore a copy, or remove it to start anew",
                        body.size() < length ? "it is cut short" : "its checksum is wrong"));
    }
    try {
        return loaded(unpack(body));
    } catch (const std::exception& error) {
        throw InputError(file, 0, fmt::format("this checkpoint is damaged: {}", error.what()));
    }
}

std::string key_of(const Stage& stage) {
    Json plans = Json::array();
    for (const std::shared_ptr<const Plan>& plan : stage.task->plans()) {
        const Sources& sources = scenario_of(*plan).sources;
        unsigned long sum = 0;
        for (const SourceFile& file : sources.files) {
            sum = checksum(file.content, sum);
        }
        plans.push_back({{"settings", sources.settings}, {"checksum", sum}});
    }
    return pack({{"task", stage.task->describe()},
                 {"plans", std::move(plans)},
                 {"pilot_units", stage.is_pilot ? Json(stage.units) : Json()}});
}

std::unique_ptr<Task> task_of(const SavedStage& stage, const Checkpoint& checkpoint) {
    const Json key = unpack(stage.key);
    Plans plans;
    for (const Json& plan : key.at("plans")) {
        const Sources* sources = checkpoint.scenario_with(plan.at("settings"));
        if (sources == nullptr) {
            throw std::invalid_argument("a stage's scenario is not in the checkpoint");
        }
        plans.push_back(make_plan(reload_scenario(*sources)));
    }
    return make_task(key.at("task"), plans);
}

}  // namespace headway
