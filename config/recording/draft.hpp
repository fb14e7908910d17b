#pragma once

#include <functional>
#include <string_view>
#include <utility>

#include "config/recording/recording.hpp"

namespace headway::recording {

/// What the reader of one format gives. The rows are in the file's order and on its clock, and speeds and
/// odometer readings are still the file's bare numbers.
struct Draft {
    Recording recording;
    /// Absent where nothing states them.
    std::optional<Unit> speed_unit;
    std::optional<Unit> odometer_unit;
    /// The earliest time so far, of which `recording.start_time` is the text.
    Time earliest = Time::never();
    /// Advice on telling apart the rows of these pairs of lines, which seem to be of different vehicles.
    std::function<std::string(const std::vector<std::pair<int, int>>&)> separation;

    void add(const Row& row, std::string_view time_text);
    void add_bad(int line, const std::string& cause) { recording.bad.add(recording.file, line, cause); }
};

// Each takes UTF-8 text that outlives the draft.
void read_csv(std::string_view text, const Options& options, Draft& draft);
void read_nmea(std::string_view text, Draft& draft);
void read_gpx(std::string_view text, const Options& options, Draft& draft);

bool looks_like_nmea(std::string_view text);

/// Orders the rows, drops repeats, and refuses what cannot be one vehicle's journey.
void put_in_order(Draft& draft, const Options& options);
/// Takes the fix from ordered rows that only repeat the last one: those of a logger that is faster than its
/// receiver, and those of a receiver that is frozen while the vehicle moves on.
void drop_held_fixes(Recording& recording, const Assumptions& assumed);
/// Turns the speeds and odometer readings of ordered rows into SI, and holds them against the positions.
void settle_units(Draft& draft, const Options& options);

}  // namespace headway::recording
