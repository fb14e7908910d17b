#include "sim/world/monitors/declared_monitor.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace headway {
namespace {

constexpr Time instant = Time::from_microseconds(1);

/// One hazard and one train at one instant.
struct Look {
    Look(const DeclaredHazard& hazard, TrainId train, const Signals& signals)
        : lacks(hazard.condition.lacks(signals)),
          truths(hazard.condition.truths(lacks)),
          borders_passed(static_cast<std::size_t>(std::ranges::count_if(
              hazard.borders[train.index], [&](Metres border) { return border <= signals.front(); }))) {}

    [[nodiscard]] bool in_place() const { return borders_passed % 2 == 1; }
    [[nodiscard]] bool agrees_with(const Look& other) const {
        return truths == other.truths && borders_passed == other.borders_passed;
    }

    Condition::Lacks lacks;
    Condition::Truths truths;
    std::size_t borders_passed;
};

}  // namespace

/// Judges one hazard for one train over one span of time.
class DeclaredMonitor::Pass {
public:
    Pass(DeclaredMonitor& monitor, const Scene& scene, TrainId train, const Published& unit,
         std::size_t declared, HazardLog& log)
        : monitor_(&monitor),
          scene_(&scene),
          train_(train),
          unit_(&unit),
          hazard_(&(*monitor.hazards_)[declared]),
          number_(declared_hazard(declared)),
          progress_(&monitor.progress_[monitor.place_of(train, declared)]),
          log_(log) {}

    /// Parts the span wherever a comparison changes or the front passes a border.
    void judge(Time from, const Signals& at_start, Time until, const Signals& at_end) {
        began_ = from;
        Look first(*hazard_, train_, at_start);
        const Look last(*hazard_, train_, at_end);
        while (!first.agrees_with(last)) {
            const Time change = first_change(first, from, until);
            if (change == until) {
                break;
            }
            judge_piece(from, first, change, at(change - instant));
            from = change;
            first = at(change);
        }
        judge_piece(from, first, until, last);
    }

private:
    [[nodiscard]] Look at(Time time) const {
        return {*hazard_, train_, monitor_->signals(*scene_, train_, *unit_, time, began_)};
    }

    [[nodiscard]] Time first_change(const Look& before, Time same, Time changed) const {
        while (changed - same > instant) {
            const Time middle = Time::from_microseconds((same.microseconds + changed.microseconds) / 2);
            (at(middle).agrees_with(before) ? same : changed) = middle;
        }
        return changed;
    }

    /// What holds at its first look does so throughout.
    void judge_piece(Time from, const Look& first, Time until, const Look& last) {
        const Condition& condition = hazard_->condition;
        const bool holds = first.in_place() && condition.holds(first.truths);
        if (!holds) {
            progress_->holds_since.reset();
            log_.end(progress_->episode, from);
        } else if (!progress_->holds_since) {
            progress_->holds_since = from;
        }
        if (!first.in_place()) {
            return;
        }
        const Time due = progress_->holds_since.value_or(until) + hazard_->hold;
        const double margin = hazard_->hold > Time{} ? (due - until).seconds().si
                                                     : std::min(condition.margin(first.lacks, first.truths),
                                                                condition.margin(last.lacks, first.truths));
        log_.note_margin(number_, margin);
        if (holds && due <= until) {
            log_.violate(number_, progress_->episode, 0.0 - margin, [&] { return event_at(due); });
        }
    }

    [[nodiscard]] HazardEvent event_at(Time time) const {
        HazardEvent event = scene_->event(train_, time);
        event.speed = motion_at(scene_->body(train_), time).speed;
        if (hazard_->condition.reads(SignalSource::train_ahead)) {
            if (const std::optional<TrainAhead> ahead =
                    monitor_->ahead_.find(*scene_, train_, time, began_)) {
                event.trains.push_back(ahead->train);
            }
        }
        return event;
    }

    const DeclaredMonitor* monitor_;
    const Scene* scene_;
    TrainId train_;
    const Published* unit_;
    const DeclaredHazard* hazard_;
    Hazard number_;
    Progress* progress_;
    HazardLog& log_;
    Time began_;
};

DeclaredMonitor::DeclaredMonitor(const Layout& layout)
    : hazards_(&layout.parameters().declared),
      reads_train_ahead_(std::ranges::any_of(
          *hazards_,
          [](const DeclaredHazard& hazard) { return hazard.condition.reads(SignalSource::train_ahead); })),
      judged_until_(hazards_->empty() ? 0 : layout.train_count(), Time::never()),
      progress_(hazards_->size() * layout.train_count()),
      ahead_(reads_train_ahead_ ? TrainsAhead(layout) : TrainsAhead()) {}

void DeclaredMonitor::enter(const Scene& scene, TrainId train, Time now) {
    if (!hazards_->empty()) {
        judged_until_[train.index] = now;
    }
    if (reads_train_ahead_) {
        ahead_.enter(scene, train, now);
    }
}

void DeclaredMonitor::leave(TrainId train) {
    if (reads_train_ahead_) {
        ahead_.leave(train);
    }
}

void DeclaredMonitor::release(TrainId train, HazardLog& log) {
    if (hazards_->empty()) {
        return;
    }
    const Time end = std::exchange(judged_until_[train.index], Time::never());
    for (std::size_t declared = 0; declared < hazards_->size(); ++declared) {
        log.end(progress_[place_of(train, declared)].episode, end);
        progress_[place_of(train, declared)].holds_since.reset();
    }
}

Signals DeclaredMonitor::signals(const Scene& scene, TrainId train, const Published& unit, Time time,
                                 Time as_of) const {
    return {scene.body(train), unit,
            reads_train_ahead_ ? ahead_.find(scene, train, time, as_of) : std::nullopt, time};
}

void DeclaredMonitor::judge(const Scene& scene, TrainId train, const Published& unit, Time until,
                            HazardLog& log) {
    while (judged_until_[train.index] < until) {
        const Time from = judged_until_[train.index];
        TrainsAhead::Span span{until};
        if (reads_train_ahead_) {
            ahead_.follow(scene, scene.body(train).step().start);
            span = ahead_.look(scene, train, from, until);
        }
        judged_until_[train.index] = span.until;
        const Signals first(scene.body(train), unit, span.at_start, from);
        const Signals last(scene.body(train), unit, span.at_end, span.until);
        for (std::size_t declared = 0; declared < hazards_->size(); ++declared) {
            if (!(*hazards_)[declared].borders[train.index].empty()) {
                Pass(*this, scene, train, unit, declared, log).judge(from, first, span.until, last);
            }
        }
    }
}

double DeclaredMonitor::nearness(const Scene& scene, TrainId train, const Published& unit,
                                 Hazard hazard) const {
    constexpr Metres unit_of_way = 1000_m;
    const std::size_t declared = index_of(hazard) - all_hazards.size();
    const DeclaredHazard& rule = hazards_->at(declared);
    const std::vector<Metres>& borders = rule.borders[train.index];
    const Time now = judged_until_[train.index];
    if (now >= Time::never()) {
        return std::numeric_limits<double>::infinity();
    }
    const Signals present = signals(scene, train, unit, now, now);
    const Look look(rule, train, present);
    if (look.borders_passed == borders.size()) {
        return std::numeric_limits<double>::infinity();
    }
    const bool is_held = rule.hold > Time{};
    const double robustness = rule.condition.robustness(look.lacks);
    if (!look.in_place() || !rule.condition.holds(look.truths)) {
        const Metres way = look.in_place() ? 0_m : borders[look.borders_passed] - present.front();
        return (is_held ? 1 : 0) + way / unit_of_way + std::max(robustness, Condition::tolerance);
    }
    const Time held = now - progress_[place_of(train, declared)].holds_since.value_or(now);
    return is_held ? (rule.hold - held).seconds() / rule.hold.seconds() : std::min(robustness, 0.0);
}

}  // namespace headway
