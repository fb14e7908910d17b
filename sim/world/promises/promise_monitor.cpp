#include "sim/world/promises/promise_monitor.hpp"

#include <algorithm>
#include <utility>

#include "sim/core/state_key.hpp"

namespace headway {
namespace {

template <class Visit>
void for_each_in(PromiseMask promises, Visit visit) {
    for (; promises != 0; promises &= promises - 1) {
        visit(static_cast<std::size_t>(std::countr_zero(promises)));
    }
}

}  // namespace

PromiseMonitor::PromiseMonitor(const PromiseSet& set, std::size_t trains, std::size_t sections)
    : set_(&set),
      trains_(trains),
      subjects_(trains + sections),
      progress_(subjects_.size() * set.promises.size()),
      registers_(subjects_.size() * set.registers.size()),
      timers_(subjects_.size() * set.timers, Time::never()) {}

void PromiseMonitor::begin(std::size_t subject) {
    PromiseMask made = 0;
    for (std::size_t index = 0; index < set_->promises.size(); ++index) {
        const Promise& promise = set_->promises[index];
        const bool is_named =
            promise.trains.empty() || std::ranges::count(promise.trains, TrainId{subject}) > 0;
        made |= promise.is_about_sections == (subject >= trains_) && is_named ? promise_bit(index) : 0;
        progress_[place_of(subject, index)].in_force = 0;
    }
    subjects_[subject] = {.watched = made, .unseen = made, .due = made};
    std::ranges::copy(set_->registers, registers_.data() + subject * set_->registers.size());
    std::fill_n(timers_.data() + subject * set_->timers, set_->timers, Time::never());
}

void PromiseMonitor::end(std::size_t subject, Time now) {
    for_each_in(subjects_[subject].failing, [&](std::size_t promise) { turn(subject, promise, now); });
    subjects_[subject] = {};
}

[[gnu::noinline]] void PromiseMonitor::judge(std::size_t subject, Time now) {
    Subject& own = subjects_[subject];
    PromiseMask due = std::exchange(own.due, 0);
    if (now >= own.timer) {
        due |= std::exchange(own.timed, 0);
        own.timer = Time::never();
    }
    double* const registers = registers_.data() + subject * set_->registers.size();
    Time* const timers = timers_.data() + subject * set_->timers;
    for_each_in(due & own.watched, [&](std::size_t promise) {
        const PromiseMask bit = promise_bit(promise);
        const Formula::Outcome outcome = set_->promises[promise].formula.look(
            now, (own.unseen & bit) != 0,
            {registers, timers, progress_[place_of(subject, promise)].in_force});
        marks_.tested |= outcome.is_tested ? bit : 0;
        if (outcome.again_at <= now) {
            own.due |= bit;
        } else if (outcome.again_at < Time::never()) {
            own.timed |= bit;
            own.timer = min(own.timer, outcome.again_at);
        }
        if (outcome.fails != ((own.failing & bit) != 0)) [[unlikely]] {
            turn(subject, promise, now);
        }
    });
    own.unseen = 0;
}

void PromiseMonitor::turn(std::size_t subject, std::size_t promise, Time now) {
    std::optional<std::uint32_t>& latest = progress_[place_of(subject, promise)].latest_breach;
    subjects_[subject].failing ^= promise_bit(promise);
    if (latest && !breaches_[*latest].ended) {
        breaches_[*latest].ended = now;
        return;
    }
    latest = static_cast<std::uint32_t>(breaches_.size());
    breaches_.push_back({static_cast<std::uint32_t>(promise),
                         static_cast<std::uint32_t>(subject < trains_ ? subject : subject - trains_), now});
    marks_.failed |= promise_bit(promise);
}

void PromiseMonitor::find_excuses(Breach& breach, Promise::Given condition) {
    const Promise& own = set_->promises[breach.promise];
    const bool is_alike = set_->promises[condition.promise].is_about_sections == own.is_about_sections;
    const std::size_t same = breach.subject + (own.is_about_sections ? trains_ : 0);
    const bool takes_any = condition.by_all || !is_alike;
    for (std::size_t subject = takes_any ? 0 : same; subject < (takes_any ? subjects_.size() : same + 1);
         ++subject) {
        const std::optional<std::uint32_t>& theirs =
            progress_[place_of(subject, condition.promise)].latest_breach;
        if (theirs && breaches_[*theirs].reaches(breach.began, own.looks_back)) {
            breach.excused_by.push_back(*theirs);
        }
    }
}

void PromiseMonitor::settle() {
    for (; settled_ < breaches_.size(); ++settled_) {
        Breach& breach = breaches_[settled_];
        for (const Promise::Given condition : set_->promises[breach.promise].given) {
            find_excuses(breach, condition);
        }
        marks_.broken |= breach.is_excused() ? 0 : promise_bit(breach.promise);
    }
}

// Breaches and marks are results. All that the future takes from them is for how long they still excuse.
void PromiseMonitor::describe(StateKey& key) const {
    const auto& [set, trains, subjects, progress, registers, timers, breaches, settled, marks] = *this;
    const Time longest = std::ranges::max_element(set->promises, {}, &Promise::looks_back)->looks_back;
    for (std::size_t subject = 0; subject < subjects.size(); ++subject) {
        const auto& [watched, unseen, failing, due, timed, timer, had_news] = subjects[subject];
        key.add(watched, unseen, failing);
        for (std::size_t promise = 0; promise < set->promises.size(); ++promise) {
            const auto& [in_force, latest] = progress[place_of(subject, promise)];
            const Time ended = latest ? breaches[*latest].ended.value_or(key.now()) : Time{};
            key.add(watched != 0 ? in_force : 0);
            key.add_deadline(latest ? ended + longest + Time::from_microseconds(1) : Time{});
        }
        for (const Register memory : set->memories) {
            key.add(watched != 0 ? registers[subject * set->registers.size() + memory] : 0);
        }
        for (std::size_t place = 0; place < set->timers && watched != 0; ++place) {
            key.add_deadline(timers[subject * set->timers + place]);
        }
    }
    for (std::size_t place = settled; place < breaches.size(); ++place) {
        key.add(breaches[place].promise, breaches[place].subject, breaches[place].began);
    }
}

}  // namespace headway
