#include "tools/headway/watched_crew.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "config/problem.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/json.hpp"
#include "tools/headway/progress.hpp"
#include "tools/headway/signals.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

bool was_interrupted(const Ledger& ledger) {
    return ledger.worked().end == StageEnd::interrupted;
}

void refuse_stopping_rules(const std::vector<Stage>& stages) {
    if (std::ranges::any_of(stages, [](const Stage& stage) { return !stage.is_pilot && stage.enough; })) {
        throw UsageError(
            "this request decides from all results so far when to stop, and a shard sees only its own; give "
            "a "
            "fixed --runs or a --budget instead, or start it under MPI with no --shard");
    }
}

class WatchedCrew final : public Crew {
public:
    explicit WatchedCrew(const WatchedSetup& setup)
        : setup_(setup), memo_(setup.memo), scheduler_(setup.scheduling) {}
    ~WatchedCrew() override {
        // For the pilots since the last save. After an error, the file stays as it is.
        if (memo_ != nullptr && has_unsaved_pilots_ && std::uncaught_exceptions() == 0) {
            save_now();
        }
    }

    std::vector<Worked> work(const std::vector<Stage>& stages) override {
        // What is planned from an interrupted order is not what a resumed command would ask for.
        if (stages.empty() || was_cut_short_) {
            std::vector<Worked> nothing = nothing_of(stages);
            std::ranges::for_each(nothing, [](Worked& each) { each.end = StageEnd::interrupted; });
            return nothing;
        }
        if (setup_.is_shard) {
            refuse_stopping_rules(stages);
        }
        std::vector<Worked> starts = memo_ != nullptr ? memo_->recall(stages) : nothing_of(stages);
        std::vector<Ledger> ledgers = scheduler_.open(stages, std::move(starts));
        tell_start(ledgers);
        carry_out(ledgers);
        was_cut_short_ = std::ranges::any_of(ledgers, was_interrupted);
        const bool only_pilots = std::ranges::all_of(stages, &Stage::is_pilot);
        if (memo_ != nullptr) {
            note(ledgers);
            has_unsaved_pilots_ = true;
            if (was_cut_short_ || !only_pilots) {
                save_now();
            }
        }
        if (setup_.is_shard && (was_cut_short_ || !only_pilots)) {
            end_shard(ledgers);
        }
        std::vector<Worked> worked = worked_of(std::move(ledgers));
        if (memo_ != nullptr) {
            memo_->mark_unforeseen(worked);
        }
        return worked;
    }
    [[nodiscard]] unsigned workers() const override { return scheduler_.workers(); }
    [[nodiscard]] Seconds elapsed() const override {
        if (setup_.is_shard) {
            return 0_s;
        }
        return memo_ != nullptr && !is_at_work_ ? memo_->clock() : scheduler_.elapsed();
    }

private:
    void note(const std::vector<Ledger>& ledgers) {
        const bool stands_still = setup_.is_shard && ledgers.front().stage().is_pilot;
        memo_->note(ledgers, stands_still ? 0_s : scheduler_.elapsed());
    }

    void tell_start(const std::vector<Ledger>& ledgers) {
        std::uint64_t inherited = 0;
        for (const Ledger& ledger : ledgers) {
            inherited += ledger.stage().is_pilot ? 0 : ledger.inherited();
        }
        if (memo_ != nullptr && memo_->starts_anew()) {
            tell(fmt::format("this request is planned anew, so part of the work in {} is not used",
                             memo_->file()));
        } else if (inherited > 0 && !std::exchange(told_of_resuming_, true)) {
            const bool is_spent =
                setup_.scheduling.budget && *setup_.scheduling.budget <= memo_->spent_before();
            tell(fmt::format("going on from {} in {}, after {:.1f} s{}",
                             counted(inherited, ledgers.back().stage().unit_name), memo_->file(),
                             memo_->spent_before().si,
                             is_spent ? "; that time counts, so only a larger --budget adds more" : ""));
        } else if (ledgers.front().stage().is_pilot && ledgers.front().inherited() > 0 &&
                   !std::exchange(told_of_pilot_, true)) {
            tell(fmt::format("going on from the pilot in {}", memo_->file()));
        }
    }

    void carry_out(std::vector<Ledger>& ledgers) {
        meter_.begin_order();
        is_at_work_ = true;
        try {
            scheduler_.work(ledgers, [this](const std::vector<Ledger>& state) { return watch(state); });
        } catch (...) {
            meter_.clear();
            if (memo_ != nullptr && has_tried_file_) {
                note(ledgers);
                save_now();
            }
            throw;
        }
        is_at_work_ = false;
        meter_.clear();
    }

    bool watch(const std::vector<Ledger>& ledgers) {
        const bool is_stopping = stop_was_asked() || scheduler_.is_interrupted();
        const bool has_just_stopped = is_stopping && !std::exchange(told_of_stop_, true);
        // At once on a signal: a launcher kills the ranks a second after it.
        if (memo_ != nullptr && (has_just_stopped || memo_->is_due())) {
            note(ledgers);
            save_meanwhile();
        }
        if (has_just_stopped) {
            meter_.clear();
            tell("finishing the runs under way; interrupt again to give up the result");
        } else if (!is_stopping) {
            const std::optional<Seconds> budget = setup_.scheduling.budget;
            meter_.show(ledgers, budget ? std::optional(*budget - scheduler_.elapsed()) : std::nullopt);
        }
        return !is_stopping;
    }

    void save_meanwhile() {
        finish_save();
        // A file that cannot be written at all is better found before the work than after it.
        if (memo_->begin_save(scheduler_.elapsed(), workers()) && !has_tried_file_) {
            memo_->finish_save();
        }
        has_tried_file_ = true;
    }

    void save_now() {
        finish_save();
        memo_->begin_save(scheduler_.elapsed(), workers());
        setup_.venue->checkpoint_failed = !finish_save();
        has_unsaved_pilots_ = false;
        if (setup_.venue->checkpoint_failed) {
            tell(fmt::format("{} holds only what was saved earlier", memo_->file()));
        } else if (was_cut_short_) {
            tell(fmt::format("the same command goes on from {}", memo_->file()));
        }
    }

    /// A disk that fills up must not cost the work, and may have room again later.
    bool finish_save() {
        try {
            memo_->finish_save();
            return true;
        } catch (const std::exception& error) {
            if (std::exchange(last_save_error_, error.what()) != error.what()) {
                meter_.clear();
                tell(error.what());
            }
            return false;
        }
    }

    [[noreturn]] void end_shard(const std::vector<Ledger>& ledgers) const {
        if (setup_.venue->checkpoint_failed) {
            throw std::runtime_error("the shard was not saved");
        }
        std::uint64_t units = 0;
        for (const Ledger& ledger : ledgers) {
            units += ledger.stage().is_pilot ? 0 : ledger.worked().units;
        }
        const Shard shard = setup_.scheduling.shard;
        print(setup_.json
                  ? shard_json(shard.index + 1, shard.count, memo_->file(), units, was_cut_short_)
                  : fmt::format("{}hard {}/{}: {} saved in {}. `headway merge` adds up the shards.\n",
                                was_cut_short_ ? "PARTIAL s" : "S", shard.index + 1, shard.count,
                                counted(units, ledgers.back().stage().unit_name), printable(memo_->file())));
        throw ShardEnded{was_cut_short_ ? Exit::failure : Exit::done};
    }

    WatchedSetup setup_;
    Memo* memo_;
    Scheduler scheduler_;
    ProgressMeter meter_;
    std::string last_save_error_;
    bool is_at_work_ = false;
    bool was_cut_short_ = false;
    bool has_unsaved_pilots_ = false;
    bool has_tried_file_ = false;
    bool told_of_stop_ = false;
    bool told_of_resuming_ = false;
    bool told_of_pilot_ = false;
};

}  // namespace

std::unique_ptr<Crew> watched_crew(const WatchedSetup& setup) {
    return std::make_unique<WatchedCrew>(setup);
}

}  // namespace headway::cli
