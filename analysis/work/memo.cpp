#include "analysis/work/memo.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analysis/work/packing.hpp"
#include "config/problem.hpp"
#include "config/text/wording.hpp"

namespace headway {
namespace {

/// Without those that only say how much to do, and where to write it.
Checkpoint::Flags essence_of(Checkpoint::Flags flags) {
    flags.erase("--runs");
    flags.erase("--budget");
    flags.erase("--output");
    return flags;
}

/// A switch, such as --rare, always asks for other work.
Checkpoint::Flags switches_of(Checkpoint::Flags flags) {
    std::erase_if(flags, [](const auto& flag) { return flag.second != std::vector<std::string>{""}; });
    return flags;
}

std::string shard_text(Shard shard) {
    return shard.count == 1 ? "no --shard" : fmt::format("--shard {}/{}", shard.index + 1, shard.count);
}

bool has_more_than_pilots(const std::vector<SavedStage>& stages) {
    return !std::ranges::all_of(stages, &SavedStage::is_pilot);
}

}  // namespace

Memo::Memo(std::string file, Checkpoint asked)
    : file_(std::move(file)), now_(std::move(asked)), before_(file_.read()) {
    if (!before_) {
        return;
    }
    require_this_model(*before_, file_.name());
    require_same_origin(*before_, file_.name(), now_, "this command");
    if (before_->shard != now_.shard) {
        throw InputError(file_.name(), 0,
                         fmt::format("it is of another shard: it has {}, and this command has {}",
                                     shard_text(before_->shard), shard_text(now_.shard)));
    }
    if (switches_of(before_->flags) != switches_of(now_.flags)) {
        refuse_as_other_work();
    }
    now_.scenarios = before_->scenarios;
    now_.stages = std::exchange(before_->stages, {});
    has_changed_ = before_->flags != now_.flags;
    on_trial_ = has_changed_ &&
                (has_more_than_pilots(now_.stages) || essence_of(before_->flags) != essence_of(now_.flags));
}

void Memo::admit(const Sources& sources) {
    if (!now_.scenarios.empty()) {
        require_same_scenario(now_, file(), sources, "this command");
    }
    std::erase_if(now_.scenarios, [&](const Sources& kept) { return kept.settings == sources.settings; });
    now_.scenarios.push_back({sources.files, sources.settings});
}

std::vector<Worked> Memo::recall(const std::vector<Stage>& stages) {
    std::vector<std::string> keys;
    std::vector<std::optional<std::size_t>> found;
    found.reserve(stages.size());
    for (const Stage& stage : stages) {
        found.push_back(claims_.claim(now_.stages, keys.emplace_back(key_of(stage))));
    }
    judge(stages, found);
    std::vector<Worked> starts = nothing_of(stages);
    places_.clear();
    for (std::size_t index = 0; index < stages.size(); ++index) {
        if (found[index]) {
            starts[index] = worked_of(now_.stages[*found[index]], *stages[index].task, file());
            places_.push_back(*found[index]);
        } else {
            now_.stages.push_back({.key = keys[index],
                                   .is_pilot = stages[index].is_pilot,
                                   .yield = pack_yield(*starts[index].yield)});
            places_.push_back(claims_.claim(now_.stages, keys[index]).value());
            has_changed_ = true;
        }
    }
    return starts;
}

void Memo::judge(const std::vector<Stage>& stages, const std::vector<std::optional<std::size_t>>& places) {
    starts_anew_ = false;
    if (std::ranges::all_of(stages, &Stage::is_pilot)) {
        return;
    }
    // No count was typed, so it can fall only because a pilot has gone on and planned other work.
    const bool pilots_plan =
        now_.flags.contains("--rare") && now_.flags.contains("--budget") && !now_.flags.contains("--runs");
    std::ptrdiff_t known = 0;
    for (std::size_t index = 0; index < stages.size(); ++index) {
        const Stage& stage = stages[index];
        if (stage.is_pilot || !places[index]) {
            continue;
        }
        ++known;
        SavedStage& saved = now_.stages[*places[index]];
        const std::uint64_t wanted = now_.shard.share_of(stage.units);
        if (saved.units > wanted && pilots_plan) {
            saved = {.key = saved.key, .yield = pack_yield(*stage.task->nothing())};
            starts_anew_ = has_changed_ = true;
        } else if (saved.units > wanted) {
            throw InputError(
                file(), 0,
                fmt::format("it holds {}, and this command asks for only {}, which cannot be taken "
                            "out of them; ask for more, or show it with `headway merge`",
                            config::counted(saved.units, stage.unit_name), wanted));
        }
    }
    if (!std::exchange(on_trial_, false)) {
        return;
    }
    const bool leaves_some = known < std::ranges::count(now_.stages, false, &SavedStage::is_pilot);
    if ((known == 0 || leaves_some) && essence_of(before_->flags) != essence_of(now_.flags)) {
        refuse_as_other_work();
    }
    starts_anew_ =
        starts_anew_ || (leaves_some && known < std::ranges::count(stages, false, &Stage::is_pilot));
}

void Memo::refuse_as_other_work() const {
    throw InputError(file(), 0,
                     fmt::format("it is of another command: it has `{}`, and `{}` is other work",
                                 before_->request(), now_.request()));
}

Seconds Memo::clock() const {
    Seconds latest;
    for (const std::size_t place : places_) {
        latest = max(latest, now_.stages[place].clock);
    }
    return latest;
}

void Memo::note(const std::vector<Ledger>& ledgers, Seconds clock) {
    for (std::size_t index = 0; index < ledgers.size(); ++index) {
        const Worked& worked = ledgers[index].worked();
        SavedStage& saved = now_.stages[places_.at(index)];
        if (worked.units != saved.units) {
            saved.yield = pack_yield(*worked.yield);
            saved.units = worked.units;
            saved.clock = clock;
            saved.foreseen = worked.end == StageEnd::completed;
            has_changed_ = true;
        }
        has_changed_ = std::exchange(saved.end, worked.end) != worked.end || has_changed_;
    }
}

void Memo::mark_unforeseen(std::vector<Worked>& worked) const {
    for (std::size_t index = 0; index < worked.size(); ++index) {
        if (worked[index].end == StageEnd::completed && !now_.stages[places_.at(index)].foreseen) {
            worked[index].end = StageEnd::budget_spent;
        }
    }
}

bool Memo::is_due() const {
    return watch_.elapsed() >= next_save_ &&
           (!writing_.valid() || writing_.wait_for(std::chrono::seconds(0)) == std::future_status::ready);
}

bool Memo::begin_save(Seconds spent, unsigned workers) {
    next_save_ = watch_.elapsed() + clamp(watch_.elapsed() / 2, 0.05_s, 3_s);
    if (writing_.valid()) {
        writing_.wait();
    }
    if (on_trial_ || !std::exchange(has_changed_, false)) {
        return false;
    }
    now_.spent = spent;
    now_.workers = workers;
    writing_ = std::async(std::launch::async, [this, copy = now_] { file_.replace(encode(copy)); });
    return true;
}

void Memo::finish_save() {
    try {
        if (writing_.valid()) {
            writing_.get();
        }
    } catch (...) {
        has_changed_ = true;
        throw;
    }
}

}  // namespace headway
