#pragma once

#include <future>
#include <optional>

#include "analysis/work/checkpoint_file.hpp"
#include "analysis/work/ledger.hpp"
#include "analysis/work/stopwatch.hpp"

namespace headway {

/// Keeps a command's stages in a checkpoint file, and gives them back when the command is run again. All that
/// refuses the file throws `InputError`, before anything is written to it.
class Memo {
public:
    /// `asked` has neither scenarios nor stages yet.
    Memo(std::string file, Checkpoint asked);

    [[nodiscard]] const std::string& file() const { return file_.name(); }
    [[nodiscard]] Seconds spent_before() const { return before_ ? before_->spent : 0_s; }

    /// Each scenario that the command reads must be the one that was saved.
    void admit(const Sources& sources);

    /// Where each stage of an order starts. It is the order that the calls below speak of.
    std::vector<Worked> recall(const std::vector<Stage>& stages);
    /// The order has new stages, and leaves saved ones aside.
    [[nodiscard]] bool starts_anew() const { return starts_anew_; }
    void note(const std::vector<Ledger>& ledgers, Seconds clock);
    /// Of the last note that brought the order any units.
    [[nodiscard]] Seconds clock() const;
    /// Marks each count that looks like an ordered one, but was chosen in an earlier sitting.
    void mark_unforeseen(std::vector<Worked>& worked) const;

    /// Often at first, and then every few seconds.
    [[nodiscard]] bool is_due() const;
    /// Writes on a thread of its own, so that a slow disk holds up no rank. False if there is no need.
    bool begin_save(Seconds spent, unsigned workers);
    /// Waits for that. Throws what the writing threw.
    void finish_save();

private:
    void judge(const std::vector<Stage>& stages, const std::vector<std::optional<std::size_t>>& places);
    [[noreturn]] void refuse_as_other_work() const;

    CheckpointFile file_;
    Checkpoint now_;
    std::optional<Checkpoint> before_;  ///< Without its stages.
    StageClaims claims_;
    std::vector<std::size_t> places_;
    /// The flags differ, and it is not yet known whether they ask for the same work. Nothing is written.
    bool on_trial_ = false;
    bool starts_anew_ = false;
    bool has_changed_ = false;
    Stopwatch watch_;
    Seconds next_save_;
    std::future<void> writing_;
};

}  // namespace headway
