#include "analysis/work/checkpoint.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/work/model_version.hpp"
#include "analysis/work/packing.hpp"
#include "config/problem.hpp"

namespace headway {
namespace {

std::string settings_text(const std::vector<std::string>& settings) {
    return settings.empty() ? "no --set" : fmt::format("--set {}", fmt::join(settings, " --set "));
}

/// The file of `wanted` whose counterpart in `saved` has another content.
const SourceFile* changed_file(const Sources& saved, const Sources& wanted) {
    // Under other settings, the other files need not be the same ones.
    const std::size_t compared = saved.settings == wanted.settings ? wanted.files.size() : 1;
    for (std::size_t index = 0; index < compared; ++index) {
        if (index >= saved.files.size() || saved.files[index].content != wanted.files[index].content) {
            return &wanted.files[index];
        }
    }
    return nullptr;
}

}  // namespace

const Sources* Checkpoint::scenario_with(const std::vector<std::string>& all_settings) const {
    const auto found = std::ranges::find(scenarios, all_settings, &Sources::settings);
    return found != scenarios.end() ? &*found : nullptr;
}

std::string Checkpoint::request() const {
    std::string text = command;
    for (const auto& [flag, values] : flags) {
        for (const std::string& value : values) {
            text += fmt::format(" {}{}{}", flag, value.empty() ? "" : " ", value);
        }
    }
    return text;
}

Worked worked_of(const SavedStage& saved, const Task& task, const std::string& file) {
    try {
        return {unpack_yield(saved.yield, task), saved.units, saved.end};
    } catch (const std::exception& error) {
        throw InputError(file, 0, fmt::format("this checkpoint is damaged: {}", error.what()));
    }
}

std::optional<std::size_t> StageClaims::claim(const std::vector<SavedStage>& saved, const std::string& key) {
    std::size_t& place = search_from_[key];
    while (place < saved.size()) {
        if (saved[place++].key == key) {
            return place - 1;
        }
    }
    return std::nullopt;
}

void require_this_model(const Checkpoint& saved, const std::string& file) {
    if (saved.model != model_version()) {
        throw InputError(
            file, 0,
            fmt::format("`{}` was saved in it by another model version, {} of Headway {}, and this "
                        "is {}; use that build, or start anew in another file",
                        saved.request(), saved.model, saved.version, model_version()));
    }
}

void require_same_origin(const Checkpoint& saved, const std::string& file, const Checkpoint& wanted,
                         const std::string& other) {
    const auto refuse = [&](std::string_view what, const auto& its, const auto& others) {
        throw InputError(
            file, 0, fmt::format("it is of another {}: it has {}, and {} has {}", what, its, other, others));
    };
    if (saved.command != wanted.command) {
        refuse("command", saved.command, wanted.command);
    }
    if (saved.seed != wanted.seed) {
        refuse("seed", fmt::format("--seed {}", saved.seed), fmt::format("--seed {}", wanted.seed));
    }
    if (saved.settings != wanted.settings) {
        refuse("scenario", settings_text(saved.settings), settings_text(wanted.settings));
    }
}

void require_same_scenario(const Checkpoint& saved, const std::string& file, const Sources& wanted,
                           const std::string& other) {
    const Sources* twin = saved.scenario_with(wanted.settings);
    const Sources& nearest = twin != nullptr ? *twin : saved.scenarios.at(0);
    if (const SourceFile* changed = changed_file(nearest, wanted)) {
        throw InputError(
            file, 0,
            fmt::format("it is of another scenario: it was made from {}, and {} of {} differs from "
                        "what was read then",
                        nearest.files.front().path, changed->path, other));
    }
}

}  // namespace headway
