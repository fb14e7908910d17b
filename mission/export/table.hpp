#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "mission/export/export.hpp"

namespace headway {

/// The first is a value that does not exist. A `Time` is written in seconds.
using Cell = std::variant<std::monostate, bool, std::uint64_t, float, double, Time, std::string>;

/// A CSV cell that stays text in a spreadsheet.
std::string csv_text(const std::string& text);

struct RowKind {
    std::string name;
    std::vector<std::string> columns;  ///< After `time_s`, `kind` and `train`.
};

/// Writes rows of several kinds. CSV has the columns of them all, and leaves empty those that a kind lacks.
class TableWriter {
public:
    TableWriter(const std::vector<RowKind>& kinds, TableFormat format,
                std::function<void(std::string_view)> write);

    /// `cells` are by the columns of `kinds[kind]`.
    void add(std::size_t kind, Time time, const Cell& train, std::span<const Cell> cells);
    void flush();

private:
    void append(const Cell& cell);

    const std::vector<RowKind>& kinds_;
    TableFormat format_;
    std::function<void(std::string_view)> write_;
    /// By kind and by column of the CSV file: the place of its cell, if it has one.
    std::vector<std::vector<std::optional<std::size_t>>> places_;
    std::string text_;
};

}  // namespace headway
