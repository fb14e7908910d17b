#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "config/recording/csv_cells.hpp"
#include "config/recording/options.hpp"

namespace headway::recording {

struct Column {
    std::size_t place = 0;
    std::optional<Unit> unit;  ///< From its option, or else its name.
};

/// Where a CSV file has what.
struct CsvLayout {
    CellReader rows;  ///< At the first row of data.
    Cells header;     ///< Empty if there is none.
    std::size_t width = 0;

    Column time;
    std::optional<Column> date;
    Column latitude;
    Column longitude;
    std::optional<Column> speed;
    std::optional<Column> odometer;
    /// Those whose names say that they tell vehicles or journeys apart.
    std::vector<std::size_t> identities;
    std::vector<std::pair<std::size_t, std::string>> selections;

    /// As an option would name the column.
    [[nodiscard]] std::string name_of(std::size_t place) const;
    /// Whether the row is neither a comment nor the header again, as in files that were joined.
    [[nodiscard]] bool is_data(const Cells& cells) const;
    /// Whether the row has the cells of the others, so that none can be shifted.
    [[nodiscard]] bool fits(const Cells& cells) const;
    [[nodiscard]] bool selects(const Cells& cells) const;
};

/// Finds the delimiter, the header and the columns. Throws `InputError`.
CsvLayout find_layout(std::string_view text, const std::string& file, const Options& options);

}  // namespace headway::recording
