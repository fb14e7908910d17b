#pragma once

#include <string>

#include "config/recording/csv_layout.hpp"
#include "config/recording/times.hpp"

namespace headway::recording {

/// Reads the times of a CSV file. It surveys all rows first, because one row seldom shows how it is meant.
class CsvClock {
public:
    /// Throws `InputError` if the times are ambiguous.
    CsvClock(const CsvLayout& layout, char decimal_mark, const std::string& file, const Options& options);

    /// With the date, where that has its own column.
    [[nodiscard]] std::string text_of(const Cells& cells) const;
    /// For rows in the file's order. Throws `BadRow`.
    Time read(const std::string& text);
    /// How bare numbers were understood, where nothing stated it.
    [[nodiscard]] const std::optional<std::string>& note() const { return note_; }

private:
    struct Survey;
    [[nodiscard]] Survey survey() const;
    [[nodiscard]] Time from_number(const std::string& text) const;

    const CsvLayout& layout_;
    char decimal_mark_;
    std::optional<Unit> unit_;  ///< If the times are bare numbers.
    bool has_dates_ = false;
    bool has_zones_ = false;
    DateOrder order_ = DateOrder::day_first;
    std::optional<Time> last_;
    std::optional<std::string> note_;
};

}  // namespace headway::recording
