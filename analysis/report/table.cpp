#include "analysis/report/table.hpp"

#include <cmath>
#include <stdexcept>

namespace headway::report {
namespace {

void append_varint(std::string& bytes, std::uint64_t value) {
    constexpr std::uint64_t more = 0x80;
    for (; value >= more; value /= more) {
        bytes.push_back(static_cast<char>(value % more + more));
    }
    bytes.push_back(static_cast<char>(value));
}

void append_sized(std::string& bytes, std::string_view content) {
    append_varint(bytes, content.size());
    bytes.append(content);
}

}  // namespace

Table::Table(std::initializer_list<Column> columns) {
    for (const Column& column : columns) {
        columns_.push_back({.column = column});
    }
}

void Table::Packed::add(double value) {
    // The code of a difference must fit the 53 bits of a JavaScript number.
    constexpr double most_steps = 0x1p50;
    const double steps = std::round(value * column.steps_per_unit);
    if (std::isnan(steps)) {
        append_varint(bytes, 0);
    } else if (std::fabs(steps) > most_steps) {
        append_varint(bytes, steps > 0 ? 1 : 2);
    } else {
        const std::int64_t change = static_cast<std::int64_t>(steps) - last;
        last += change;
        append_varint(bytes, 3 + static_cast<std::uint64_t>(change < 0 ? -2 * change - 1 : 2 * change));
    }
}

void Table::add(std::initializer_list<double> row) {
    if (row.size() != columns_.size()) {
        throw std::logic_error("a row does not fit its table");
    }
    auto column = columns_.begin();
    for (const double value : row) {
        (column++)->add(value);
    }
    ++rows_;
}

void Table::append_to(std::string& bytes, std::string_view name) const {
    append_sized(bytes, name);
    append_varint(bytes, rows_);
    append_varint(bytes, columns_.size());
    for (const Packed& packed : columns_) {
        append_sized(bytes, packed.column.name);
        append_varint(bytes, packed.column.steps_per_unit);
        append_sized(bytes, packed.bytes);
    }
}

}  // namespace headway::report
