#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/work/block.hpp"
#include "analysis/work/crew.hpp"
#include "config/sources.hpp"

namespace headway {

struct SavedStage {
    std::string key;  ///< See `key_of`.
    bool is_pilot = false;
    std::uint64_t units = 0;
    StageEnd end = StageEnd::interrupted;
    /// The count is one that was ordered, and not one that a clock, a signal or a stopping rule chose.
    bool foreseen = true;
    std::string yield;  ///< Packed.
    Seconds clock;      ///< The crew's, when it had these units.
};

/// All that a command has done so far, and all that is needed to show it. docs/clusters.md has the format.
struct Checkpoint {
    using Flags = std::map<std::string, std::vector<std::string>, std::less<>>;

    std::string version;  ///< Of the program.
    std::string model;
    std::string command;
    std::uint64_t seed = 0;
    std::vector<std::string> settings;
    /// The other flags that say what is asked. Those that say who does the work are left out.
    Flags flags;
    Shard shard;
    Seconds spent;
    unsigned workers = 0;
    std::vector<Sources> scenarios;  ///< One for each list of settings that the command used.
    std::vector<SavedStage> stages;

    [[nodiscard]] const Sources* scenario_with(const std::vector<std::string>& all_settings) const;
    /// The command and its `flags`, for a message.
    [[nodiscard]] std::string request() const;
};

std::string encode(const Checkpoint& checkpoint);
/// Throws an `InputError` that names `file`.
Checkpoint decode_checkpoint(std::string_view bytes, const std::string& file);
bool starts_like_checkpoint(std::string_view bytes);

/// Packed: the task's description, its plans' settings and checksums, and a pilot's size. A command that
/// orders the same task twice has two stages under one key, in that order.
std::string key_of(const Stage& stage);
/// The task of a saved stage, made from the checkpoint alone.
std::unique_ptr<Task> task_of(const SavedStage& stage, const Checkpoint& checkpoint);
/// Throws an `InputError` that names `file`.
Worked worked_of(const SavedStage& saved, const Task& task, const std::string& file);

/// Finds a command's stages among the saved ones, each at most once.
class StageClaims {
public:
    /// The place of the stage in `saved`.
    std::optional<std::size_t> claim(const std::vector<SavedStage>& saved, const std::string& key);

private:
    std::map<std::string, std::size_t> search_from_;
};

// These throw an `InputError` that names `file`, which holds `saved`. `other` says where the rest is from.

void require_this_model(const Checkpoint& saved, const std::string& file);
/// The command's name, the seed and the settings.
void require_same_origin(const Checkpoint& saved, const std::string& file, const Checkpoint& wanted,
                         const std::string& other);
/// By the contents of the files, wherever they lie.
void require_same_scenario(const Checkpoint& saved, const std::string& file, const Sources& wanted,
                           const std::string& other);

}  // namespace headway
