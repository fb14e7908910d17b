#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "sim/world/promises/promise.hpp"

namespace headway {

class StateKey;

/// Judges the promises on the values that it is given. Its subjects are the trains, and after them the
/// sections. The logic of a body runs only when one of its truths has changed or its time has come.
class PromiseMonitor {
public:
    PromiseMonitor(const PromiseSet& set, std::size_t trains, std::size_t sections);

    /// A subject is watched from `begin` to `end`, each time afresh.
    void begin(std::size_t subject);
    void end(std::size_t subject, Time now);
    /// The promises that are made for it just now.
    [[nodiscard]] PromiseMask watched(std::size_t subject) const { return subjects_[subject].watched; }

    void set(std::size_t subject, const PromiseSet::Input& input, double value) {
        double& held = registers_[subject * set_->registers.size() + input.place];
        if (input.is_truth && std::bit_cast<std::uint64_t>(held) != std::bit_cast<std::uint64_t>(value)) {
            subjects_[subject].due |= input.readers;
        }
        held = value;
    }
    /// After the signals are set. `has_news` at the first look, and if one that changes by events may have.
    void look(std::size_t subject, Time now, bool has_news) {
        Subject& own = subjects_[subject];
        const SplitArithmetic& numbers = subject < trains_ ? set_->of_trains : set_->of_sections;
        // Once more after news, for the previous values to catch up.
        if (std::exchange(own.had_news, has_news) || has_news) {
            own.due |= numbers.steady.work_out(&registers_[subject * set_->registers.size()]);
        }
        if (!numbers.running.comparisons.empty()) {
            own.due |= numbers.running.work_out(&registers_[subject * set_->registers.size()]);
        }
        if (own.due != 0 || now >= own.timer) {
            judge(subject, now);
        }
    }
    /// After a look at all subjects: finds the excuses of the breaches that are new.
    void settle();

    [[nodiscard]] const std::vector<Breach>& breaches() const { return breaches_; }
    [[nodiscard]] const PromiseMarks& marks() const { return marks_; }
    void describe(StateKey& key) const;

private:
    struct Subject {
        PromiseMask watched = 0;
        PromiseMask unseen = 0;
        PromiseMask failing = 0;
        // These only save work.
        PromiseMask due = 0;
        PromiseMask timed = 0;
        Time timer = Time::never();
        bool had_news = false;
    };
    struct Progress {
        std::uint64_t in_force = 0;
        std::optional<std::uint32_t> latest_breach;
    };

    void judge(std::size_t subject, Time now);
    void turn(std::size_t subject, std::size_t promise, Time now);
    void find_excuses(Breach& breach, Promise::Given condition);
    [[nodiscard]] std::size_t place_of(std::size_t subject, std::size_t promise) const {
        return subject * set_->promises.size() + promise;
    }

    const PromiseSet* set_;
    std::size_t trains_;
    std::vector<Subject> subjects_;
    std::vector<Progress> progress_;
    std::vector<double> registers_;
    std::vector<Time> timers_;
    std::vector<Breach> breaches_;
    std::size_t settled_ = 0;
    PromiseMarks marks_;
};

}  // namespace headway
