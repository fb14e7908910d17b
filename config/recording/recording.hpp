#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "config/problem.hpp"
#include "config/recording/options.hpp"
#include "config/sources.hpp"
#include "sim/core/time.hpp"

namespace headway::recording {

/// Of a recording's text, also once it is decompressed.
constexpr std::size_t largest_text = 200'000'000;

/// In degrees of WGS 84.
struct Coordinate {
    double latitude = 0;
    double longitude = 0;

    friend bool operator==(Coordinate, Coordinate) = default;
};

struct Row {
    Time time;
    std::optional<Coordinate> fix;
    std::optional<Speed> speed;
    std::optional<Metres> odometer;  ///< As it was shown: it may restart.
    int line = 0;                    ///< In the file.
};

struct BadRows {
    std::size_t count = 0;
    std::vector<Problem> first;

    void add(const std::string& file, int line, const std::string& cause);
};

struct Recording {
    std::string file;
    std::string format;  ///< "CSV", "NMEA" or "GPX".
    /// In strict order of time, which counts from the first. Two or more have a fix.
    std::vector<Row> rows;
    std::string start_time;  ///< Of the first row, as the file gives it.
    /// Of a CSV file: what was read, such as "speed", and the name or number of its column.
    std::vector<std::pair<std::string, std::string>> columns;
    BadRows bad;
    std::size_t repeats = 0;       ///< Dropped for having the time of another row.
    std::size_t out_of_order = 0;  ///< Earlier than the row before them in the file.
    std::size_t unselected = 0;
    /// What a reader should know before trusting the figures. They are fit to be printed.
    std::vector<std::string> notes;
};

/// CSV, NMEA 0183 or GPX, plain or gzipped, told apart by content. Throws `InputError`.
Recording read_recording(const SourceFile& file, const Options& options);

}  // namespace headway::recording
