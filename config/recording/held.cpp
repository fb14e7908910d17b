#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "config/recording/draft.hpp"
#include "config/recording/geodesy.hpp"
#include "config/recording/plausible.hpp"
#include "config/recording/quantile.hpp"
#include "config/recording/text.hpp"

namespace headway::recording {
namespace {

constexpr std::size_t least_telling_spells = 10;

/// Rows with the very same position, and the row that has the next.
struct Spell {
    std::vector<Row*> rows;
    const Row* next = nullptr;
};

std::vector<Spell> spells_of(std::vector<Row>& rows) {
    std::vector<Spell> spells;
    for (Row& row : rows) {
        if (!row.fix) {
            continue;
        }
        if (spells.empty()) {
            spells.emplace_back();
        } else if (spells.back().rows.front()->fix != row.fix) {
            spells.back().next = &row;
            spells.emplace_back();
        }
        spells.back().rows.push_back(&row);
    }
    return spells;
}

/// The receiver's own interval, if most positions are written more than once.
std::optional<Seconds> interval_of_receiver(const std::vector<Spell>& spells) {
    std::vector<double> lengths;
    std::size_t repeated = 0;
    for (const Spell& spell : spells) {
        if (spell.next != nullptr) {
            lengths.push_back((spell.next->time - spell.rows.front()->time).seconds().si);
            repeated += spell.rows.size() > 1 ? 1U : 0U;
        }
    }
    const bool holds = lengths.size() >= least_telling_spells && 2 * repeated > lengths.size();
    return holds ? std::optional(Seconds{median(lengths)}) : std::nullopt;
}

/// Whether the next position is too far for a vehicle that stood until then. One repeat alone is left to
/// the filter, as any stray fix is.
bool is_frozen(const Spell& spell, const Assumptions& assumed) {
    if (spell.next == nullptr || spell.rows.size() <= 2) {
        return false;
    }
    const Row& last = *spell.rows.back();
    const Seconds time = (spell.next->time - last.time).seconds();
    const Metres way = settled(
        norm(in_space(spell.next->fix.value_or(Coordinate{})) - in_space(last.fix.value_or(Coordinate{}))));
    return way > greatest_acceleration * time * time / 2 + noise_sigmas * assumed.white_sigma;
}

}  // namespace

void drop_held_fixes(Recording& recording, const Assumptions& assumed) {
    const std::vector<Spell> spells = spells_of(recording.rows);
    const std::optional<Seconds> interval = interval_of_receiver(spells);
    std::size_t dropped = 0;
    int first_line = 0;
    for (const Spell& spell : spells) {
        // A vehicle that stands keeps one fix in each of the receiver's intervals.
        const Seconds spacing = 0.95 * interval.value_or(0_s);
        std::vector<Row*> held;
        Spell fresh{{spell.rows.front()}, spell.next};
        for (Row* row : std::span(spell.rows).subspan(1)) {
            ((row->time - fresh.rows.back()->time).seconds() >= spacing ? fresh.rows : held).push_back(row);
        }
        if (is_frozen(fresh, assumed)) {
            held.assign(spell.rows.begin() + 1, spell.rows.end());
        }
        for (Row* row : held) {
            row->fix.reset();
            first_line = dropped++ == 0 ? row->line : first_line;
        }
    }
    if (dropped > 0) {
        recording.notes.push_back(
            fmt::format("In {}, first in line {}, the position is that of the row before, held by the "
                        "receiver or the logger. "
                        "Such a row has no fix.",
                        counted(dropped, "row"), first_line));
    }
}

}  // namespace headway::recording
