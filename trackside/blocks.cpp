#include "trackside/blocks.hpp"

#include <algorithm>
#include <utility>

namespace headway {
namespace {

/// More than a train runs in the microsecond to which times are rounded.
constexpr Metres rounding{1e-3};

}  // namespace

Metres Whereabouts::furthest_at(Time time) const {
    // Assumed: no train gains speed faster, and none is faster than it reports by more than this.
    constexpr Acceleration strongest = 2_mps2;
    constexpr Speed misread = 12_kmh;
    const Seconds since = max(time - reported_at, Time{}).seconds();
    return max_safe_front + (speed + misread + strongest * since * 0.5) * since;
}

Blocks::Blocks(const Setup& setup, std::size_t trains) : map_(setup.sections), latency_(setup.latency) {
    if (map_ != nullptr && !map_->empty()) {
        sections_.resize(map_->size());
        holds_.resize(map_->first_block(map_->size()));
        tenants_.resize(trains);
    }
}

bool Blocks::take(const Occupancy& report) {
    Section& section = sections_[report.section.index];
    if (report.sent <= section.shows.sent) {
        return false;
    }
    // The end of a failure may be all that there was to it. If not, it is found again.
    const bool is_repaired = section.shows.failed && !report.failed;
    section.is_intruded = section.is_intruded && report.occupied && !is_repaired;
    section.repaired_at = is_repaired ? report.sent : section.repaired_at;
    section.shows = report;
    return true;
}

void Blocks::recheck(SectionId id, Time due, Findings& findings) {
    if (std::exchange(sections_[id.index].recheck_at, due) != due) {
        findings.timers.push_back({id, due});
    }
}

void Blocks::judge(Time now, SectionId id, Findings& findings) {
    Section& section = sections_[id.index];
    if (!section.shows.occupied || section.shows.failed || section.is_intruded) {
        return;
    }
    const Time since = max(max(section.shows.since, section.repaired_at), section.left_at.value_or(Time{}));
    for (std::size_t block = map_->first_block(id.index); block < map_->first_block(id.index + 1U); ++block) {
        for (const Hold& hold : holds_[block]) {
            if (hold.block.rear <= tenants_[hold.train.index].where.furthest_at(since) + rounding) {
                return;
            }
        }
    }
    // A train's own report of leaving may come before that of the device.
    if (section.left_at && now < *section.left_at + latency_) {
        recheck(id, *section.left_at + latency_, findings);
        return;
    }
    section.is_intruded = true;
    findings.intruded.push_back(id);
}

void Blocks::follow_report(RouteId route, Metres rear, Whereabouts& where) const {
    const std::vector<Span>& spans = map_->sections_on(route);
    const SpanRange passed = spans_within(spans, {where.held_rear, rear});
    for (std::size_t index = passed.first; index < passed.end; ++index) {
        if (system_of(spans[index]) == System::fixed_block) {
            rear = min(rear, spans[index].extent.rear);
        }
    }
    if (rear > where.held_rear) {
        where.held_rear = rear;
        where.rear_since = where.reported_at;
    }
}

/// The check of the sequence: a section that clears under a train which is seen nowhere else frees nothing.
bool Blocks::has_run_on(const std::vector<Span>& spans, std::size_t index, Metres claimed_to,
                        const Whereabouts& where) const {
    if (where.has_left || where.min_safe_front > spans[index].extent.front) {
        return true;
    }
    if (index + 1 == spans.size() || !adjoin(spans[index], spans[index + 1])) {
        return claimed_to > spans[index].extent.front &&
               sections_[spans[index].section.index].shows.since > where.rear_since;
    }
    for (++index; index < spans.size() && spans[index].extent.rear < claimed_to; ++index) {
        if (sections_[spans[index].section.index].shows.occupied) {
            return true;
        }
    }
    return false;
}

void Blocks::free_behind(Time now, RouteId route, Metres claimed_to, Metres confirmed_rear,
                         Whereabouts& where, Findings& findings) {
    const std::vector<Span>& spans = map_->sections_on(route);
    follow_report(route, confirmed_rear, where);
    // The first section can tell nothing of a train that has yet to reach it.
    if (where.held_rear < 0_m && where.min_safe_front <= 0_m) {
        where.rear_since = Time::never();
    }
    if (where.rear_since >= Time::never()) {
        return;
    }
    for (std::size_t index = spans_within(spans, {where.held_rear, where.held_rear}).first;
         index < spans.size(); ++index) {
        const Span& span = spans[index];
        const Occupancy& shows = sections_[span.section.index].shows;
        // Track with no detection may hold lost wagons. What lies outside the area is left out.
        const bool holds_rear = span.extent.rear - max(where.held_rear, 0_m) < rounding;
        if (!holds_rear || shows.occupied || !has_run_on(spans, index, claimed_to, where)) {
            return;
        }
        // It was clear before the rear got there. Only silence can show that it was so afterwards too.
        if (shows.since < where.rear_since && now < where.rear_since + latency_) {
            recheck(span.section, where.rear_since + latency_, findings);
            return;
        }
        where.held_rear = span.extent.front;
        where.rear_since = max(where.rear_since, shows.since);
        where.max_safe_front = max(where.max_safe_front, where.held_rear);
    }
}

void Blocks::keep(Time now, TrainId train, RouteId route, Metres claimed_to, const Whereabouts& where,
                  Findings& findings) {
    const std::vector<Span>& blocks = map_->blocks_on(route);
    Tenant& tenant = tenants_[train.index];
    SpanRange held =
        claimed_to > where.held_rear ? spans_within(blocks, {where.held_rear, claimed_to}) : SpanRange{};
    while (where.integrity_unknown && held.first > 0 && held.first < held.end &&
           blocks[held.first - 1].section == blocks[held.first].section) {
        --held.first;
    }
    const SpanRange before = std::exchange(tenant, {held, where}).held;
    for (std::size_t index = held.first; index < held.end; ++index) {
        if (!before.holds(index)) {
            holds_[blocks[index].block].push_back({train, blocks[index].extent});
        }
    }
    for (std::size_t index = before.first; index < before.end; ++index) {
        const Span& block = blocks[index];
        if (!held.holds(index)) {
            std::erase_if(holds_[block.block], [&](const Hold& hold) {
                return hold.train == train && hold.block.rear == block.extent.rear;
            });
            if (block.extent.rear < where.max_safe_front) {
                sections_[block.section.index].left_at = now;
            }
        }
    }
    for (std::size_t index = before.first; index < before.end; ++index) {
        judge(now, blocks[index].section, findings);
    }
}

std::optional<Bar> Blocks::first_bar(TrainId train, RouteId route, Extent within, Metres surely_reached,
                                     const Exempt& exempt) const {
    const std::vector<Span>& blocks = map_->blocks_on(route);
    const SpanRange range = spans_within(blocks, within);
    for (std::size_t index = range.first; index < range.end; ++index) {
        const Span& block = blocks[index];
        const Section& section = sections_[block.section.index];
        if (section.is_intruded && !exempt.bars) {
            return Bar{block.extent.rear};
        }
        if (block.extent.rear < surely_reached) {
            continue;
        }
        if (section.shows.failed && !exempt.bars) {
            return Bar{block.extent.rear};
        }
        if (system_of(block) == System::moving_block) {
            continue;
        }
        for (const Hold& hold : holds_[block.block]) {
            if (!(hold.train == train) && !exempt.has(hold.train)) {
                return Bar{block.extent.rear, hold.train};
            }
        }
        if (system_of(block) == System::fixed_block && section.shows.occupied && !exempt.bars &&
            !tenants_[train.index].held.holds(index)) {
            return Bar{block.extent.rear};
        }
    }
    return std::nullopt;
}

const Span* Blocks::span_at(RouteId route, Metres place) const {
    if (empty()) {
        return nullptr;
    }
    const std::vector<Span>& spans = map_->sections_on(route);
    const SpanRange range = spans_within(spans, {place, place + rounding});
    return range.first < range.end ? &spans[range.first] : nullptr;
}

std::optional<Metres> Blocks::end_of_section(RouteId route, Metres place) const {
    const Span* span = span_at(route, place);
    return span != nullptr ? std::optional(span->extent.front) : std::nullopt;
}

std::optional<Metres> Blocks::end_of_failure(RouteId route, Metres place) const {
    const Span* span = span_at(route, place);
    return span != nullptr && sections_[span->section.index].shows.failed ? std::optional(span->extent.front)
                                                                          : std::nullopt;
}

std::optional<Metres> Blocks::first_intrusion(RouteId route, Extent within) const {
    const std::vector<Span>& spans = map_->sections_on(route);
    const SpanRange range = spans_within(spans, within);
    for (std::size_t index = range.first; index < range.end; ++index) {
        if (is_intruded(spans[index].section)) {
            return spans[index].extent.rear;
        }
    }
    return std::nullopt;
}

std::vector<TrainId> Blocks::holders(SectionId id) const {
    std::vector<TrainId> trains;
    for (std::size_t block = map_->first_block(id.index); block < map_->first_block(id.index + 1U); ++block) {
        for (const Hold& hold : holds_[block]) {
            if (std::ranges::find(trains, hold.train) == trains.end()) {
                trains.push_back(hold.train);
            }
        }
    }
    return trains;
}

Extent Blocks::widened(RouteId route, Extent claim) const {
    const std::vector<Span>& blocks = map_->blocks_on(route);
    const SpanRange range = spans_within(blocks, claim);
    for (std::size_t index = range.first; index < range.end; ++index) {
        if (system_of(blocks[index]) != System::moving_block) {
            claim = {min(claim.rear, blocks[index].extent.rear),
                     max(claim.front, blocks[index].extent.front)};
        }
    }
    return claim;
}

}  // namespace headway
