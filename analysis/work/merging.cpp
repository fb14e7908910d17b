#include "analysis/work/merging.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "analysis/work/checkpoint_file.hpp"
#include "analysis/work/packing.hpp"
#include "config/problem.hpp"

namespace headway {
namespace {

/// Adds shards one by one, so that only one is in memory at a time.
class Merger {
public:
    /// Throws `InputError`.
    void add(const std::string& file) {
        const Checkpoint part = read_checkpoint(file);
        require_this_model(part, file);
        if (files_.empty()) {
            merged_ = {.whole = part, .first_file = file, .shards = part.shard.count};
            merged_.whole.shard = {};
            merged_.whole.workers = 0;
            merged_.whole.stages.clear();
        }
        require_fit(part, file);
        files_[part.shard.index] = file;
        Checkpoint& whole = merged_.whole;
        whole.spent = max(whole.spent, part.spent);
        whole.workers += part.workers;
        for (const Sources& sources : part.scenarios) {
            if (whole.scenario_with(sources.settings) == nullptr) {
                whole.scenarios.push_back(sources);
            }
        }
        StageClaims claims;
        for (const SavedStage& stage : part.stages) {
            std::optional<std::size_t> place = claims.claim(whole.stages, stage.key);
            if (!place) {
                whole.stages.push_back(stage);
                sums_.emplace_back();
                place = claims.claim(whole.stages, stage.key);
            }
            if (stage.is_pilot) {
                compare_pilot(whole.stages[*place], stage, file);
            } else {
                add_share(sums_[*place], stage, part, file);
            }
        }
    }

    Merged finish() {
        std::set<std::uint64_t> unfinished;
        for (std::size_t place = 0; place < sums_.size(); ++place) {
            if (sums_[place].task) {
                total(sums_[place], merged_.whole.stages[place], unfinished);
            }
        }
        const bool only_pilots = std::ranges::all_of(merged_.whole.stages, &SavedStage::is_pilot);
        for (std::uint64_t index = 0; index < merged_.shards; ++index) {
            if (!files_.contains(index)) {
                merged_.missing.push_back(index + 1);
            } else if (only_pilots || unfinished.contains(index)) {
                merged_.unfinished.push_back(index + 1);
            }
        }
        return std::move(merged_);
    }

private:
    struct Share {
        std::uint64_t units = 0;
        StageEnd end = StageEnd::interrupted;
        bool foreseen = true;
    };
    struct Sum {
        std::unique_ptr<Task> task;
        std::unique_ptr<Yield> yield;
        std::map<std::uint64_t, Share> shares;
        Seconds clock;
    };

    void require_fit(const Checkpoint& part, const std::string& file) const {
        const Checkpoint& whole = merged_.whole;
        const std::string& first = merged_.first_file;
        require_same_origin(part, file, whole, first);
        for (const Sources& sources : whole.scenarios) {
            require_same_scenario(part, file, sources, first);
        }
        if (part.flags != whole.flags) {
            throw InputError(file, 0,
                             fmt::format("it is of another command: it has `{}`, and {} has `{}`",
                                         part.request(), first, whole.request()));
        }
        if (part.shard.count != merged_.shards) {
            throw InputError(file, 0,
                             fmt::format("it is of another division: it is shard {}/{}, and {} is one of {}",
                                         part.shard.index + 1, part.shard.count, first, merged_.shards));
        }
        if (const auto twin = files_.find(part.shard.index); twin != files_.end()) {
            throw InputError(
                file, 0,
                fmt::format("shard {}/{} is repeated: {} holds the same runs; give each shard once",
                            part.shard.index + 1, part.shard.count, twin->second));
        }
    }

    /// Every shard plays the whole pilot, which shows whether their machines agree.
    static void compare_pilot(SavedStage& kept, const SavedStage& stage, const std::string& file) {
        if (stage.units == kept.units && stage.yield != kept.yield) {
            throw InputError(file, 0, "its pilot had another outcome than the same pilot of an earlier file");
        }
        if (stage.units > kept.units) {
            kept = stage;
        }
    }

    static void add_share(Sum& sum, const SavedStage& stage, const Checkpoint& part,
                          const std::string& file) {
        if (!sum.task) {
            sum.task = task_of(stage, part);
            sum.yield = sum.task->nothing();
        }
        sum.yield->merge(*worked_of(stage, *sum.task, file).yield);
        sum.clock = max(sum.clock, stage.clock);
        sum.shares[part.shard.index] = {stage.units, stage.end, stage.foreseen};
    }

    void total(Sum& sum, SavedStage& stage, std::set<std::uint64_t>& unfinished) {
        stage = {.key = stage.key,
                 .end = StageEnd::completed,
                 .yield = pack_yield(*sum.yield),
                 .clock = sum.clock};
        for (const auto& [index, share] : sum.shares) {
            stage.units += share.units;
        }
        for (std::uint64_t index = 0; index < merged_.shards; ++index) {
            const Share share = sum.shares.contains(index) ? sum.shares[index] : Share{};
            // The ends are declared from the best to the worst.
            stage.end = std::max(stage.end, share.end);
            stage.foreseen = stage.foreseen && share.foreseen && share.end != StageEnd::interrupted;
            merged_.has_gaps =
                merged_.has_gaps || share.units != Shard{index, merged_.shards}.share_of(stage.units);
            if (share.end == StageEnd::interrupted) {
                unfinished.insert(index);
            }
        }
    }

    Merged merged_;
    std::map<std::uint64_t, std::string> files_;  ///< By shard.
    std::vector<Sum> sums_;                       ///< One for each stage of the whole.
};

class MergedCrew final : public Crew {
public:
    explicit MergedCrew(const Merged& merged) : merged_(&merged) {}

    std::vector<Worked> work(const std::vector<Stage>& stages) override {
        clock_ = 0_s;
        std::vector<Worked> worked(stages.size());
        std::ranges::transform(stages, worked.begin(), [this](const Stage& stage) { return recall(stage); });
        return worked;
    }
    [[nodiscard]] unsigned workers() const override { return merged_->whole.workers; }
    [[nodiscard]] Seconds elapsed() const override { return clock_; }

private:
    Worked recall(const Stage& stage) {
        const std::vector<SavedStage>& stages = merged_->whole.stages;
        const std::optional<std::size_t> place = claims_.claim(stages, key_of(stage));
        if (!place) {
            return {stage.task->nothing(), 0, StageEnd::interrupted};
        }
        const SavedStage& saved = stages[*place];
        clock_ = max(clock_, saved.clock);
        Worked worked = worked_of(saved, *stage.task, merged_->first_file);
        if (worked.end == StageEnd::enough && stage.enough) {
            stage.enough(*worked.yield, worked.units);
        } else if (worked.end == StageEnd::completed && worked.units < stage.units) {
            worked.end = StageEnd::interrupted;
        } else if (worked.end == StageEnd::completed && (!saved.foreseen || worked.units > stage.units)) {
            worked.end = StageEnd::budget_spent;
        }
        return worked;
    }

    const Merged* merged_;
    StageClaims claims_;
    Seconds clock_;
};

}  // namespace

Merged merge_shards(const std::vector<std::string>& files) {
    Merger merger;
    std::vector<Problem> problems;
    for (const std::string& file : files) {
        try {
            merger.add(file);
        } catch (const InputError& error) {
            problems.insert(problems.end(), error.problems().begin(), error.problems().end());
        }
    }
    if (!problems.empty()) {
        throw InputError(std::move(problems));
    }
    return merger.finish();
}

void save_merged(const Merged& merged, const std::string& file) {
    if (merged.has_gaps || !merged.missing.empty()) {
        throw InputError(
            file, 0,
            "not written: the shards leave gaps among the runs, so their sum could not be extended; "
            "finish them all with a fixed --runs, or leave out -o");
    }
    CheckpointFile output(file);
    if (const std::optional<Checkpoint> old = output.read()) {
        StageClaims claims;
        const auto is_kept = [&](const SavedStage& stage) {
            const std::optional<std::size_t> place = claims.claim(merged.whole.stages, stage.key);
            return place && merged.whole.stages[*place].units >= stage.units;
        };
        if (old->model != merged.whole.model || old->shard.count > 1 ||
            !std::ranges::all_of(old->stages, is_kept)) {
            throw InputError(file, 0,
                             "it holds a shard, or work that these files lack; give the output another name");
        }
    }
    output.replace(encode(merged.whole));
}

std::unique_ptr<Crew> merged_crew(const Merged& merged) {
    return std::make_unique<MergedCrew>(merged);
}

}  // namespace headway
