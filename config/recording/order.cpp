#include <fmt/core.h>

#include <algorithm>

#include "config/recording/draft.hpp"
#include "config/recording/geodesy.hpp"
#include "config/recording/plausible.hpp"
#include "config/recording/text.hpp"
#include "config/recording/times.hpp"

namespace headway::recording {
namespace {

using LinePairs = std::vector<std::pair<int, int>>;

/// Two fixes of one vehicle may lie this far apart by their errors alone, and an outlier this far.
constexpr Metres usual_error = 20_m;
constexpr Metres wildest_error = 1000_m;

/// A clock that has not been set yet, or a digit that slipped, would add years to the recording.
void drop_stray_times(Recording& recording) {
    std::vector<Row>& rows = recording.rows;
    const std::size_t most = rows.size() < 10 ? 0 : std::max<std::size_t>(rows.size() / 50, 1);
    std::size_t first = 0;
    std::size_t end = rows.size();
    for (std::size_t count = 1; count <= most; ++count) {
        const std::size_t late = rows.size() - count;
        first = rows[count].time - rows[count - 1].time > one_day ? count : first;
        end = rows[late].time - rows[late - 1].time > one_day ? late : end;
    }
    for (std::size_t place = 0; place < rows.size(); ++place) {
        if (place < first || place >= end) {
            recording.bad.add(recording.file, rows[place].line,
                              "its time lies more than a day from the rest");
        }
    }
    if (first > 0) {
        recording.start_time = fmt::format("the time of line {}", rows[first].line);
    }
    rows.resize(end);
    rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(first));
}

[[noreturn]] void refuse_mixture(const Draft& draft, LinePairs pairs, const std::string& evidence) {
    pairs.resize(std::min<std::size_t>(pairs.size(), 50));
    refuse(draft.recording.file, pairs[0].second,
           evidence + "; " + (draft.separation ? draft.separation(pairs) : "give each vehicle its own file"));
}

void require_one_vehicle(const Draft& draft) {
    LinePairs leaps;
    LinePairs far_leaps;
    std::size_t steps = 0;
    const Row* last = nullptr;
    for (const Row& row : draft.recording.rows) {
        if (row.fix && last != nullptr && last->fix && row.time > last->time) {
            const Metres excess = Metres{norm(in_space(*row.fix) - in_space(*last->fix))} -
                                  fastest_train * (row.time - last->time).seconds();
            ++steps;
            if (excess > usual_error) {
                leaps.emplace_back(last->line, row.line);
            }
            if (excess > wildest_error) {
                far_leaps.emplace_back(last->line, row.line);
            }
        }
        last = row.fix ? &row : last;
    }
    const bool often_far = far_leaps.size() >= 20 && far_leaps.size() * 50 > steps;
    if (often_far || (leaps.size() >= 3 && leaps.size() * 3 > steps)) {
        refuse_mixture(draft, often_far ? far_leaps : leaps,
                       fmt::format("the position leaps faster than any train in {} of {}, so the file holds "
                                   "several vehicles, unless its times or coordinates are in other units",
                                   leaps.size(), counted(steps, "step")));
    }
}

/// Rows of one time that do not contradict each other make one row.
void merge_repeats(Draft& draft, const Options& options) {
    Recording& recording = draft.recording;
    std::vector<Row> kept;
    LinePairs conflicts;
    for (const Row& row : recording.rows) {
        if (kept.empty() || kept.back().time != row.time) {
            kept.push_back(row);
            continue;
        }
        Row& first = kept.back();
        ++recording.repeats;
        if (first.fix && row.fix && first.fix != row.fix) {
            conflicts.emplace_back(first.line, row.line);
            continue;
        }
        first.fix = first.fix ? first.fix : row.fix;
        first.speed = first.speed ? first.speed : row.speed;
        first.odometer = first.odometer ? first.odometer : row.odometer;
    }
    if (conflicts.size() >= 3 && conflicts.size() * 20 > recording.rows.size()) {
        refuse_mixture(
            draft, conflicts,
            fmt::format("{} have the time of another but a different position, so either the times "
                        "are too coarse{}, or the file holds several vehicles",
                        counted(conflicts.size(), "row"),
                        draft.separation ? " (see " + options.name("time_column") + ")" : ""));
    }
    if (!conflicts.empty()) {
        recording.notes.push_back(
            fmt::format("{} with the time of an earlier one but another position, first in line {}: the "
                        "earlier was kept.",
                        counted(conflicts.size(), "row"), conflicts[0].second));
    }
    recording.rows = std::move(kept);
}

}  // namespace

void put_in_order(Draft& draft, const Options& options) {
    Recording& recording = draft.recording;
    std::vector<Row>& rows = recording.rows;
    for (std::size_t place = 1; place < rows.size(); ++place) {
        recording.out_of_order += rows[place].time < rows[place - 1].time ? 1U : 0U;
    }
    std::ranges::stable_sort(rows, {}, &Row::time);
    drop_stray_times(recording);
    merge_repeats(draft, options);
    drop_held_fixes(recording, options.assumed);
    require_one_vehicle(draft);
    const Time start = rows.front().time;
    for (Row& row : rows) {
        row.time = row.time - start;
    }
}

}  // namespace headway::recording
