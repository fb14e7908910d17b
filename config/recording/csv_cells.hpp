#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace headway::recording {

using Cells = std::vector<std::string>;

/// Splits CSV into rows of trimmed cells, and skips empty rows. A copy goes on from the same place.
class CellReader {
public:
    /// `lines_before` is how many lines of the file come before `text`.
    CellReader(std::string_view text, char delimiter, int lines_before = 0)
        : rest_(text), delimiter_(delimiter), lines_read_(lines_before) {}

    /// False at the end.
    bool next(Cells& cells);
    /// Where the last row began.
    [[nodiscard]] int line() const { return line_; }

private:
    bool take_quoted(std::string& cell);
    void take_row(Cells& cells);

    std::string_view rest_;
    char delimiter_;
    int lines_read_;
    int line_ = 0;
};

/// Empty, or one of the usual words for no value.
bool is_missing(std::string_view cell);

/// With `decimal_mark` as the file has it. The other mark counts as decimal too, unless it could also part
/// thousands. Throws `BadRow`, which calls the value `what`.
double number_in(std::string_view cell, char decimal_mark, std::string_view what);

enum class Axis : bool { latitude, longitude };

/// Decimal degrees, or degrees, minutes and seconds; signed, or with a hemisphere. Throws `BadRow`.
double degrees_in(std::string_view cell, Axis axis);

}  // namespace headway::recording
